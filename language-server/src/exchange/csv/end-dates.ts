// What a sheet shows of whether its end dates count their own day.
import { Fraction } from '../../language/time/fraction.js';
import { isDateTime, weekdayOf } from '../values/dates.js';
import type { Evidence } from '../values/end-dates.js';
import { readYesOrNo } from '../values/text.js';
import type { Values } from '../values/values.js';
import type { Layout } from './columns.js';
import type { Row } from './rows.js';

export function findEvidence(rows: readonly Row[], { endsWhenDue }: Layout, values: Values): Evidence | undefined {
  let exclusive: Evidence | undefined;
  for (const row of rows) {
    const evidence = isMilestone(row, values) ? undefined : (ofEnd(row, values) ?? ofDeadline(row, values));
    // One day cannot be none, whereas five working days from a Monday fit a Saturday either way.
    if (evidence?.inclusive) return evidence;
    exclusive ??= evidence;
  }
  return endsWhenDue ? { inclusive: true, reason: 'work goes on until the day that it is due' } : exclusive;
}

export function isMilestone({ duration, milestone }: Row, values: Values): boolean {
  return duration
    ? values.duration(duration).amount.equals(Fraction.ZERO)
    : milestone !== undefined && readYesOrNo(milestone.text) === true;
}

/** The days from Monday to Friday, from `first` to `last` and with both. */
export function workingDays(first: number, last: number): number {
  const before = (day: number): number => 5 * Math.floor((day + 3) / 7) + Math.min(weekdayOf(day), 5);
  return before(last + 1) - before(first);
}

function ofEnd({ start, end, duration, isOneDay, line }: Row, values: Values): Evidence | undefined {
  const sameDay = { inclusive: true, reason: `line ${line} ends on the day that it starts` };
  if (isOneDay) return sameDay;
  const last = end && values.dayAlone(end);
  const first = start && isDateTime(start.text) ? values.date(start).day : undefined;
  if (first === undefined || last === undefined) return undefined;
  if (first === last) return sameDay;
  if (duration === undefined) return undefined;
  const days = values.days(duration);
  const reason = `the duration on line ${line} shows`;
  if (days === last - first) return { inclusive: false, reason };
  return days === last - first + 1 || days === workingDays(first, last) ? { inclusive: true, reason } : undefined;
}

function ofDeadline({ start, deadline, line }: Row, values: Values): Evidence | undefined {
  const day = deadline && values.dayAlone(deadline);
  if (day === undefined || !start || !isDateTime(start.text) || values.date(start).day !== day) return undefined;
  return { inclusive: true, reason: `line ${line} starts on the day of its deadline` };
}
