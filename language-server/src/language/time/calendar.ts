import {
  type ClosedPeriods,
  type Closures,
  createClosures,
  periodicClosures,
  type Recurring,
} from '../../scheduling/model/closures.js';
import type { Interval } from '../../scheduling/model/time.js';
import { DAY_MS } from './date-time.js';
import { Zone } from './zone.js';

/** Closed on the wall clock, from `from` to `to` milliseconds after the midnight that starts each of some weekdays. */
export interface WeeklyRule {
  readonly resource: number;
  /** How many it closes: all unless given. */
  readonly units?: number;
  /** 0 is Monday. */
  readonly weekdays: readonly number[];
  readonly from: number;
  readonly to: number;
}

/** A file's closed periods as plain data, which can cross to a worker. */
export interface Calendar extends ClosedPeriods {
  readonly weekly: readonly WeeklyRule[];
  /** For the weekly rules: the zone, time 0 in nanoseconds since 1970, and a tick as a fraction of nanoseconds. */
  readonly clock?: { readonly zone: string; readonly origin: bigint; readonly tick: readonly [bigint, bigint] };
}

/** A year and a week hold every weekday on both sides of each change of the clocks. */
const CYCLE_MS = 373 * DAY_MS;

/** Further from 1970 than this, Temporal knows no dates. */
const LAST_MS = 8e15;

export function sameCalendar(a: Calendar, b: Calendar): boolean {
  const spelled = (_: string, value: unknown): unknown => (typeof value === 'bigint' ? `${value}` : value);
  return JSON.stringify(a, spelled) === JSON.stringify(b, spelled);
}

export function closuresOf(calendar: Calendar): Closures | undefined {
  const { once, weekly, clock } = calendar;
  if (clock === undefined) return periodicClosures(calendar);
  const zone = Zone.named(clock.zone);
  const [numerator, denominator] = clock.tick;
  const tickMs = Number(numerator) / Number(denominator) / 1e6;
  const originMs = Number(clock.origin) / 1e6;
  const ticksAt = (instant: number): number =>
    Number(((BigInt(instant) * 1_000_000n - clock.origin) * denominator) / numerator);

  const recurring = weekly.map(({ resource, units, weekdays, from, to }): Recurring => {
    const known = new Map<number, Interval>();
    const on = (day: number): Interval => {
      const midnight = day * DAY_MS;
      const period = known.get(day) ?? {
        start: ticksAt(zone.resolve(midnight + from, 'first')),
        end: ticksAt(zone.resolve(midnight + to, 'last')),
      };
      known.set(day, period);
      return period;
    };
    const next = (time: number): Interval | undefined => {
      const instant = originMs + time * tickMs;
      if (!(Math.abs(instant) < LAST_MS)) return undefined;
      // A period starts on its day, lasts up to a day, and no zone is a day from UTC. 1970 began on a Thursday.
      for (let day = Math.floor(instant / DAY_MS) - 2; ; day++) {
        const period = weekdays.includes((((day + 3) % 7) + 7) % 7) ? on(day) : undefined;
        if (period !== undefined && period.end > time && period.end > period.start) return period;
      }
    };
    return { resource, units, next };
  });
  return createClosures(once, recurring, Math.ceil(CYCLE_MS / tickMs));
}
