import { excerpt } from '../../language/messages/phrases.js';
import { DAY_MS } from '../../language/time/date-time.js';
import { ValueError } from '../../language/value-error.js';
import { ConversionError } from '../format.js';
import type { Property } from './lines.js';

/** A DATE or a DATE-TIME, as written. */
export interface Moment {
  /** Milliseconds since 1970-01-01 00:00 on the clocks of its zone. */
  readonly wall: number;
  readonly isDate: boolean;
  /** Undefined for a date or a floating time. */
  readonly tzid: string | undefined;
  readonly line: number;
}

/** Days on the wall clock, which may have 23 or 25 hours, and then elapsed milliseconds. */
export interface Length {
  readonly days: number;
  readonly elapsed: number;
}

const MOMENT = /^(\d{4})-?(\d\d)-?(\d\d)(?:T(\d\d):?([0-5]\d)(?::?([0-5]\d|60)(?:\.0+)?)?([-+]\d\d:?\d\d)?)?(Z+)?$/i;
const FIRST_WALL = Date.UTC(1000, 0);
const DURATION = /^\+?P(?=.*\d)(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/i;
const LONGEST_DAYS = 365_000;

/** Runs one of the language's readers, and words its complaint as a conversion's. */
export function converting<T>(read: () => T, option: ConversionError['option']): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof ValueError ? new ConversionError(`--${option}: ${error.message}`, undefined, option) : error;
  }
}

export function badValue({ name, line }: Property, text: string, expected: string): ConversionError {
  return new ConversionError(`${name} has ${excerpt(text)}, which is not ${expected}.`, line);
}

export function readMoment(property: Property, text = property.value): Moment {
  const moment = readOnset(property, text);
  if (moment.wall >= FIRST_WALL) return moment;
  throw badValue(property, text, 'in the years 1000 to 9999');
}

/** A moment in any year. A zone's rules may start in the year 1, which stands for "always". */
export function readOnset(property: Property, text = property.value): Moment {
  const [, year, month, date, hours, minutes = 0, seconds = 0, offset, utc] = MOMENT.exec(text.trim()) ?? [];
  const midnight = new Date(0);
  midnight.setUTCFullYear(Number(year), Number(month) - 1, Number(date));
  const time = ((Number(hours ?? 0) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  if (midnight.getUTCMonth() !== Number(month) - 1 || time > DAY_MS)
    throw badValue(property, text, 'a date such as 20270328, or a time such as 20270328T093000');
  const isDate = hours === undefined;
  const tzid = offset ?? (utc === undefined ? property.parameters.tzid?.trim() || undefined : 'UTC');
  return { wall: midnight.getTime() + time, isDate, tzid: isDate ? undefined : tzid, line: property.line };
}

export function millisecondsOf({ days, elapsed }: Length): number {
  return days * DAY_MS + elapsed;
}

/** The items of properties that hold lists, such as EXDATE. */
export function readLists<T>(properties: readonly Property[], read: (property: Property, text: string) => T): T[] {
  return properties.flatMap((property) =>
    property.value.split(',').flatMap((text) => (text.trim() === '' ? [] : [read(property, text)])),
  );
}

export function readLength(property: Property, text = property.value): Length {
  const match = DURATION.exec(text.trim());
  const [weeks, days, hours, minutes, seconds] = match?.slice(1).map((digits) => Number(digits ?? 0)) ?? [];
  const length = { days: 7 * weeks + days, elapsed: ((hours * 60 + minutes) * 60 + seconds) * 1000 };
  if (length.days + length.elapsed / DAY_MS <= LONGEST_DAYS) return length;
  throw badValue(property, text, 'a duration such as PT1H30M, from zero to 1,000 years');
}

/** Milliseconds ahead of UTC. */
export function readOffset(property: Property): number {
  const [, sign, hours, minutes, seconds = 0] =
    /^([-+])([01]\d|2[0-3]):?([0-5]\d)([0-5]\d)?$/.exec(property.value.trim()) ?? [];
  if (sign === undefined) throw badValue(property, property.value, 'an offset such as +0100');
  return (sign === '-' ? -1000 : 1000) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds));
}

export function dayOf(wall: number): number {
  return Math.floor(wall / DAY_MS);
}
