// One row's run: when it starts, and how long it takes by its duration, its end or both.
import { excerpt } from '../../language/messages/phrases.js';
import { Fraction } from '../../language/time/fraction.js';
import { type Cell, errorAt } from '../cell.js';
import { ConversionError } from '../format.js';
import { isDateTime } from '../values/dates.js';
import { countsDays } from '../values/durations.js';
import type { EndReader } from '../values/end-dates.js';
import type { Values } from '../values/values.js';
import { isTimeOfDay } from './clock-cells.js';
import type { Layout } from './columns.js';
import { isMilestone, workingDays } from './end-dates.js';
import type { Row } from './rows.js';
import { columnFlag } from './sheet-column.js';

/** What is known of the whole sheet. */
export interface Sheet {
  readonly layout: Layout;
  readonly values: Values;
  readonly readEnd: EndReader;
}

export interface Run {
  readonly row: Row;
  readonly start: Fraction;
  readonly end: Fraction;
  readonly length: Cell;
}

const HOUR = 3600e9;
export const MILESTONE = 'A milestone, or a step of no length, is left out.';

export const minus = (a: Fraction, b: Fraction): Fraction =>
  new Fraction(a.numerator * b.denominator - b.numerator * a.denominator, a.denominator * b.denominator);
export const compare = (a: Fraction, b: Fraction): number =>
  Number(a.denominator === b.denominator ? a.numerator - b.numerator : minus(a, b).numerator);

/** `place` is the row's start or its offset. Undefined for a milestone. */
export function readRun(row: Row, place: Cell, sheet: Sheet): Run | undefined {
  const { values, readEnd } = sheet;
  if (isMilestone(row, values)) return void values.notes.add(MILESTONE, row.line);
  const read = (cell: Cell): Fraction => (row.start ? values.time(cell) : values.duration(cell).amount);
  const start = read(place);
  const end =
    row.end && (row.start ? (undatedEnd(place, row.end, row, values) ?? read(readEnd(row.end))) : read(row.end));
  if (row.duration !== undefined) {
    const run = { row, start, end: start.plus(lengthOf(row.duration, values)), length: row.duration };
    if (!end || !row.end || end.equals(run.end) || endsOnDay(run, row.end, values)) return noteDays(run, sheet);
    values.notes.add(explainDifference(run, row.end, minus(end, start), sheet));
  }
  if (end === undefined || row.end === undefined) throw lacksLength(row, sheet.layout);
  if (end.equals(start) && !isTimeOfDay(row.end.text)) return void values.notes.add(MILESTONE, row.line);
  if (end.equals(start))
    return void values.notes.add(`${MILESTONE} If it takes 24 hours, give it an end date.`, row.line);
  if (compare(end, start) < 0) {
    const advice = isTimeOfDay(row.end.text) ? ' If it ends on a later day, give it an end date.' : '';
    throw errorAt(row.end, `This row must end after it starts.${advice}`);
  }
  return { row, start, end, length: values.cellOf(minus(end, start), row.line) };
}

/** When a run really ended, if its row says so. */
export function realEndOf({ row }: Run, { values }: Sheet): Fraction | undefined {
  const { start, ended } = row;
  if (ended === undefined) return undefined;
  if (start === undefined) throw errorAt(ended, 'This run has no start, so it cannot have ended.');
  return undatedEnd(start, ended, row, values) ?? values.time(ended);
}

export function lengthOf(cell: Cell, values: Values): Fraction {
  const { amount } = values.duration(cell);
  if (amount.numerator < 0n)
    throw errorAt(cell, `A duration must be longer than zero, and ${excerpt(cell.text)} is not.`);
  return amount;
}

export function lacksLength({ line }: Row, { columns: { duration, end, enddate } }: Layout): ConversionError {
  return errorAt(
    { text: '', line, column: (duration ?? end ?? enddate)?.name },
    'This row needs a duration or an end.',
  );
}

