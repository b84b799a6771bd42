// What a drawing knows about what times mean: how a time reads, and which times are round.

import { tickStep } from 'd3-array';
import { Clock, FIRST_MS, LAST_MS } from '../language/time/clock.js';
import { writeDuration } from '../language/time/duration.js';
import { Fraction } from '../language/time/fraction.js';
import { findUnit } from '../language/time/units.js';
import { Zone } from '../language/time/zone.js';
import type { Interval } from '../scheduling/model/time.js';

/** A `TimeScale` as plain data. */
export interface Axis {
  /** The length of a tick in the file's unit, as a numerator and a denominator. */
  readonly tick: readonly [string, string];
  readonly unit?: string;
  /** Whether a duration reads as `1 h 30 min`, and not as a count of the file's unit. */
  readonly mixed?: boolean;
  readonly clock?: {
    readonly zone: string;
    /** Time 0, in nanoseconds since 1970. */
    readonly origin: string;
    /** Whether the schedule leaves the origin's day, so that every time needs its date. */
    readonly dated: boolean;
  };
}

export const NANOSECONDS = { second: 1e9, day: 86_400e9 } as const;

/** The steps from a second to a day that a clock makes round, in seconds. */
const CLOCK_STEPS = [1, 5, 15, 30, 60, 300, 900, 1800, 3600, 10_800, 21_600, 43_200, 86_400];

const clocks = new WeakMap<Axis, Clock>();

export function clockOf(axis: Axis): Clock | undefined {
  if (axis.clock !== undefined && !clocks.has(axis)) {
    clocks.set(axis, new Clock(BigInt(axis.clock.origin), Zone.named(axis.clock.zone)));
  }
  return clocks.get(axis);
}

/** In the file's unit. Near enough to place things, but not to write them. */
export function tickLength({ tick }: Axis): number {
  return Number(tick[0]) / Number(tick[1]);
}

function amount({ tick }: Axis, ticks: number): Fraction {
  return new Fraction(BigInt(tick[0]) * BigInt(ticks), BigInt(tick[1]));
}

/** Meaningful only on an axis that has a unit. */
export function nanoseconds(axis: Axis, ticks: number): Fraction {
  return amount(axis, ticks).times(findUnit(axis.unit ?? '')?.nanoseconds ?? Fraction.ONE);
}

/** As `tickLength`, in nanoseconds. */
export function tickNanoseconds(axis: Axis): number {
  const { numerator, denominator } = nanoseconds(axis, 1);
  return Number(numerator) / Number(denominator);
}

export function durationLabel(axis: Axis, ticks: number): string {
  if (axis.mixed) return writeDuration(nanoseconds(axis, ticks), ' ');
  if (axis.unit === undefined) return `${axis.tick.every((term) => term === '1') ? ticks : amount(axis, ticks)}`;
  const decimal = amount(axis, ticks).toDecimal();
  return decimal ? `${decimal} ${axis.unit}` : writeDuration(nanoseconds(axis, ticks), ' ', findUnit(axis.unit));
}

export function timeLabel(axis: Axis, ticks: number): string {
  const like = axis.clock?.dated ? '2000-01-01 00:00' : '00:00';
  return clockOf(axis)?.write(nanoseconds(axis, ticks), like) ?? durationLabel(axis, ticks);
}

/** It gives a date once, if both ends have the same. */
export function intervalLabel(axis: Axis, { start, end }: Interval): string {
  const [from, to] = [timeLabel(axis, start), timeLabel(axis, end)];
  const [date = ''] = /^\d+-\d+-\d+ /.exec(from) ?? [];
  return `${from} to ${to.startsWith(date) ? to.slice(date.length) : to}`;
}

/** A whole number of ticks that is about so many, and round in the file's unit or on a clock. */
export function roundStep(axis: Axis, ticks: number): number {
  const length = axis.mixed ? tickNanoseconds(axis) / NANOSECONDS.second : tickLength(axis);
  const wanted = ticks * length;
  const day = NANOSECONDS.day / NANOSECONDS.second;
  const step =
    axis.mixed && wanted > 1
      ? (CLOCK_STEPS.find((seconds) => seconds >= wanted) ?? day * tickStep(0, wanted / day, 1))
      : tickStep(0, wanted, 1);
  return Math.max(1, Math.round(step / length)) || 1;
}

/** The last round time up to `time`, for a step from `roundStep`. On a clock, 09:00 is round whatever the origin. */
export function roundDown(axis: Axis, time: number, step: number): number {
  const wall = wallTicks(axis, time);
  return Math.floor((time + wall) / step) * step - wall;
}

/** The time of day at time 0, in ticks, by the clocks as they are set at `time`. */
function wallTicks(axis: Axis, time: number): number {
  const clock = clockOf(axis);
  if (clock === undefined) return 0;
  const tick = tickNanoseconds(axis);
  const offset = clock.zone.offsetAt(onCalendar(instantAt(axis, clock, time)));
  return Math.round((Number(clock.origin % BigInt(NANOSECONDS.day)) + offset * 1e6) / tick);
}

/** In milliseconds since 1970. */
export function instantAt(axis: Axis, { origin }: Clock, time: number): number {
  return (Number(origin) + time * tickNanoseconds(axis)) / 1e6;
}

/** The nearest instant, in milliseconds since 1970, whose date a file can write. */
export function onCalendar(instant: number): number {
  return Math.max(FIRST_MS, Math.min(LAST_MS, instant));
}
