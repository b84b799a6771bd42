import type { Bound, Variable } from './bound.js';
import type { Trail } from './trail.js';

/** For each time, so many may be followed a second time. What is left is on the trail, for the solver's queue. */
const RETURNS = 8;

/**
 * Carries the root's bounds along the arcs in force, in the order of the hints. Most arcs lead that way, so few bounds
 * rise twice. Left to a queue, each of a long plan's would rise dozens of times. Returns false at a conflict.
 */
export function followInOrder(trail: Trail, times: readonly Variable[]): boolean {
  const hinted = times.filter(({ hint }) => !Number.isNaN(hint)).sort((a, b) => a.hint - b.hint);
  const others = times.filter(({ hint }) => Number.isNaN(hint));
  const lowers = [...others, ...hinted].map(({ lower }) => lower);
  const uppers = [...others, ...hinted.reverse()].map(({ upper }) => upper);
  return follow(trail, lowers, 1) && follow(trail, uppers, -1);
}

function follow(trail: Trail, bounds: readonly Bound[], direction: number): boolean {
  let returns = RETURNS * bounds.length;
  for (const first of bounds) {
    const queue = [first];
    for (const { value, firstArc } of queue) {
      for (let arc = firstArc; arc !== undefined; arc = arc.next) {
        const { head } = arc;
        if (value + arc.gap <= head.value) continue;
        if (!trail.raise(head, value + arc.gap, arc)) return false;
        if (direction * (head.variable.hint - first.variable.hint) <= 0 && returns-- > 0) queue.push(head);
      }
    }
  }
  return true;
}
