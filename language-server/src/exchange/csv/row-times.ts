// Puts together a row's start and end, which sheets spread over columns of days and of times.
import { DAY_MS, writeDate, writeTimeOfDay } from '../../language/time/date-time.js';
import { findUnit } from '../../language/time/units.js';
import type { Cell } from '../cell.js';
import type { ReadOptions } from '../format.js';
import { BOUND_KEYS } from '../raw-schedule.js';
import { ANY_DAY } from '../values/clock.js';
import { isDateTime, respellTime, weekdayNamed } from '../values/dates.js';
import type { Notes } from '../values/notes.js';
import { readYesOrNo } from '../values/text.js';
import { isDateAlone, isTimeOfDay, splitTimeRange } from './clock-cells.js';
import { fieldsIn, type Layout } from './columns.js';
import { RANK } from './headings.js';
import { cellsOf, type Row, respellCells } from './rows.js';
import { secondsOfDay } from './spreadsheet-times.js';

const MIDNIGHT = /(?:^|[ T])(?:0?0:00(?::00(?:\.0+)?)?|12:00(?::00)? ?am)$/i;

/** Times of day with no colon. One counts if a date stands beside it, and all of the file's are of its shape. */
const COLONLESS: readonly (readonly [RegExp, (first: string, second?: string) => string])[] = [
  [/^([01]?\d|2[0-4])[.h]([0-5]\d)$|^([01]?\d|2[0-4])h$/, (hour, minute = '00') => `${hour}:${minute}`],
  [/^([01]?\d|2[0-4])([0-5]\d)$/, (hour, minute) => `${hour}:${minute}`],
  [/^0[.,](\d+)$/, (decimals) => writeTimeOfDay(secondsOfDay(decimals) * 1e9)],
];

/** Afterwards `start`, `end` and the bounds hold all that a row says of them. */
export function joinRowTimes(rows: readonly Row[], layout: Layout, options: ReadOptions, notes: Notes): void {
  const { columns } = layout;
  respellCells(rows, fieldsIn(layout, ['start', 'end', 'ended', ...BOUND_KEYS]), ({ text }) => respellTime(text));
  for (const row of rows) splitSlot(row, layout);
  if (columns.date && columns.start) {
    respellColonlessTimes(rows, notes);
    dateNamedDays(rows, notes);
  }
  const hasUnit = options.unit !== undefined || columns.unit !== undefined;
  let above: Cell | undefined;
  for (const row of rows) {
    if (row.start && isTimeOfDay(row.start.text)) row.timeOfDay = row.date ? 'dated' : 'undated';
    const needsDate = columns.start ? row.timeOfDay === 'undated' : !row.date && !row.task && row.duration;
    if (needsDate && above && !columns.origin) {
      row.date = { ...above, line: row.line };
      notes.add('A row with no date has that of the row above, as with merged cells.', row.line);
    }
    above = row.date ?? above;
    if (columns.date || columns.enddate || row.allday) join(row, layout, notes);
    if (!hasUnit) countDays(row);
  }
}

function splitSlot(row: Row, { columns }: Layout): void {
  const { start } = row;
  if (start === undefined || row.end || !/[-—o] ?\d\d?(?:[:.]\d\d)* ?(?:[ap]m)?$/i.test(start.text)) return;
  // Beside a length, 01:30-04:00 is a time with its offset from UTC.
  if (row.duration && (columns.start?.rank ?? 0) < RANK.guess && /\d-\d\d:\d\d$/.test(start.text)) return;
  const slot = splitTimeRange(start.text);
  if (slot) [row.start, row.end] = slot.map((text) => ({ ...start, text }));
}

function respellColonlessTimes(rows: readonly Row[], notes: Notes): void {
  const lacksColon = (cell: Cell | undefined): boolean => cell !== undefined && !cell.text.includes(':');
  const dated = rows.filter(
    ({ date, start, end }) => date && (lacksColon(start) || lacksColon(end)) && isDateTime(date.text),
  );
  const cells = cellsOf(dated, 'start', 'end').filter(({ text, unit }) => !unit && !isDateTime(text));
  if (cells.length === 0) return;
  const [shape, write] = COLONLESS.find(([each]) => cells.every(({ text }) => each.test(text))) ?? [];
  if (shape === undefined || write === undefined) {
    notes.add('A date is left out where the start beside it is no time of day, such as 09:30.', cells[0].line);
    return;
  }
  const respell = (text: string): string | undefined => {
    const [first, second] = shape.exec(text)?.slice(1).filter(Boolean) ?? [];
    return first && write(first, second);
  };
  notes.add(`Beside a date, ${cells[0].text} is read as the time of day ${respell(cells[0].text)}.`);
  respellCells(dated, ['start', 'end', 'ended'], ({ text }) => respell(text));
}

