import type { Closures, Interval } from './task.js';

/** Stands for every resource. */
export const ALL_RESOURCES = -1;

export interface ClosedPeriod extends Interval {
  readonly resource: number;
}

/** A closed period that comes back without end. */
export interface Recurring {
  readonly resource: number;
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

export function periodicClosures({ once, periodic }: ClosedPeriods): Closures | undefined {
  const { periods = [], cycle = 0 } = periodic ?? {};
  const recurring = periods.map(({ resource, start, end, every }): Recurring => {
    const next = (time: number): Interval => {
      const shift = Math.max(0, Math.floor((time - end) / every) + 1) * every;
      return { start: start + shift, end: end + shift };
    };
    return { resource, next };
  });
  // Each first occurrence also counts as a single period, which tells a search from when the pattern is steady.
  return createClosures([...once, ...periods], recurring, cycle);
}

/** `cycle` is a span within which the recurring periods make every pattern that they ever will. */
export function createClosures(
  once: readonly ClosedPeriod[],
  recurring: readonly Recurring[],
  cycle: number,
): Closures | undefined {
  if (once.length === 0 && recurring.length === 0) return undefined;
  const byResource: ((time: number) => Interval | undefined)[] = [];
  return {
    steadyFrom: once.reduce((latest, { end }) => Math.max(latest, end), -Infinity),
    cycle: recurring.length === 0 ? 0 : cycle,
    next(resource, time) {
      byResource[resource] ??= finderFor(resource, once, recurring);
      return byResource[resource](time);
    },
  };
}

function finderFor(
  resource: number,
  once: readonly ClosedPeriod[],
  recurring: readonly Recurring[],
): (time: number) => Interval | undefined {
  const applies = (each: { resource: number }): boolean =>
    each.resource === resource || each.resource === ALL_RESOURCES;
  const merged = merge(once.filter(applies));
  const rules = recurring.filter(applies);
  // A search asks about the same few hours again and again. An answer holds until its period ends.
  const recent = Array.from({ length: 4 }, () => ({ from: Infinity, period: undefined as Interval | undefined }));
  let oldest = 0;
  return (time) => {
    for (const { from, period } of recent) if (from <= time && time < (period?.end ?? Infinity)) return period;
    let first = firstEndingAfter(merged, time);
    for (const rule of rules) {
      const next = rule.next(time);
      if (next !== undefined && (first === undefined || next.start < first.start)) first = next;
    }
    const entry = recent.find(({ period }) => period === first) ?? recent[oldest++ % recent.length];
    entry.from = time;
    entry.period = first;
    return first;
  };
}

export function merge(periods: readonly Interval[]): Interval[] {
  const merged: { start: number; end: number }[] = [];
  for (const { start, end } of periods.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last !== undefined && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

function firstEndingAfter(merged: readonly Interval[], time: number): Interval | undefined {
  let low = 0;
  for (let high = merged.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (merged[middle].end > time) high = middle;
    else low = middle + 1;
  }
  return merged[low];
}
