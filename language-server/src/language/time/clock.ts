import { excerpt } from '../messages/phrases.js';
import { ValueError } from '../value-error.js';
import { writeDateLike, writeTimeLike } from './date-notation.js';
import { DAY_MS, type DateOrder, type DateTime, readDateTime, writeOffset } from './date-time.js';
import type { Measure } from './decimal.js';
import { Fraction } from './fraction.js';
import type { Zone } from './zone.js';

const MS = 1_000_000n;

/** The years 1000 to 9999, which are those that can be written. */
export const [FIRST_MS, LAST_MS] = [Date.UTC(1000, 0, 3), Date.UTC(9999, 11, 29)];

/** A file's `origin`: it turns clock times into nanoseconds since time 0, and back. */
export class Clock {
  /** The origin's day, in days since 1970-01-01. */
  readonly day: number;

  /** `origin` is in nanoseconds since 1970-01-01 00:00 UTC. */
  constructor(
    readonly origin: bigint,
    readonly zone: Zone,
  ) {
    this.day = this.wallAt(0n)?.day ?? 0;
  }

  /** @throws ValueError */
  static from(text: string, zone: Zone): Clock {
    const written = readDateTime(text);
    if (written.day === undefined)
      throw new ValueError(
        'The origin needs a date, as in: origin 2027-03-27 08:00 "Europe/Paris"',
        'invalid-value',
        'date',
      );
    return new Clock(instantOf(text, written, written.day, zone), zone);
  }

  /** @throws ValueError */
  read(text: string, order?: DateOrder): Measure {
    const written = readDateTime(text, order);
    const value = new Fraction(instantOf(text, written, written.day ?? this.day, this.zone) - this.origin);
    return { value, grain: value.commonMeasure(new Fraction(BigInt(written.grain))) };
  }

  /**
   * In the notation of `like`, with the date and the offset where the time would mean something else without them.
   * Undefined for a time that no clock shows.
   */
  write(nanoseconds: Fraction, like = '00:00'): string | undefined {
    const wall = nanoseconds.denominator === 1n ? this.wallAt(nanoseconds.numerator) : undefined;
    if (wall === undefined) return undefined;
    const { day, time, offset } = wall;
    const notation = readDateTime(like);
    const twice = this.zone.instantsOf(day * DAY_MS + Math.floor(time / 1e6)).length > 1;
    const date = notation.day === undefined && day === this.day ? '' : writeDateLike(day, like);
    if (notation.time === undefined && time === 0 && !twice) return date;
    const text = `${date}${date && (/\dT\d/.test(like) ? 'T' : ' ')}${writeTimeLike(time, like)}`;
    // Before standard time, zones were some seconds off any offset that can be written.
    const showsOffset = twice || (notation.offset !== undefined && offset % 60_000 === 0);
    if (showsOffset && offset % 60_000 !== 0) return undefined;
    return showsOffset ? withOffset(text, offset) : text;
  }

  private wallAt(nanoseconds: bigint): { day: number; time: number; offset: number } | undefined {
    const instant = this.origin + nanoseconds;
    const rest = ((instant % MS) + MS) % MS;
    const milliseconds = Number((instant - rest) / MS);
    if (milliseconds < FIRST_MS || milliseconds > LAST_MS) return undefined;
    const offset = this.zone.offsetAt(milliseconds);
    const day = Math.floor((milliseconds + offset) / DAY_MS);
    return { day, time: (milliseconds + offset - day * DAY_MS) * 1e6 + Number(rest), offset };
  }
}

/** A word such as `am` would take in the offset's sign and hours, as a name does. */
function withOffset(time: string, offset: number): string {
  return `${time}${/\s\p{L}+$/u.test(time) ? ' ' : ''}${writeOffset(offset)}`;
}

function instantOf(text: string, { time, offset }: DateTime, day: number, zone: Zone): bigint {
  const wall = day * DAY_MS + Math.floor((time ?? 0) / 1e6);
  const exact = (instant: number): bigint => BigInt(instant) * MS + BigInt((time ?? 0) % 1e6);
  if (offset !== undefined) return exact(wall - offset);
  // A date alone is the start of that day, also where the clocks change at midnight.
  if (time === undefined) return exact(zone.resolve(wall, 'first'));
  const instants = zone.instantsOf(wall);
  if (instants.length === 1) return exact(instants[0]);
  if (instants.length === 0)
    throw new ValueError(`${excerpt(text)} does not exist in ${zone.id}: the clocks go forward over it.`);
  const [first, second] = instants.map((instant) => withOffset(text, wall - instant));
  throw new ValueError(
    `${excerpt(text)} happens twice in ${zone.id}, as the clocks go back. Write ${first} for the first, or ${second} for the second.`,
  );
}
