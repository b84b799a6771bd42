import { excerpt } from '../../language/messages/phrases.js';
import { DAY_MS } from '../../language/time/date-time.js';
import type { Interval } from '../../scheduling/model/time.js';
import { ConversionError } from '../format.js';
import type { Budget } from './budget.js';
import type { Component } from './components.js';
import type { Property } from './lines.js';
import { expand } from './recurrence.js';
import { readRule } from './rule.js';
import { monthStart } from './rule-days.js';
import { millisecondsOf, readLength, readMoment } from './values.js';

const ANY_TIME: Interval = { start: -Infinity, end: Infinity };

/** How long an event is taken to last if its end can't be read. */
const UNKNOWN_LENGTH = 31 * DAY_MS;

/** The result, or the fault in the file that prevents it. */
export function attempt<T>(read: () => T): T | ConversionError {
  try {
    return read();
  } catch (error) {
    if (error instanceof ConversionError) return error;
    throw error;
  }
}

export function meets(a: Interval, b: Interval): boolean {
  return a.start < b.end && b.start < a.end;
}

/** The instants that a faulty date or time may mean, in any zone: its day, or else its month or its year. */
export function roughly(text: string): Interval {
  const [, year, month, date] = (/(?<!\d)(\d{4})-?(\d\d)-?(\d\d)/.exec(text) ?? []).map(Number);
  // 14062027 is not in the year 1406.
  if (year === undefined || (month > 12 && (year < 1900 || year > 2100))) return ANY_TIME;
  const days = (start: number, end: number): Interval => ({
    start: start * DAY_MS - 14 * 3_600_000,
    end: end * DAY_MS + 12 * 3_600_000,
  });
  if (month < 1 || month > 12) return days(monthStart(12 * year), monthStart(12 * year + 12));
  const [first, next] = [monthStart(12 * year + month - 1), monthStart(12 * year + month)];
  return date >= 1 && first + date <= next ? days(first + date - 1, first + date) : days(first, next + 3);
}

/** Whether a faulty event may bear on the time that is wanted. What can't be read counts as yes. */
export function mayTouch(event: Component, wanted: Interval, budget: Budget): boolean {
  const dates = (name: string): Interval[] => event.all(name).map(({ value }) => roughly(value));
  const replaced = dates('RECURRENCE-ID');
  const own = [...dates('DTSTART'), ...dates('DTEND')];
  const bounds = own.length > 0 ? own : replaced;
  if (bounds.length === 0) return true;
  const isEndKnown = dates('DTEND').every(({ end }) => end < Infinity);
  const known = isEndKnown || bounds.length === 1 ? bounds : bounds.slice(0, -1);
  const first = known.reduce((a, b) => ({ start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) }));
  const length = isEndKnown ? durationOf(event) : UNKNOWN_LENGTH;
  if ([{ start: first.start, end: first.end + length }, ...replaced].some((time) => meets(time, wanted))) return true;
  if (event.first('RECURRENCE-ID')?.parameters.range !== undefined)
    return first.start < wanted.end || replaced[0].start < wanted.end;

  const starts = { start: wanted.start - (first.end - first.start) - length, end: wanted.end + DAY_MS };
  const added = event.all('RDATE').flatMap(({ value }) => value.split(',').filter((text) => text.trim() !== ''));
  return (
    added.some((text) => meets(roughPeriod(text), starts)) ||
    (first.start < wanted.end && event.all('RRULE').some((rule) => mayRepeat(event, rule, starts, budget)))
  );
}

/** An RDATE or an EXDATE. */
export function roughPeriod(text: string): Interval {
  const [first, second] = text.split('/').map(roughly);
  if (second === undefined) return first;
  const end = second.end === Infinity ? first.end + UNKNOWN_LENGTH : Math.max(first.end, second.end);
  return { start: first.start, end };
}

function durationOf(event: Component): number {
  const property = event.first('DURATION');
  const length = property && attempt(() => readLength(property));
  return length instanceof ConversionError ? UNKNOWN_LENGTH : length === undefined ? 0 : millisecondsOf(length);
}

function mayRepeat(event: Component, property: Property, starts: Interval, budget: Budget): boolean {
  const until = roughly(/UNTIL=([^;]*)/i.exec(property.value)?.[1] ?? '');
  if (until.end <= starts.start) return false;
  if (starts.start === -Infinity) return true;
  const isOver = attempt(() => {
    const before = { start: starts.start, end: starts.start };
    return expand(readRule(property), readMoment(event.required('DTSTART')).wall, before, budget).counted;
  });
  return isOver !== true;
}

/** The error for a fault in an event that the import needs. */
export function refusal(name: string, { message, line, option }: ConversionError): ConversionError {
  const advice = option === undefined ? ' Mend the event, or take other dates with --from and --until.' : '';
  return new ConversionError(`${excerpt(name)} can't be read. ${message}${advice}`, line, option);
}
