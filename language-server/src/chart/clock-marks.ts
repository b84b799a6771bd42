// Marks on the file's clock. They are found on the wall clock, as if it were UTC, and then put where the file's zone
// has them, so the machine's zone and locale play no part.
import { range, tickStep } from 'd3-array';
import { scaleUtc } from 'd3-scale';
import type { Clock } from '../language/time/clock.js';
import { DAY_MS, writeOffset, writeTimeOfDay } from '../language/time/date-time.js';
import type { Interval } from '../scheduling/model/time.js';
import { type Axis, instantAt, NANOSECONDS, onCalendar, tickNanoseconds } from './axis.js';
import type { AxisMark, Marks } from './marks.js';

const HOUR_MS = DAY_MS / 24;
const MILLENNIUM_MS = 365_250 * DAY_MS;

/** `Tue`, `2`, `Mar` and `2027`. The language fixes this form of a date, in every locale. */
function dateParts(wall: number) {
  const [weekday, day, month, year] = new Date(wall).toUTCString().split(/,? /);
  return { weekday, day: Number(day), month, year };
}

interface Tier {
  /** It is for marks that are nearer than this, in milliseconds. */
  readonly below: number;
  label(wall: number): string;
  readonly period?: {
    /** The start of the period that holds a wall time, or of one so many later. */
    start(wall: Date, later: number): number;
    /** In full, and for where room is short. */
    names(date: ReturnType<typeof dateParts>): [string, string];
  };
}

const timeOfDay = (wall: number): number => (((wall % DAY_MS) + DAY_MS) % DAY_MS) * 1e6;

const TIERS: readonly Tier[] = [
  {
    below: DAY_MS,
    label: (wall) => writeTimeOfDay(timeOfDay(wall)),
    period: {
      start: (wall, later) => (Math.floor(+wall / DAY_MS) + later) * DAY_MS,
      names: ({ weekday, day, month, year }) => [`${weekday} ${day} ${month} ${year}`, `${weekday} ${day}`],
    },
  },
  {
    below: 28 * DAY_MS,
    label: (wall) => `${dateParts(wall).weekday} ${dateParts(wall).day}`,
    period: {
      start: (wall, later) => Date.UTC(wall.getUTCFullYear(), wall.getUTCMonth() + later),
      names: ({ month, year }) => [`${month} ${year}`, month],
    },
  },
  {
    below: 365 * DAY_MS,
    label: (wall) => dateParts(wall).month,
    period: { start: (wall, later) => Date.UTC(wall.getUTCFullYear() + later, 0), names: ({ year }) => [year, year] },
  },
  { below: Infinity, label: (wall) => dateParts(wall).year },
];

/** About `count` marks. */
export function clockMarks(axis: Axis, clock: Clock, window: Interval, count: number): Marks {
  const { zone } = clock;
  const tick = tickNanoseconds(axis);
  const [from, to] = [window.start, window.end].map((time) => onCalendar(instantAt(axis, clock, time)));
  const timeAt = (instant: number): number => Number(BigInt(instant) * 1_000_000n - clock.origin) / tick;
  const wanted = ((window.end - window.start) * tick) / count;
  const isFine = wanted < NANOSECONDS.second;

  // Across a change of the clocks, each setting of them has marks of its own.
  const offsets = [...new Set([from, to].map((instant) => zone.offsetAt(instant)))];
  const wallsFrom = (wall: number): number[] => (isFine ? [] : roundWalls(wall, wanted / 1e6, count));
  const [first = 0, second = 0] = wallsFrom(from);
  const step = second - first;
  const tier = TIERS.find(({ below }) => step < below) ?? TIERS[0];
  const marksAt = (wall: number): AxisMark[] => {
    if (step >= DAY_MS) return [{ time: timeAt(zone.resolve(wall, 'first')), label: tier.label(wall) }];
    const instants = zone.instantsOf(wall).slice(0, step > HOUR_MS ? 1 : 2);
    return instants.map((instant) => ({
      time: timeAt(instant),
      label: tier.label(wall) + (instants.length > 1 ? writeOffset(wall - instant) : ''),
    }));
  };
  const isShown = ({ time }: AxisMark): boolean => time >= window.start && time <= window.end;
  const walls = new Set(offsets.flatMap((offset) => wallsFrom(from + offset)));
  const marks = isFine
    ? fineMarks(clock, tick, window, count)
    : [...walls].filter((wall) => wall === onCalendar(wall)).flatMap(marksAt);

  const periods = [];
  for (let later = 0; tier.period !== undefined; later++) {
    const wall = tier.period.start(new Date(from + offsets[0]), later);
    const instant = zone.resolve(wall, 'first');
    if (instant > to) break;
    const [label, short] = tier.period.names(dateParts(wall));
    periods.push({ time: timeAt(instant), label, short });
  }
  return { marks: marks.filter(isShown).sort((a, b) => a.time - b.time), periods, leading: step >= DAY_MS };
}

/** Round wall times about `step` apart: `count` steps from `from`, and a few more on each side. */
function roundWalls(from: number, step: number, count: number): number[] {
  // d3 has no step between one hour and three, which leaves a working day nearly bare.
  const two = 2 * HOUR_MS;
  if (step > 0.7 * two && step < 1.2 * two) return range(Math.floor(from / two) * two, from + (count + 2) * step, two);
  const gap = Math.min(step, MILLENNIUM_MS);
  const steps = Math.min(count, Math.ceil((10 * MILLENNIUM_MS) / gap)) + 6;
  return scaleUtc()
    .domain([from - 3 * gap, from + (steps - 3) * gap])
    .ticks(steps)
    .map(Number);
}

/** Less than a second apart. A float cannot hold such an instant, so they count from the origin's second. */
function fineMarks({ origin, zone }: Clock, tick: number, { start, end }: Interval, count: number): AxisMark[] {
  const lead = origin % BigInt(NANOSECONDS.second);
  const step = Math.max(1, tickStep(0, (end - start) * tick, count));
  const first = Math.ceil((start * tick + Number(lead)) / step);
  return range(2 * count).flatMap((index) => {
    const elapsed = (BigInt(first) + BigInt(index)) * BigInt(step) - lead;
    const milliseconds = Number((origin + elapsed) / 1_000_000n);
    if (milliseconds !== onCalendar(milliseconds)) return [];
    const day = BigInt(NANOSECONDS.day);
    const wall = (((origin + elapsed + BigInt(zone.offsetAt(milliseconds) * 1e6)) % day) + day) % day;
    return { time: Number(elapsed) / tick, label: writeTimeOfDay(Number(wall), true) };
  });
}