/** `Tuesday` and `Day 2`, in a file that has no dates. */
function dateNamedDays(rows: readonly Row[], notes: Notes): void {
  const count = (text: string): number => Number(/^(?:d(?:ay)? ?)?(-?\d{1,3})$/i.exec(text)?.[1]);
  const days = cellsOf(rows, 'date', 'enddate');
  if (!days.every(({ text }) => !Number.isNaN(count(text)) || (!/\d/.test(text) && weekdayNamed(text) !== undefined)))
    return;
  if (days.length === 0 || !rows.some(({ start }) => start && isTimeOfDay(start.text))) return;
  const first = days.reduce(
    (least, { text }) => Math.min(least, weekdayNamed(text) === undefined ? count(text) : 1),
    1,
  );
  respellCells(rows, ['date', 'enddate'], ({ text }) =>
    writeDate(Date.parse(ANY_DAY) / DAY_MS + (weekdayNamed(text) ?? count(text) - first)),
  );
  notes.add(`The file has days but no date, so they count from Monday ${ANY_DAY}.`);
}

function join(row: Row, { columns }: Layout, notes: Notes): void {
  const { date, enddate } = row;
  const hasDateAlone = date !== undefined && !row.start && isDateTime(date.text) && row.offset === undefined;
  const hasNoTimes = hasDateAlone && columns.start && !row.end && (enddate || (!row.duration && row.task));
  if ((row.allday && readYesOrNo(row.allday.text)) || hasNoTimes) takeWholeDays(row, notes);
  else {
    // "Start date" and "End date" may stand alone, or beside a time of day.
    if (!columns.start && row.offset === undefined) row.start = date;
    else if (hasDateAlone && row.duration) notes.add('A row with a date but no start is pending.', row.line);
    row.end = row.end ? onDay(row.end, enddate) : enddate;
    row.start &&= onDay(row.start, date);
  }
  row.release &&= onDay(row.release, date);
  row.due &&= onDay(row.due, date);
  row.deadline &&= onDay(row.deadline, date);
}

function takeWholeDays(row: Row, notes: Notes): void {
  const [start, end] = [
    row.start ? onDay(row.start, row.date) : row.date,
    row.end ? onDay(row.end, row.enddate ?? row.date) : row.enddate,
  ];
  const dayOf = (cell: Cell): Cell => ({ ...cell, text: cell.text.replace(/(?:,? |T)\d\d?(?::\d\d.*| ?[ap]m)$/i, '') });
  if (start === undefined) return;
  row.start = dayOf(start);
  row.end = end && dayOf(end);
  if (end && row.end?.text !== row.start.text) {
    // Outlook ends such a row at the next midnight, and others a minute before it.
    if (/:/.test(end.text)) row.end = MIDNIGHT.test(end.text) ? end : { ...end, text: `${dayOf(end).text} 24:00` };
  } else if (end || !row.duration) row.end = { ...start, text: `${row.start.text} 24:00` };
  if (end) row.duration = undefined;
  row.timeOfDay = undefined;
  row.isOneDay = end !== undefined && dayOf(end).text === row.start.text;
  notes.add('A row that is marked as all day, or has days but no times, takes whole days.', row.line);
}

/** Between two dates, a bare duration counts days. Those dates then put it to the test. */
function countDays(row: Row): void {
  const { start, end, duration } = row;
  if (!start || !end || !duration || duration.unit || !/^\d+$/.test(duration.text)) return;
  if (isDateAlone(start.text) && isDateAlone(end.text)) row.duration = { ...duration, unit: findUnit('d') };
}

function onDay(time: Cell, date: Cell | undefined): Cell {
  if (date === undefined || !isTimeOfDay(time.text)) return time;
  const text = `${date.text.includes(':') ? date.text.replace(MIDNIGHT, '') : date.text} ${time.text}`;
  return { text, line: time.line, column: `${date.column} + ${time.column}`, unit: time.unit, exact: undefined };
}
