import { earliestFit } from '../../occupancy/fit.js';
import type { BestPlan } from '../best-plan.js';
import { forbiddenGaps, shapeKey } from '../gaps.js';

/** Tasks with more uses than this are not compared use by use. */
const MOST_USES = 300;

/** For rigid tasks of one shape: start them at the shortest fixed interval that works, as is done at the bench. */
export function offerFixedInterval(best: BestPlan): void {
  const { tasks, ids, board } = best;
  const [first] = tasks;
  if (first === undefined || first.uses.length > MOST_USES) return;
  const shape = shapeKey(first);
  if (tasks.some((task) => task.runs !== first.runs && shapeKey(task) !== shape)) return;
  const gaps = forbiddenGaps(first, first);
  // The interval is `span / steps`, which may be no whole number of ticks.
  let [span, steps] = [0, 1];
  for (let [multiple, index] = [1, 0]; multiple < tasks.length && index < gaps.length; ) {
    if (gaps[index + 1] * steps <= multiple * span) index += 2;
    else if (gaps[index] * steps >= multiple * span) multiple++;
    else [span, steps, multiple, index] = [gaps[index + 1], multiple, 1, 0];
  }
  // Rounding every start down keeps each gap on its side of every whole number, so it adds no overlap.
  const origin = best.earliest.reduce((latest, each) => Math.max(latest, each));
  const order = [...ids.keys()].sort(
    (a, b) => Math.min(tasks[a].due, tasks[a].deadline) - Math.min(tasks[b].due, tasks[b].deadline) || a - b,
  );
  const starts = ids.map(() => 0);
  for (const [place, index] of order.entries()) starts[index] = origin + Math.floor((place * span) / steps);
  best.lay([]);
  const fits = (id: number, index: number): boolean =>
    earliestFit(board, id, { from: starts[index], until: starts[index] }) !== Infinity;
  if (Number.isSafeInteger(tasks.length * tasks.length * span) && ids.every(fits)) best.offerStarts(starts);
}
