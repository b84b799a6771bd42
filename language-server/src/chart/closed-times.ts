import { group, sum } from 'd3-array';
import { closuresOf } from '../language/time/calendar.js';
import { ALL_RESOURCES, type Closures } from '../scheduling/model/closures.js';
import type { Resource, ResourceId } from '../scheduling/model/resource.js';
import { type Interval, merge } from '../scheduling/model/time.js';
import { type Load, profileOf } from '../scheduling/occupancy/profile.js';
import { NANOSECONDS, nanoseconds, tickNanoseconds } from './axis.js';
import type { Picture } from './picture.js';
import { Track } from './track.js';

/** Recurring periods are drawn while a day is so many grains wide, and there are at most so many of them. */
const DRAWN = { grainsPerDay: 3, most: 20_000 };
/** No stretch that recurs is longer, unless it never ends. */
const WEEK = 7;
/** For so many days, recurring periods are counted one by one. They are taken to keep that share afterwards. */
const COUNTED_DAYS = 52 * WEEK;

export interface Closed extends Interval {
  /** It stands for several that are too small to tell apart. */
  readonly blurred?: boolean;
  /** How many units of a pool it closes, unless that is all. */
  readonly units?: number;
}

/** When the lanes are closed. Periods recur without end, so every question costs by its answer, never by its span. */
export class ClosedTimes {
  /** Both by resource, with `ALL_RESOURCES` for those that name none. */
  private readonly once = new Map<ResourceId, Track<Closed>>();
  private readonly rules = new Map<ResourceId, { closures: Closures; units?: number }[]>();
  private readonly resources: readonly Resource[];
  private readonly ruleCount: number;
  /** In ticks. */
  private readonly day: number;

  constructor({ axis, closed, resources }: Pick<Picture, 'axis' | 'closed'> & { resources: readonly Resource[] }) {
    this.resources = resources;
    for (const [lane, periods] of group(closed.once, ({ resource }) => resource))
      this.once.set(lane, new Track(addUp(periods, this.capacity(lane))));
    const { numerator, denominator } = nanoseconds(axis, 1);
    const tick = [numerator, denominator] as const;
    const clock = axis.clock && { zone: axis.clock.zone, origin: BigInt(axis.clock.origin), tick };
    for (const [lane, rules] of group(closed.weekly, ({ resource }) => resource)) {
      const compiled = rules.flatMap((rule) => {
        const closures = closuresOf({ once: [], weekly: [{ ...rule, resource: 0 }], clock });
        return closures ? { closures, units: rule.units } : [];
      });
      this.rules.set(lane, compiled);
    }
    this.ruleCount = closed.weekly.length;
    this.day = NANOSECONDS.day / tickNanoseconds(axis);
  }

  /** The periods of this lane alone, or of `ALL_RESOURCES`, that lie in the window. In order of start. */
  within(lane: ResourceId, window: Interval, grain: number): Closed[] {
    const once = this.once.get(lane)?.pieces(window, grain) ?? [];
    const days = (window.end - window.start) / this.day;
    const tooFine = this.day < DRAWN.grainsPerDay * grain || days * this.ruleCount > DRAWN.most;
    // Looking further than the window gives a weekend its true ends.
    const around = { start: window.start - WEEK * this.day, end: window.end + WEEK * this.day };
    const periods = [...once.flatMap(({ item }) => item ?? []), ...(tooFine ? [] : this.recurring(lane, around))];
    const blurred = [...(tooFine && this.rules.has(lane) ? [window] : []), ...once.filter(({ item }) => !item)];
    return [
      ...blurred.map(({ start, end }) => ({ start, end, blurred: true })),
      ...addUp(periods, this.capacity(lane)).filter(({ start, end }) => end > window.start && start < window.end),
    ].sort((a, b) => a.start - b.start);
  }

  /**
   * For how much of the span the average unit of a lane is open. The periods that name no resource stop only runs, so
   * they count only for a lane that has nothing else.
   */
  openTimes(span: Interval): (lane: ResourceId, onlyRuns: boolean) => number {
    const counted = { start: span.start, end: Math.min(span.end, span.start + COUNTED_DAYS * this.day) };
    const rest = { start: counted.end, end: span.end };
    const shared = merge(this.recurring(ALL_RESOURCES, counted));
    const openTime = (lanes: readonly ResourceId[], capacity: number): number => {
      const once = lanes.flatMap((lane) => this.once.get(lane)?.items ?? []);
      const recurring = lanes.flatMap((lane) => (lane === ALL_RESOURCES ? shared : this.recurring(lane, counted)));
      const share = uncovered(counted, recurring, capacity) / (counted.end - counted.start) || 0;
      return uncovered(counted, [...once, ...recurring], capacity) + share * uncovered(rest, once, capacity);
    };
    const usual = openTime([ALL_RESOURCES], 1);
    return (lane, onlyRuns) =>
      onlyRuns && !this.once.has(lane) && !this.rules.has(lane)
        ? usual
        : openTime(onlyRuns ? [ALL_RESOURCES, lane] : [lane], this.capacity(lane));
  }

  private capacity(lane: ResourceId): number {
    return this.resources[lane]?.capacity ?? 1;
  }

  private recurring(lane: ResourceId, { start, end }: Interval): Closed[] {
    const periods: Closed[] = [];
    for (const { closures, units } of this.rules.get(lane) ?? []) {
      for (let next = closures.next(0, start); next && next.start < end; next = closures.next(0, next.end)) {
        periods.push({ start: next.start, end: next.end, units });
      }
    }
    return periods;
  }
}

export function closedLoad({ start, end, units }: Closed, capacity: number): Load {
  return { start, end, amount: units ?? capacity };
}

/** Sorted periods that do not overlap. Closures add up, down to no unit left. */
function addUp(periods: readonly Closed[], capacity: number): Closed[] {
  if (periods.every(({ units = capacity }) => units >= capacity)) return merge(periods);
  const profile = profileOf(periods.map((period) => closedLoad(period, capacity)));
  const partial = profile.flatMap(({ start, end, amount }) => (amount < capacity ? { start, end, units: amount } : []));
  return [...merge(profile.filter(({ amount }) => amount >= capacity)), ...partial].sort((a, b) => a.start - b.start);
}

function uncovered(span: Interval, periods: readonly Closed[], capacity: number): number {
  const covered = ({ start, end, units = capacity }: Closed): number =>
    Math.max(0, Math.min(end, span.end) - Math.max(start, span.start)) * (units / capacity);
  return span.end - span.start - sum(addUp(periods, capacity), covered);
}
