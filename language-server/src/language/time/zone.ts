// Not the native Temporal where there is one: every machine must run the same code.
import { Temporal } from 'temporal-polyfill/implementation';
import { excerpt } from '../messages/phrases.js';
import { ValueError } from '../value-error.js';
import { DAY_MS } from './date-time.js';

const zones = new Map<string, Zone>();

/** A time zone, in milliseconds. A wall time counts from 1970-01-01 00:00 on the zone's clocks. */
export class Zone {
  /** By UTC day, the offset at its start. Asking Temporal takes far longer than a file has for each time. */
  private readonly offsets = new Map<number, number>();

  /** By UTC day on which the clocks change, the instant when they do. */
  private readonly changes = new Map<number, number>();

  private constructor(readonly id: string) {}

  static named(name: string): Zone {
    try {
      const zone =
        zones.get(name) ?? new Zone(Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(name).timeZoneId);
      zones.set(name, zone);
      return zone;
    } catch {
      throw new ValueError(`${excerpt(name)} is not a time zone. Write one such as "Europe/Paris" or "UTC".`);
    }
  }

  /** How far the clocks are ahead of UTC at an instant. */
  offsetAt(instant: number): number {
    const day = Math.floor(instant / DAY_MS);
    const offset = this.offsetOn(day);
    const next = this.offsetOn(day + 1);
    return offset === next || instant < this.changeOn(day) ? offset : next;
  }

  /** The instants at which the clocks show a wall time, in order: none if they skip it, and two if they go back over it. */
  instantsOf(wall: number): number[] {
    const [before, after] = [this.offsetAt(wall - DAY_MS), this.offsetAt(wall + DAY_MS)];
    return (before === after ? [before] : [before, after])
      .filter((offset) => this.offsetAt(wall - offset) === offset)
      .map((offset) => wall - offset);
  }

  /** The first or last of those instants. For a wall time that is skipped, the moment at which the clocks jump. */
  resolve(wall: number, which: 'first' | 'last'): number {
    const instant = this.instantsOf(wall).at(which === 'first' ? 0 : -1);
    return instant ?? this.zoned(wall - DAY_MS).getTimeZoneTransition('next')?.epochMilliseconds ?? wall;
  }

  private changeOn(day: number): number {
    const change =
      this.changes.get(day) ?? this.zoned(day * DAY_MS).getTimeZoneTransition('next')?.epochMilliseconds ?? Infinity;
    this.changes.set(day, change);
    return change;
  }

  private offsetOn(day: number): number {
    const known = this.offsets.get(day);
    if (known !== undefined) return known;
    const offset = this.zoned(day * DAY_MS).offsetNanoseconds / 1e6;
    this.offsets.set(day, offset);
    return offset;
  }

  private zoned(instant: number): Temporal.ZonedDateTime {
    return Temporal.Instant.fromEpochMilliseconds(Math.floor(instant)).toZonedDateTimeISO(this.id);
  }
}
