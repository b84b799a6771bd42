import { group, sum } from 'd3-array';
import { closuresOf } from '../language/time/calendar.js';
import { ALL_RESOURCES, type Closures } from '../scheduling/model/closures.js';
import { type Interval, merge } from '../scheduling/model/time.js';
import { type Axis, NANOSECONDS, nanoseconds, tickNanoseconds } from './axis.js';
import type { Picture } from './picture.js';
import { Track } from './track.js';

/** Recurring periods are drawn while a day is so many grains wide, and there are at most so many of them. */
const DRAWN = { grainsPerDay: 3, most: 20_000 };
/** No stretch that recurs is longer, unless it never ends. */
const WEEK = 7;
/** For so many days, recurring periods are counted one by one. They are taken to keep that share afterwards. */
const COUNTED_DAYS = 52 * WEEK;

/** A period that is `blurred` stands for several that are too small to tell apart. */
export interface Closed extends Interval {
  readonly blurred?: boolean;
}

/** When the lanes are closed. Periods recur without end, so every question costs by its answer, never by its span. */
export class ClosedTimes {
  /** Both by lane, with `ALL_RESOURCES` for those that close every lane. */
  private readonly once = new Map<number, Track<Interval>>();
  private readonly rules = new Map<number, Closures[]>();
  private readonly ruleCount: number;
  /** In ticks. */
  private readonly day: number;

  constructor(axis: Axis, { once, weekly }: Picture['closed']) {
    for (const [lane, periods] of group(once, ({ resource }) => resource))
      this.once.set(lane, new Track(merge(periods)));
    const { numerator, denominator } = nanoseconds(axis, 1);
    const tick = [numerator, denominator] as const;
    const clock = axis.clock && { zone: axis.clock.zone, origin: BigInt(axis.clock.origin), tick };
    for (const [lane, rules] of group(weekly, ({ resource }) => resource)) {
      this.rules.set(
        lane,
        rules.flatMap((rule) => closuresOf({ once: [], weekly: [{ ...rule, resource: 0 }], clock }) ?? []),
      );
    }
    this.ruleCount = weekly.length;
    this.day = NANOSECONDS.day / tickNanoseconds(axis);
  }

  /** The periods of this lane alone, or of `ALL_RESOURCES`, that lie in the window. In order of start. */
  within(lane: number, window: Interval, grain: number): Closed[] {
    const once = this.once.get(lane)?.pieces(window, grain) ?? [];
    const days = (window.end - window.start) / this.day;
    const tooFine = this.day < DRAWN.grainsPerDay * grain || days * this.ruleCount > DRAWN.most;
    // Looking further than the window gives a weekend its true ends.
    const around = { start: window.start - WEEK * this.day, end: window.end + WEEK * this.day };
    const exact = merge([...once.filter(({ item }) => item), ...(tooFine ? [] : this.recurring(lane, around))]);
    const blurred = [...(tooFine && this.rules.has(lane) ? [window] : []), ...once.filter(({ item }) => !item)];
    return [
      ...blurred.map(({ start, end }) => ({ start, end, blurred: true })),
      ...exact.filter(({ start, end }) => end > window.start && start < window.end),
    ].sort((a, b) => a.start - b.start);
  }

  /** By lane, for how much of the span it is open. */
  openTimes(laneCount: number, span: Interval): number[] {
    const counted = { start: span.start, end: Math.min(span.end, span.start + COUNTED_DAYS * this.day) };
    const rest = { start: counted.end, end: span.end };
    const shared = merge(this.recurring(ALL_RESOURCES, counted));
    const openTime = (lane?: number): number => {
      const once = [ALL_RESOURCES, lane].flatMap((each) => this.once.get(each ?? Number.NaN)?.items ?? []);
      const recurring = lane === undefined ? shared : [...shared, ...this.recurring(lane, counted)];
      const share = uncovered(counted, recurring) / (counted.end - counted.start) || 0;
      return uncovered(counted, [...once, ...recurring]) + share * uncovered(rest, once);
    };
    const usual = openTime();
    return Array.from({ length: laneCount }, (_, lane) =>
      this.once.has(lane) || this.rules.has(lane) ? openTime(lane) : usual,
    );
  }

  private recurring(lane: number, { start, end }: Interval): Interval[] {
    const periods: Interval[] = [];
    for (const rule of this.rules.get(lane) ?? []) {
      for (let next = rule.next(0, start); next !== undefined && next.start < end; next = rule.next(0, next.end)) {
        periods.push(next);
      }
    }
    return periods;
  }
}

function uncovered(span: Interval, periods: readonly Interval[]): number {
  const inside = ({ start, end }: Interval): number => Math.min(end, span.end) - Math.max(start, span.start);
  return span.end - span.start - sum(merge(periods), (period) => Math.max(0, inside(period)));
}
