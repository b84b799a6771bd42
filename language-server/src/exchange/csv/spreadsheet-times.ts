// A spreadsheet holds a moment as the days since its day zero, and a cell that has lost its format shows it.
import { excerpt } from '../../language/messages/phrases.js';
import { writeDate, writeTimeOfDay } from '../../language/time/date-time.js';
import { findUnit } from '../../language/time/units.js';
import { type Cell, errorAt } from '../cell.js';
import type { ReadOptions } from '../format.js';
import { isDateTime } from '../values/dates.js';
import type { Notes } from '../values/notes.js';
import { isNumber } from '../values/numbers.js';
import { fieldsIn, type Layout } from './columns.js';
import { cellsOf, type Row, respellCells } from './rows.js';

const MOMENTS = ['start', 'end', 'ended', 'release', 'due', 'deadline'] as const;
const DATES = ['date', 'enddate'] as const;
const LENGTHS = ['duration', 'wait', 'waitbefore', 'offset'] as const;

/** The last days of 1899 and "January 0", 1900, in the usual orders. */
const DAY_ZERO =
  /^(1899[-/]12[-/]3[01]|12[-/]3[01][-/]1899|3[01][-/.](?:12|Dec)[-/.]1899|1900-01-00|0?[01][/.]0?[01][/.]1900|1900-01-01|1904-01-01|0?1[/.]0?1[/.]1904|1970-01-01)(?:[ T](.*?)Z?)?$/;
/** The years 1995 to 2091. */
const DAY_NUMBER = /^((?:3[5-9]|[4-6]\d)\d{3})(?:[.,](\d+))?$/;
/** Of 1970-01-01. */
const UNIX_DAY_NUMBER = 25_569;
const DAY_SECONDS = 86_400;

/** Respells day numbers, and times that stand on a day zero. A file that states its own origin or unit has none. */
export function respellSpreadsheetTimes(
  rows: readonly Row[],
  layout: Layout,
  options: ReadOptions,
  notes: Notes,
): void {
  if (layout.columns.origin) return;
  dropDayZero(rows, layout, notes);
  respellCells(rows, fieldsIn(layout, DATES), ({ text }) =>
    /^(20\d\d)(0\d|1[0-2])([0-3]\d)$/.exec(text)?.slice(1).join('-'),
  );
  if (layout.columns.unit) return;
  roundFormulas(rows, layout, options, notes);
  if (!hasDayNumbers(rows, layout, options)) return;
  respellCells(rows, [...DATES, ...MOMENTS], ({ text, unit }) => {
    const [, whole, decimals] = (!unit && DAY_NUMBER.exec(text)) || [];
    if (whole === undefined) return undefined;
    notes.add("Numbers such as 46461.375 are read as a spreadsheet's days since 1899-12-30.");
    const seconds = secondsOfDay(decimals ?? '0');
    const date = writeDate(Number(whole) - UNIX_DAY_NUMBER + Math.floor(seconds / DAY_SECONDS));
    return decimals === undefined ? date : `${date} ${writeTimeOfDay((seconds % DAY_SECONDS) * 1e9)}`;
  });
}

/** What the decimals of a day stand for: a whole minute, if one rounds to them, or else the nearest second. */
export function secondsOfDay(decimals: string): number {
  const seconds = Number(`0.${decimals}`) * DAY_SECONDS;
  const minute = Math.round(seconds / 60) * 60;
  return Math.abs(minute - seconds) <= DAY_SECONDS / 2 / 10 ** decimals.length ? minute : Math.round(seconds);
}

function dropDayZero(rows: readonly Row[], layout: Layout, notes: Notes): void {
  const note = "A time on a spreadsheet's day zero, such as 1899-12-30 09:00, is read without that date.";
  respellCells(rows, fieldsIn(layout, MOMENTS), ({ text }, row) => {
    if (!DAY_ZERO.test(text)) return undefined;
    const [, day, time = '00:00'] = DAY_ZERO.exec(text) ?? [];
    // Only a date beside it shows that the day on which computers start to count is not meant.
    if (day.startsWith('1970') && !row.date) return undefined;
    notes.add(note);
    return time;
  });
  let zero: string | undefined;
  respellCells(rows, fieldsIn(layout, LENGTHS), (cell) => {
    const [, day, time = '0:00:00'] = DAY_ZERO.exec(cell.text) ?? [];
    if (day === undefined) return undefined;
    zero ??= day;
    // Programs differ by a day on where they start, so a duration of a day or more cannot be told.
    if (day !== zero || /^1900-01-01|^0?1.0?1.1900/.test(day) || /m$/i.test(time))
      throw errorAt(
        cell,
        `${excerpt(cell.text)} is a duration shown as a date. Format it as [h]:mm:ss and save again.`,
      );
    notes.add(note);
    return time.replace(/^\d+:\d\d$/, '$&:00');
  });
}

/** A formula gives 20 minutes as 0.333333333 hours. */
function roundFormulas(rows: readonly Row[], layout: Layout, options: ReadOptions, notes: Notes): void {
  const given = findUnit(options.unit ?? '');
  respellCells(rows, fieldsIn(layout, LENGTHS), ({ text, unit = given }) => {
    if (unit === undefined || !/^\d+[.,]\d{8,}$/.test(text)) return undefined;
    const unitSeconds = Number(unit.nanoseconds.numerator) / 1e9;
    const seconds = Number(text.replace(',', '.')) * unitSeconds;
    if (unitSeconds < 60 || seconds < 1 || Math.abs(seconds - Math.round(seconds)) > 0.001) return undefined;
    notes.add('A duration such as 0.333333333 h, within a millisecond of a whole second, is read as that second.');
    return `${Math.round(seconds)}s`;
  });
}

/** Numbers of that size may be plain times too, so something else must speak of the calendar. */
function hasDayNumbers(rows: readonly Row[], { columns }: Layout, options: ReadOptions): boolean {
  const isBare = ({ text, unit }: Cell): boolean => !unit && isNumber(text);
  const first = rows.find((row) => row.date ?? row.start);
  const places = cellsOf(rows, first?.date ? 'date' : 'start');
  const numbers = places.filter(isBare);
  if (!numbers.every(({ text }) => DAY_NUMBER.test(text))) return false;
  if (columns.date || (numbers.length < places.length && places.some(({ text }) => isDateTime(text)))) return true;
  if (numbers.length === 0) return false;
  const hasDecimals = cellsOf(rows, 'start', 'end').some(({ text }) => /[.,]/.test(text));
  const unit = (columns.duration?.unit ?? findUnit(options.unit ?? ''))?.symbol;
  if (unit !== undefined) return unit === 'd' || unit === 'h' || (unit === 'min' && hasDecimals);
  const durations = cellsOf(rows, 'duration');
  return durations.length === 0 ? hasDecimals || !!columns.enddate : !durations.every(isBare);
}
