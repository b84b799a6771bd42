import { excerpt, list } from '../../language/messages/phrases.js';
import { ConversionError } from '../format.js';
import { plainValue } from '../values/text.js';
import type { Field } from './fields.js';
import { fold } from './headings.js';
import type { SheetRow } from './records.js';

/** How many of a column's values are looked at to tell what it holds, and how many a question shows. */
const [SAMPLED, SHOWN] = [200, 3];

export interface SheetColumn {
  readonly index: number;
  /** Its heading; or its place, as `#3`, if it has none. */
  readonly name: string;
  /** Its first values that are not empty. */
  readonly samples: readonly string[];
}

export function columnsOf(header: SheetRow, body: readonly SheetRow[]): SheetColumn[] {
  return header.cells.map((heading, index) => {
    const samples: string[] = [];
    for (const { cells } of body) {
      if (!cells[index]?.trim()) continue;
      if (samples.push(plainValue(cells[index].slice(0, 200))) === SAMPLED) break;
    }
    return { index, name: plainValue(heading) || `#${index + 1}`, samples };
  });
}

/** The column that a user means by a heading, in any letter case and spacing, or by its place. */
export function columnNamed(columns: readonly SheetColumn[], wanted: string): SheetColumn | undefined {
  return (
    columns.find(({ name }) => name === plainValue(wanted)) ??
    columns.find(({ index }) => wanted === `#${index + 1}`) ??
    columns.find(({ name }) => fold(name) !== '' && fold(name) === fold(wanted))
  );
}

/** `--column task=Patient`, fit for a shell. */
export function columnFlag(field: Field, name: string): string {
  if (name === '' || /^[\p{L}\d_]+$/u.test(name)) return `--column ${field}=${name}`;
  return /^[\p{L}\d_ ()#./-]{1,40}$/u.test(name) ? `--column "${field}=${name}"` : `--column ${field}=HEADING`;
}

/** An error that shows the headings, and asks which of them is `field`. */
export function askForColumn(
  problem: string,
  field: Field,
  columns: readonly SheetColumn[],
  line: number,
): ConversionError {
  const uses = new Map<string, number>();
  for (const { name } of columns) uses.set(name, (uses.get(name) ?? 0) + 1);
  const found = columns
    .filter(({ name, samples }) => samples.length > 0 || !name.startsWith('#'))
    .map(({ index, name, samples }) => ({
      heading: uses.get(name) === 1 ? name : `#${index + 1}`,
      samples: [...new Set(samples)].slice(0, SHOWN),
    }));
  const headings = list(
    found.map(({ heading }) => excerpt(heading)),
    'and',
    30,
  );
  const message = `${problem} Choose among ${headings} with --column ${field}=HEADING.`;
  return new ConversionError(message, line, 'columns', { field, found });
}

/** Whether a column has values, and all pass the test. */
export function all({ samples }: SheetColumn, test: (text: string) => boolean): boolean {
  return samples.length > 0 && samples.every(test);
}

export function most({ samples }: SheetColumn, test: (text: string) => boolean): boolean {
  return 2 * samples.filter(test).length > samples.length;
}
