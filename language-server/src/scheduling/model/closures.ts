import { firstWhere } from '../support/sorted.js';
import type { ResourceId } from './resource.js';
import { type Interval, merge } from './time.js';

/** In place of a resource, for a period that names none. It stops every run, and no wait or cleanup. */
export const ALL_RESOURCES = -1;

/** A period on a choice is given once for each member. */
export interface ClosedPeriod extends Interval {
  readonly resource: ResourceId;
  /** How many it closes: all unless given. */
  readonly units?: number;
}

/** A closed period that comes back without end. */
export interface Recurring extends Pick<ClosedPeriod, 'resource' | 'units'> {
  /** Its first occurrence that ends after `time`. */
  next(time: number): Interval | undefined;
}

/** Closed periods as plain data. */
export interface ClosedPeriods {
  readonly once: readonly ClosedPeriod[];
  /** Each comes back `every` so many ticks. `cycle` is a common multiple of those. */
  readonly periodic?: {
    readonly periods: readonly (ClosedPeriod & { readonly every: number })[];
    readonly cycle: number;
  };
}

/** The closed periods of a schedule. Those of a resource do not include those of `ALL_RESOURCES`. */
export interface Closures {
  /** The first period that ends after `time`, however many units it closes. */
  next(resource: ResourceId, time: number): Interval | undefined;
  /** Every period that overlaps an interval, in no order. */
  within(resource: ResourceId, start: number, end: number): ClosedPeriod[];
  /** From this time on, only the recurring periods remain. */
  readonly steadyFrom: number;
  /** What fits nowhere in a steady stretch this long never fits. Zero if nothing recurs. */
  readonly cycle: number;
}

export function periodicClosures({ once, periodic }: ClosedPeriods): Closures | undefined {
  const { periods = [], cycle = 0 } = periodic ?? {};
  // Each first occurrence counts as a single period, which tells a search from when the pattern is steady.
  const recurring = periods.map(({ resource, units, start, end, every }): Recurring => {
    const next = (time: number): Interval => {
      const shift = Math.max(1, Math.floor((time - end) / every) + 1) * every;
      return { start: start + shift, end: end + shift };
    };
    return { resource, units, next };
  });
  return createClosures([...once, ...periods], recurring, cycle);
}

/** `cycle` is a span within which the recurring periods make every pattern that they ever will. */
export function createClosures(
  once: readonly ClosedPeriod[],
  recurring: readonly Recurring[],
  cycle: number,
): Closures | undefined {
  if (once.length === 0 && recurring.length === 0) return undefined;
  const byResource: ResourceClosures[] = [];
  const of = (resource: ResourceId): ResourceClosures => {
    const applies = (each: { resource: ResourceId }): boolean => each.resource === resource;
    byResource[resource + 1] ??= new ResourceClosures(once.filter(applies), recurring.filter(applies));
    return byResource[resource + 1];
  };
  return {
    steadyFrom: once.reduce((latest, { end }) => Math.max(latest, end), -Infinity),
    cycle: recurring.length === 0 ? 0 : cycle,
    next: (resource, time) => of(resource).next(time),
    within: (resource, start, end) => of(resource).within(start, end),
  };
}

/** Some closures, and further single periods. */
export function withPeriods(closures: Closures | undefined, once: readonly ClosedPeriod[]): Closures | undefined {
  const added = createClosures(once, [], 0);
  if (closures === undefined || added === undefined) return closures ?? added;
  return {
    steadyFrom: Math.max(closures.steadyFrom, added.steadyFrom),
    cycle: closures.cycle,
    next(resource, time) {
      const [old, other] = [closures.next(resource, time), added.next(resource, time)];
      return old === undefined || (other !== undefined && other.start < old.start) ? other : old;
    },
    within: (resource, start, end) => [...closures.within(resource, start, end), ...added.within(resource, start, end)],
  };
}

class ResourceClosures {
  private readonly once: readonly ClosedPeriod[];
  private readonly merged: readonly Interval[];
  /** A search asks about the same few hours again and again. An answer holds until its period ends. */
  private readonly recent = Array.from({ length: 4 }, () => ({
    from: Infinity,
    period: undefined as Interval | undefined,
  }));
  private oldest = 0;

  constructor(
    once: readonly ClosedPeriod[],
    private readonly rules: readonly Recurring[],
  ) {
    this.once = once.toSorted((a, b) => a.start - b.start);
    this.merged = merge(once);
  }

  next(time: number): Interval | undefined {
    const { recent } = this;
    for (const { from, period } of recent) if (from <= time && time < (period?.end ?? Infinity)) return period;
    let first = this.mergedAfter(time);
    for (const rule of this.rules) {
      const next = rule.next(time);
      if (next !== undefined && (first === undefined || next.start < first.start)) first = next;
    }
    const entry = recent.find(({ period }) => period === first) ?? recent[this.oldest++ % recent.length];
    entry.from = time;
    entry.period = first;
    return first;
  }

  within(start: number, end: number): ClosedPeriod[] {
    const { once } = this;
    const found: ClosedPeriod[] = [];
    const from = this.mergedAfter(start)?.start ?? Infinity;
    for (let index = firstWhere(once, (each) => each.start >= from); once[index]?.start < end; index++) {
      if (once[index].end > start) found.push(once[index]);
    }
    for (const { resource, units, next } of this.rules) {
      for (let period = next(start); period !== undefined && period.start < end; period = next(period.end)) {
        found.push({ resource, units, start: period.start, end: period.end });
      }
    }
    return found;
  }

  private mergedAfter(time: number): Interval | undefined {
    return this.merged[firstWhere(this.merged, ({ end }) => end > time)];
  }
}