/** An end with no date is on the day of its start, or for a night's work on the next. Undefined for any other end. */
function undatedEnd(start: Cell, end: Cell, { duration }: Row, values: Values): Fraction | undefined {
  const { clock } = values;
  if (clock === undefined || !isTimeOfDay(end.text) || !isDateTime(start.text)) return undefined;
  const [, hours, rest] = /^(2[4-9]|[3-9]\d)(:.*)/.exec(end.text) ?? [];
  const { day = clock.day, time = 0, offset } = values.date(start);
  const until = values.date(hours ? { ...end, text: `${Number(hours) % 24}${rest}` } : end);
  const onDay = (later: number): Fraction =>
    values.moment(
      { day: day + later, time: until.time, grain: until.grain, offset: until.offset ?? offset },
      end,
      clock,
    );
  // A formula that adds a length to a start gives 25:30.
  if (hours) return onDay(Math.floor(Number(hours) / 24));
  const back = time - (until.time ?? 0);
  // From 12:30 to 1:30 is an afternoon on a clock of twelve hours, and from 9:00 to 8:30 a slip.
  const overnight = back >= 12 * HOUR || (time >= 13 * HOUR && time - back <= 12 * HOUR);
  const later = duration ? Math.max(0, Math.round(values.days(duration) + back / (24 * HOUR))) : Number(overnight);
  if (later > 0 && !duration)
    values.notes.add(
      'An end such as 01:00 after a start such as 23:00 is read as on the next day. An end date says otherwise.',
    );
  return onDay(later);
}

/** Whether the end is a date alone, and the duration runs out on that day. */
function endsOnDay(run: Run, end: Cell, values: Values): boolean {
  if (!run.row.start || values.dayAlone(end) === undefined) return false;
  const [from, to] = [end, values.endOfDay(end)].map((cell) => values.time(cell));
  return compare(run.end, from) > 0 && compare(run.end, to) < 0;
}

function noteDays(run: Run, { layout, values }: Sheet): Run {
  if (layout.tool === 'project' && !run.row.end && countsDays(run.length))
    values.notes.add('A day is read as 24 hours, and not as a working day. A column of ends would give the true span.');
  return run;
}

/** Why the end may stand against the duration: that is the span rounded, or its working time. Else it throws. */
function explainDifference({ row, length }: Run, end: Cell, span: Fraction, { layout, values }: Sheet): string {
  if (row.start && values.clock && span.numerator > 0n) {
    const [stated, actual] = [values.days(length), values.days(values.cellOf(span, row.line))];
    if (Math.abs(stated - actual) <= leeway(length, stated))
      return 'Where a duration is rounded, the start and the end give the length.';
    if (isWorkingTime(row.start, end, length, values) || (layout.tool === 'project' && stated < actual))
      return 'Where a duration counts working time, the run lasts from its start to its end.';
  }
  const [ofLength, ofEnd] = [length, end].map(({ text, column = '' }) => `${excerpt(text)} in ${excerpt(column)}`);
  const advice = `Mend one, or leave the durations out with ${columnFlag('duration', '')}`;
  throw new ConversionError(`${ofLength} and ${ofEnd} disagree. ${advice}`, row.line);
}

/** How far a duration may be from the truth, in days: a minute on a watch, or else what its last decimal hides. */
function leeway({ text }: Cell, days: number): number {
  const [, whole, decimals = ''] = /^(\d*)(?:[.,](\d+))? ?\p{L}*$/u.exec(text) ?? [];
  const almostAMinute = 59.5 / 86_400;
  if (whole === undefined) return almostAMinute;
  const lastDigit = days / Number(whole + decimals);
  if (decimals === '') return Math.min(lastDigit, almostAMinute);
  return Math.max(lastDigit * (decimals.length > 1 ? 0.999 : 0.501), 1e-9);
}

function isWorkingTime(start: Cell, end: Cell, length: Cell, values: Values): boolean {
  const inDays = countsDays(length) || (values.unit?.symbol === 'd' && /^\d+$/.test(length.text));
  if (!inDays || !isDateTime(start.text) || !isDateTime(end.text)) return false;
  const [first, last] = [values.date(start).day, values.date(end).day];
  if (first === undefined || last === undefined) return false;
  const days = Math.ceil(/w/i.test(length.text) ? (values.days(length) * 5) / 7 : values.days(length));
  return days === workingDays(first, last) || days === last - first + 1;
}
