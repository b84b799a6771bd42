import { cpus } from 'node:os';

/** Prints a Markdown table, ready for docs/performance.md. */
export function printTable(title: string, header: readonly string[], rows: readonly (readonly string[])[]): void {
  const widths = header.map((name, column) => Math.max(name.length, ...rows.map((row) => row[column].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  const lines = [header, rule, ...rows].map((row) => row.map((cell, column) => cell.padEnd(widths[column])));
  console.log(`### ${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
}

export function printMachine(): void {
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}, ${process.platform}\n`);
}

/** Two significant digits, three from 10 on, and the whole number from 100 on. */
export function figure(value: number): string {
  return value >= 99.95 ? Math.round(value).toLocaleString('en') : value.toPrecision(value >= 9.95 ? 3 : 2);
}

/** A ratio, marked if it misses its target. */
export function against(ratio: number, most: number, unit = '×'): string {
  return ratio <= most ? `${figure(ratio)}${unit}` : `${figure(ratio)}${unit} (over ${most}${unit})`;
}

/** A ratio, marked if it falls short of its target. */
export function atLeast(ratio: number, least: number): string {
  return ratio >= least ? `${figure(ratio)}×` : `${figure(ratio)}× (under ${least}×)`;
}

export function percent(share: number): string {
  return share === 0 ? '0%' : `${(100 * share).toFixed(2)}%`;
}

/** A wrong answer fails the run, which a missed target does not. */
export function printVerdict(faults: readonly string[], ifNone: string): void {
  console.log(faults.length === 0 ? ifNone : faults.map((fault) => `FAULT: ${fault}`).join('\n'));
  if (faults.length > 0) process.exitCode = 1;
}
