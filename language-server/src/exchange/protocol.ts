// The formats' names, and what an editor asks the server. A client can import this at no cost.
import type { ConversionError, Converted, ReadOptions, WriteOptions } from './format.js';

/** `ending` is that of a new file. The editor knows a schedule from other JSON by `.poly.json`. */
export const FORMATS = {
  poly: { title: 'Polytask', ending: '.poly', extensions: ['poly'] },
  csv: { title: 'CSV', ending: '.csv', extensions: ['csv', 'tsv'] },
  json: { title: 'JSON', ending: '.poly.json', extensions: ['json'] },
  ics: { title: 'iCalendar', ending: '.ics', extensions: ['ics', 'ical', 'icalendar'] },
} as const;

export type FormatName = keyof typeof FORMATS;

/** The format that a word such as `ical`, or the end of a file's name, stands for. */
export function formatNamed(name: string): FormatName | undefined {
  const ending = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  return (Object.keys(FORMATS) as FormatName[]).find((format) =>
    FORMATS[format].extensions.some((each) => each === ending),
  );
}

/** `week`, for `week.poly` and `week.poly.json` alike. */
export function scheduleName(fileName: string): string {
  return fileName.replace(/(?<=.)(?:\.poly)?\.[^.]*$/i, '');
}

/** From a `ConvertParams` to an `Outcome`. Cancelling the request ends the work. */
export const CONVERT_REQUEST = 'polytask/convert';

export interface Conversion {
  readonly text: string;
  /** Without it, the text tells. */
  readonly from?: FormatName;
  readonly to: FormatName;
  readonly options: ReadOptions & WriteOptions;
}

export interface WorkbookConversion extends Pick<Conversion, 'to' | 'options'> {
  /** The bytes of an `.xlsx` file, in Base64. */
  readonly workbook: string;
}

export type ConvertParams = (Conversion | WorkbookConversion) & {
  /** Under which the server reports its progress. */
  readonly workDoneToken?: string | number;
};

export interface SheetSummary {
  readonly name: string;
  /** How many are not empty. */
  readonly rows: number;
  /** Its first cells. */
  readonly samples: readonly string[];
}

export interface Refusal extends Pick<ConversionError, 'message' | 'line' | 'option' | 'column'> {
  /** Those to choose from, where `option` is `sheet`. */
  readonly sheets?: readonly SheetSummary[];
  /** Whether the file could not even be opened. */
  readonly unreadable?: boolean;
}

export type Outcome = Converted | { readonly refusal: Refusal };
