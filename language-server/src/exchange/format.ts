import type { Analysis } from '../language/analysis.js';
import type { DateOrder } from '../language/time/date-time.js';
import type { Field } from './csv/fields.js';

/** What settles the questions that a file leaves open. Each is an option of `polytask convert`. */
export interface ReadOptions {
  /** `--date-order`: for dates such as 03/04/2027. */
  readonly dateOrder?: DateOrder;
  /** `--decimal`: for numbers such as 1,250. */
  readonly decimal?: 'point' | 'comma';
  /** `--unit`: what bare numbers count. */
  readonly unit?: string;
  /** `--zone`: of clock times that name none. */
  readonly zone?: string;
  /** `--from` and `--until`: the dates between which a calendar's events are taken. */
  readonly from?: string;
  readonly until?: string;
  /** `--column`: the heading of a field's column, or its place, as `#3`. An empty heading says that there is none. */
  readonly columns?: Readonly<Partial<Record<Field, string>>>;
  /** `--end-dates`: whether an end, a due date or a deadline that is a date alone counts its own day. */
  readonly endDates?: 'inclusive' | 'exclusive';
  /** `--sheet`: of a workbook. */
  readonly sheet?: string;
  /** `--encoding`: of a text file. */
  readonly encoding?: string;
  /** The file's name, without folder or extension. It names a protocol that has no column of tasks. */
  readonly name?: string;
}

export interface WriteOptions {
  /** The schedule's file name, without folder or extension. */
  readonly name: string;
  /** `--origin`: the moment of time 0, for a calendar made of a schedule that has none. */
  readonly origin?: string;
  readonly zone?: string;
  /** Between the cells of a CSV. A comma, unless given. */
  readonly delimiter?: string;
  /** `--bom`: starts a CSV with a byte-order mark, by which Excel knows it for UTF-8. */
  readonly bom?: boolean;
  /** `--unit`: what a CSV's numbers count. The schedule's own unit, unless given. */
  readonly unit?: string;
  /** When a calendar is exported, in milliseconds since 1970. The present, unless given. */
  readonly exportedAt?: number;
}

/** What an import took for granted. `note` is one of its notes, and `option` would settle the matter. */
export interface Assumption {
  readonly option: keyof ReadOptions;
  readonly note: string;
}

/** Hears what share of the work is done, from 0 to 1. */
export type Progress = (done: number) => void;

export interface Converted {
  readonly text: string;
  /** What the user should know: anything assumed, or left out. */
  readonly notes: readonly string[];
  readonly assumptions?: readonly Assumption[];
}

export interface Imported extends Converted {
  /** The line of the source that gave an offset in the text. A reader without it answers for the text that it makes. */
  readonly sourceLine?: (offset: number) => number | undefined;
}

/** Every conversion goes through `.poly` text. Both directions throw a `ConversionError` at bad input. */
export interface Format {
  read(text: string, options: ReadOptions, onProgress?: Progress): Imported;
  /** The analysis has no flaws. */
  write(analysis: Analysis, options: WriteOptions): Converted;
}

/** A field whose column cannot be told, and the columns to choose from. */
export interface ColumnQuestion {
  readonly field: Field;
  /** Each `heading` is fit for `ReadOptions.columns`. */
  readonly found: readonly { readonly heading: string; readonly samples: readonly string[] }[];
}

export class ConversionError extends Error {
  /** `line` counts from 1. `option` would settle the matter, so an editor can ask for it. */
  constructor(
    message: string,
    readonly line?: number,
    readonly option?: keyof ReadOptions | 'origin',
    /** Given where `option` is `columns` and a choice of column would help. */
    readonly column?: ColumnQuestion,
  ) {
    super(message);
  }
}
