import { range } from 'd3-array';
import { DAY_MS } from '../../language/time/date-time.js';
import type { Rule } from './rule.js';

/** The first day of a month. Days count from 1970-01-01, and months from January of the year 0. */
export function monthStart(month: number): number {
  return Date.UTC(2000, month - 12 * 2000) / DAY_MS;
}

export function monthOf(day: number): number {
  const date = new Date(day * DAY_MS);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}

/** 0 is Monday. 1970 began on a Thursday. */
function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

export function weekStartOf(day: number, rule: Rule): number {
  return day - weekdayOf(day - rule.weekStart);
}

/** The days that a rule asks for, if it starts on the day `first`. What it leaves open is as on that day. */
function daysOf(rule: Rule, first: number) {
  const { frequency, by } = rule;
  const isOpen = !(rule.weekdays || by.BYMONTHDAY || by.BYYEARDAY);
  const byWeek = frequency === 'WEEKLY' || by.BYWEEKNO !== undefined;
  const byDate = isOpen && !byWeek && (frequency === 'MONTHLY' || frequency === 'YEARLY');
  return {
    weekdays: isOpen && byWeek ? new Map([[weekdayOf(first), new Set([0])]]) : rule.weekdays,
    monthDays: byDate ? new Set([first - monthStart(monthOf(first)) + 1]) : by.BYMONTHDAY,
    months: by.BYMONTH ?? (byDate && frequency === 'YEARLY' ? new Set([(monthOf(first) % 12) + 1]) : undefined),
  };
}

/** For the months from one day up to another, the days that SKIP puts in place of those that they lack. */
export function standIns(rule: Rule, first: number, from: number, to: number): number[] {
  if (rule.skip === undefined || !(rule.frequency === 'MONTHLY' || rule.frequency === 'YEARLY')) return [];
  const { monthDays = [], months } = daysOf(rule, first);
  return range(monthOf(from), monthOf(to))
    .filter((month) => months?.has((month % 12) + 1) !== false)
    .filter((month) => monthStart(month) + Math.max(...monthDays) > monthStart(month + 1))
    .map((month) => monthStart(month + 1) - (rule.skip === 'BACKWARD' ? 1 : 0));
}

/** For a rule that starts on the day `first`: gives back a day that it allows, or else the next day worth trying. */
export function dayFilter(rule: Rule, first: number): (day: number) => number {
  const { frequency, by } = rule;
  const { weekdays, monthDays, months } = daysOf(rule, first);
  const nthOfYear = frequency === 'YEARLY' && by.BYMONTH === undefined;

  return (day) => {
    if (months?.has((monthOf(day) % 12) + 1) === false) return monthStart(monthOf(day) + 1);
    const nths = weekdays?.get(weekdayOf(day));
    if (weekdays !== undefined && nths === undefined) return day + 1;
    // A week belongs to the year that holds its fourth day.
    const midweek = weekStartOf(day, rule) + 3;
    const isAllowed =
      isListed(monthDays, day, 1, 1) &&
      isListed(by.BYYEARDAY, day, 1, 12) &&
      isListed(by.BYWEEKNO, midweek, 7, 12) &&
      (nths?.has(0) || isListed(nths, day, 7, nthOfYear ? 12 : 1));
    return isAllowed ? day : day + 1;
  };
}

/** Whether the day's place in its month or year, counted in steps of so many days from either end, is in the list. */
function isListed(places: ReadonlySet<number> | undefined, day: number, step: number, months: 1 | 12): boolean {
  if (places === undefined) return true;
  const month = Math.floor(monthOf(day) / months) * months;
  return (
    places.has(Math.floor((day - monthStart(month)) / step) + 1) ||
    places.has(Math.floor((day - monthStart(month + months)) / step))
  );
}
