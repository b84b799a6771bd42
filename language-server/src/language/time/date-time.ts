import { excerpt } from '../messages/phrases.js';
import { orUndefined, ValueError } from '../value-error.js';

export const DAY_MS = 86_400_000;

/** Which comes first in a date such as 03/04/2027. */
export type DateOrder = 'dmy' | 'mdy';

/** A date, a time of day, or both, as written: in no zone yet. */
export interface DateTime {
  /** Days since 1970-01-01. */
  readonly day: number | undefined;
  /** Nanoseconds since midnight, on the wall clock. */
  readonly time: number | undefined;
  /** The finest step that the notation expresses, in nanoseconds. */
  readonly grain: number;
  /** Milliseconds ahead of UTC, if that is written. */
  readonly offset: number | undefined;
}

/** A date whose day and month could be either way round. */
export class AmbiguousDate extends ValueError {}

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

/** 1 to 12, or 0 for a word that names no month. */
export function monthNumber(word: string): number {
  return word.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(word.toLowerCase())) + 1;
}

const CLOCK =
  /(?:^|[\s,]+|(?<=\d)T)(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?|(?=\s*[ap]m))\s*([ap]m)?\s*(z|utc|[-+\u2212]\d\d(?::?\d\d)?)?$/i;
const DATE = /^(\d{1,4}|\p{L}+)([-/.]|\.?\s+)(\d{1,2}|\p{L}+)(?:[-/.]|[.,]?\s+)(\d{1,4})$/u;

/** Whether the text is meant as a date or a time of day, and not as a number or a duration. */
export function looksLikeDateTime(text: string): boolean {
  return /:|\d\s*[ap]m$|\d[-/]\w|^\d+\.\d+\.\d{4}/i.test(text) || (text.match(/\p{L}+/gu)?.some(monthNumber) ?? false);
}

/** Reads ISO dates and the other usual spellings. Without `order`, one that could mean two days is refused. */
export function readDateTime(text: string, order?: DateOrder): DateTime {
  const clock = text.length > 80 ? null : CLOCK.exec(text);
  const date = text.slice(0, clock?.index);
  const day = date === '' ? undefined : readDate(date, order);
  if (clock === null) return { day, time: undefined, grain: 60e9, offset: undefined };
  const [, hours, minutes = '0', seconds, decimals = '', half, offset] = clock;
  const hour = half === undefined ? Number(hours) : (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0);
  const time = ((hour * 60 + Number(minutes)) * 60 + Number(seconds ?? 0)) * 1e9 + Number(decimals.padEnd(9, '0'));
  if (
    Number(minutes) > 59 ||
    Number(seconds) > 59 ||
    time > DAY_MS * 1e6 ||
    (half !== undefined && Number(hours) > 12)
  ) {
    throw new ValueError(`${excerpt(text)} is not a time of day, which goes from 00:00 to 24:00.`);
  }
  const grain = seconds === undefined ? 60e9 : 10 ** (9 - decimals.replace(/0+$/, '').length);
  return { day, time, grain, offset: offset === undefined ? undefined : readOffset(offset) };
}

/** The day of a date that has no time. Undefined for any other text. */
export function dayAlone(text: string): number | undefined {
  if (text.length > 40 || text.includes(':') || !looksLikeDateTime(text)) return undefined;
  const written = orUndefined(() => readDateTime(text));
  return written?.time === undefined ? written?.day : undefined;
}

function readOffset(text: string): number {
  const [, sign, hours = '0', minutes = '0'] = /^(\W)(\d\d):?(\d\d)?/.exec(text) ?? [];
  return (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * 60_000 || 0;
}

function readDate(text: string, order: DateOrder | undefined): number {
  const [, first, separator, second, third] = (text.length <= 40 && DATE.exec(text)) || [];
  const yearFirst = /^\d{4}$/.test(first);
  if (first === undefined || !(yearFirst || third.length === 4)) {
    throw new ValueError(`${excerpt(text)} is not a date or a time of day. Write one such as 2027-03-28 09:30.`);
  }
  const number = (part: string): number => Number(part) || monthNumber(part);
  const inCalendar = (day: number | undefined): number => {
    if (day === undefined) throw new ValueError(`${excerpt(text)} is not a day in the calendar.`);
    return day;
  };
  if (yearFirst) return inCalendar(dayNumber(Number(first), number(second), Number(third)));
  const readings = {
    dmy: dayNumber(number(third), number(second), Number(first)),
    mdy: dayNumber(number(third), number(first), Number(second)),
  };
  // Dates with dots put the day first wherever they are in use.
  const chosen = /\p{L}/u.test(text) ? undefined : (order ?? (separator === '.' ? 'dmy' : undefined));
  const { dmy, mdy } = readings;
  if (chosen === undefined && dmy !== undefined && mdy !== undefined && dmy !== mdy) {
    throw new AmbiguousDate(`${excerpt(text)} could be ${writeDate(dmy)} or ${writeDate(mdy)}. Write one of those.`);
  }
  return inCalendar(chosen ? readings[chosen] : (dmy ?? mdy));
}

function dayNumber(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  return year >= 1000 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? date.getTime() / DAY_MS
    : undefined;
}

/** `2027-03-28`. */
export function writeDate(day: number): string {
  return new Date(day * DAY_MS).toISOString().slice(0, -'T00:00:00.000Z'.length);
}

/** `09:30`, with seconds and their decimals only if there are any. */
export function writeTimeOfDay(nanoseconds: number, withSeconds = false): string {
  const seconds = Math.floor(nanoseconds / 1e9) % 86_400;
  const whole = `${twoDigits(seconds / 3600)}:${twoDigits((seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;
  const decimals = nanoseconds % 1e9 === 0 ? '' : `${nanoseconds % 1e9}`.padStart(9, '0').replace(/0+$/, '');
  return decimals === '' ? (withSeconds ? whole : whole.replace(/:00$/, '')) : `${whole}.${decimals}`;
}

function twoDigits(value: number): string {
  return `${value < 10 ? '0' : ''}${Math.floor(value)}`;
}

/** `+02:00`. */
export function writeOffset(milliseconds: number): string {
  return `${milliseconds < 0 ? '-' : '+'}${writeTimeOfDay(Math.abs(milliseconds) * 1e6)}`;
}
