import type { Task } from '../model/task.js';

/**
 * The gaps between two starts, the second's less the first's, at which the tasks overlap: sorted, disjoint, open
 * intervals, as the flat list low, high, low, high. This is all that a search needs to know of the pair.
 */
export function forbiddenGaps(first: Task, second: Task): number[] {
  const intervals: [number, number][] = [];
  for (const a of first.uses) {
    for (const b of second.uses) {
      if (a.resource === b.resource) intervals.push([a.offset - b.endOffset, a.endOffset - b.offset]);
    }
  }
  const gaps: number[] = [];
  for (const [low, high] of intervals.sort((a, b) => a[0] - b[0])) {
    if (gaps.length > 0 && low < gaps[gaps.length - 1]) gaps[gaps.length - 1] = Math.max(high, gaps[gaps.length - 1]);
    else gaps.push(low, high);
  }
  return gaps;
}

/** Equal for tasks with the same uses. */
export function shapeKey({ uses }: Task): string {
  return uses.map(({ offset, endOffset, resource }) => `${offset} ${endOffset} ${resource}`).join();
}
