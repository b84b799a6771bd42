import { usesWith } from '../model/chain.js';
import { ALL_RESOURCES } from '../model/closures.js';
import { type Placement, type Solution, samePlacement, shifted } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import type { Run } from '../model/uses.js';
import { EVERY_SLOT, earliestFit, shortageIn } from '../occupancy/fit.js';
import type { Slot } from '../occupancy/lane.js';
import type { Schedule } from '../occupancy/schedule.js';
import { fixedUntil } from '../occupancy/standing.js';
import { hasTimeToMove, type ShouldStop } from '../support/stop.js';
import { canShift } from './request.js';

/**
 * Makes a legal solution of one whose lags hold, but that took no account of some tasks or has overlaps left. Each
 * task that is in the way goes to its first free place. Undefined if one cannot, or there is no time. The schedule is
 * left as it is.
 */
export function complete(
  schedule: Schedule,
  partial: Solution,
  pinned?: TaskId,
  shouldStop?: ShouldStop,
): Solution | undefined {
  const lifted = new Set([...partial.keys(), ...schedule.mendable]);
  for (const [id, { starts, members }] of partial) {
    for (const { resource, part, offset, endPart, endOffset } of usesWith(schedule.tasks[id], members)) {
      for (const { task } of schedule.slotsIn(resource, starts[part] + offset, starts[endPart] + endOffset)) {
        if (!lifted.has(task) && canShift(schedule, task)) lifted.add(task);
      }
    }
  }
  const runs = [...lifted].reduce((sum, id) => sum + schedule.tasks[id].runs.length, 0);
  if (!hasTimeToMove(runs, shouldStop)) return undefined;
  for (const id of lifted) schedule.relist(id, undefined);
  try {
    return placeInTurn(schedule, [...lifted], partial, pinned);
  } finally {
    for (const id of lifted) schedule.relist(id, schedule.placements[id]);
  }
}

function placeInTurn(
  schedule: Schedule,
  ids: readonly TaskId[],
  partial: Solution,
  pinned?: TaskId,
): Solution | undefined {
  const wanted = (id: TaskId): Placement => partial.get(id) ?? (schedule.placements[id] as Placement);
  const claim = (id: TaskId): number => (id !== pinned && canShift(schedule, id) ? (partial.has(id) ? 1 : 2) : 0);
  const byClaim = ids.toSorted(
    (a, b) => claim(a) - claim(b) || schedule.latestStart(a) - schedule.latestStart(b) || schedule.compareRanks(a, b),
  );
  const solution = new Map<TaskId, Placement>();
  const displaced: TaskId[] = [];
  for (const id of byClaim) {
    if (takeIfFree(schedule, id, wanted(id))) solution.set(id, wanted(id));
    else if (claim(id) === 0) return undefined;
    else displaced.push(id);
  }
  for (const id of displaced.sort((a, b) => schedule.compareRanks(a, b))) {
    const present = schedule.starts[id];
    const from = partial.has(id) ? Math.max(present, schedule.tasks[id].release) : present;
    const until = present + Math.max(0, schedule.tasks[id].deadline - schedule.endOf(id));
    const start = earliestFit(schedule, id, { from, until, avoids: EVERY_SLOT });
    const placement = shifted(schedule.placements[id] as Placement, start - present);
    if (start === Infinity || !takeIfFree(schedule, id, placement)) return undefined;
    solution.set(id, placement);
  }
  for (const [id, placement] of solution) if (samePlacement(placement, schedule.placements[id])) solution.delete(id);
  return solution;
}

/** Lists a task that is not in the lanes, unless a part of it that can move would clash. */
export function takeIfFree(schedule: Schedule, id: TaskId, placement: Placement): boolean {
  const clashes = (slot: Slot): boolean => {
    const from = Math.max(schedule.now, schedule.isBlocked(id) ? fixedUntil(schedule, slot) : slot.start);
    return from < slot.end && shortageIn(schedule, slot, from, slot.end, (other) => other !== slot) !== undefined;
  };
  const isStopped = ({ part, offset, endOffset }: Run): boolean =>
    !schedule.isFixed(id, part) &&
    schedule.closureIn(ALL_RESOURCES, placement.starts[part] + offset, placement.starts[part] + endOffset) !==
      undefined;
  if (schedule.tasks[id].runs.some(isStopped) || schedule.createSlots(id, placement).some(clashes)) return false;
  schedule.relist(id, placement);
  // Its own uses may be in each other's way.
  if (!schedule.slots[id].some(clashes)) return true;
  schedule.relist(id, undefined);
  return false;
}
