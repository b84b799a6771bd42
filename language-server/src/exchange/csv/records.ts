import Papa from 'papaparse';
import { ConversionError } from '../format.js';

/** A row of a CSV or of a workbook's sheet. */
export interface SheetRow {
  readonly cells: readonly string[];
  /** From 1. */
  readonly line: number;
  /** Whether a quote is unclosed or misplaced. */
  readonly broken?: boolean;
  /** The places of the cells that a workbook holds as numbers, whose decimal mark is a point. */
  readonly exact?: readonly number[];
  /** By place, why a workbook's cell has no value, as a sentence. */
  readonly faults?: Readonly<Record<number, string>>;
}

/** Visits the records that are not empty, until `visit` returns false. */
export function eachRecord(text: string, delimiter: string, visit: (record: SheetRow) => boolean): void {
  const source = straightenQuotes(text, delimiter);
  const newline = source.includes('\n') && !/^[^\n"]*\r[^\r\n]/.test(source) ? '\n' : '\r';
  let [line, offset] = [1, 0];
  Papa.parse<string[]>(source, {
    delimiter,
    newline,
    // The fast mode splits the whole text at once, however early the visitor stops.
    fastMode: false,
    step({ data: cells, errors, meta }, parser) {
      const record = { cells, line, broken: errors.length > 0 };
      for (; offset < meta.cursor; offset++) if (source[offset] === newline) line++;
      if (!isEmpty(record) && !visit(record)) parser.abort();
    },
  });
}

export function isEmpty({ cells, faults }: SheetRow): boolean {
  return cells.every((cell) => cell.trim() === '') && Object.keys(faults ?? {}).length === 0;
}

export function checkQuotes({ broken, line }: SheetRow): void {
  if (broken)
    throw new ConversionError('A quote is not closed, or text follows it. Within quotes, write " as "".', line);
}

/** Makes plain quoted cells of those in curly quotes or with spaces round their quotes, and ends lines with LF alone. */
function straightenQuotes(text: string, delimiter: string): string {
  if (!/["“„\r]/.test(text)) return text;
  const cell = '(?:("[^"]*(?:""[^"]*)*")|[“„]([^“”„\\r\\n]*)[”“])';
  const pattern = new RegExp(`(?<=^|[${delimiter}]) *${cell} *(?=[${delimiter}]|$)|\\r+(?=\\n)|\\r\\r+`, 'gm');
  return text.replace(pattern, (match, straight?: string, curly?: string, offset = 0) => {
    if (match.startsWith('\r')) return text[offset + match.length] === '\n' ? '' : match;
    return straight ?? `"${curly?.replaceAll('"', '""')}"`;
  });
}
