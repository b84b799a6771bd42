import { isatty } from 'node:tty';
import { codeOf, writeFully } from '../disk/write-fully.js';
import { type Json, writeJson } from '../exchange/exact-json.js';
import { reasonOf, UsageError } from './exit.js';

const [OUTPUT, ERROR] = [1, 2];
const PRINTS_TO_TERMINAL = isatty(OUTPUT);

/** A file's text must not be able to drive the terminal. */
export function withoutControls(text: string): string {
  return text.replace(/(?!\r\n)[^\P{Cc}\t\n]/gu, '\uFFFD');
}

/** A file's content, for standard output: exactly its bytes, but on a terminal its text without control characters. */
export function printContent(text: string, bytes: Uint8Array = Buffer.from(text)): void {
  try {
    if (PRINTS_TO_TERMINAL) process.stdout.write(withoutControls(text));
    else writeFully(OUTPUT, bytes);
  } catch (error) {
    // A reader such as `head` may close the pipe early, which is no failure.
    if (codeOf(error) !== 'EPIPE') throw new UsageError(`cannot write the output: ${reasonOf(error)}.`);
  }
}

export function print(line: string): void {
  printContent(`${withoutControls(line)}\n`);
}

/** JSON escapes the first 32 control characters by itself. A terminal obeys the others too. */
export function printJson(value: Json): void {
  const escaped = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;
  printContent(`${writeJson(value).replace(/[\u007F-\u009F]/g, escaped)}\n`);
}

/** For people, on standard error, so that standard output can be piped. */
export function tell(line: string): void {
  writeForPeople(`${withoutControls(line)}\n`);
}

/** Rewrites one line of a terminal. */
export function showProgress(line: string): void {
  writeForPeople(`\r${withoutControls(line)}\u001B[K`);
}

function writeForPeople(text: string): void {
  try {
    if (isatty(ERROR)) process.stderr.write(text);
    else writeFully(ERROR, Buffer.from(text));
  } catch {
    // Nobody is listening, and there is nowhere left to say so. The work goes on, and the exit code tells of it.
  }
}

/** Lines of columns that line up. */
export function table(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries())
      widths[column] = Math.max(widths[column] ?? 0, Math.min(cell.length, 40));
  }
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
