import { hasTimeToMove, type ShouldStop } from '../insert/outcome.js';
import { PENDING, type TaskId } from '../model/task.js';
import { earliestFit } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';

/**
 * Makes a legal outcome of starts that took no account of some tasks: each of those that is
 * in the way goes to its first free place. Undefined if one cannot, or there is no time. The schedule is left as it is.
 */
export function complete(
  schedule: Schedule,
  partial: ReadonlyMap<TaskId, number>,
  shouldStop?: ShouldStop,
): Map<TaskId, number> | undefined {
  const displaced = new Set(schedule.tangled);
  for (const [id, start] of partial) {
    for (const { resource, offset, duration } of schedule.tasks[id].runs) {
      for (const slot of schedule.slotsIn(resource, start + offset, start + offset + duration))
        displaced.add(slot.task);
    }
  }
  const moved = new Set([...displaced, ...partial.keys()]);
  const runs = [...moved].reduce((sum, id) => sum + schedule.tasks[id].runs.length, 0);
  if (!hasTimeToMove(runs, shouldStop)) return undefined;
  const starts = new Map(partial);
  for (const id of displaced) schedule.relist(id, PENDING);
  for (const [id, start] of partial) schedule.relist(id, start);
  const legal = [...displaced]
    .sort((a, b) => schedule.compareRanks(a, b))
    .every((id) => {
      if (partial.has(id)) return true;
      const from = schedule.starts[id];
      const until = schedule.isBlocked(id) ? from : Math.max(from, schedule.latestStart(id));
      const start = earliestFit(schedule, id, { from, until, avoids: () => true });
      starts.set(id, start);
      schedule.relist(id, start);
      return start !== Infinity;
    });
  for (const id of moved) schedule.relist(id);
  return legal ? starts : undefined;
}
