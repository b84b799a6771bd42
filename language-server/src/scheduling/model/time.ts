// All times are whole ticks. A bound that is absent is infinite.

/** Half open: it holds `start` and not `end`. */
export interface Interval {
  readonly start: number;
  readonly end: number;
}

/** Both bounds are allowed. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

/** The same times, as sorted intervals that neither overlap nor touch. */
export function merge(intervals: readonly Interval[]): Interval[] {
  const merged: { start: number; end: number }[] = [];
  for (const { start, end } of intervals.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last !== undefined && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

export function overlap(a: Interval, b: Interval): boolean {
  return a.start < b.end && b.start < a.end;
}
