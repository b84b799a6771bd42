import { usesWith } from '../model/chain.js';
import type { TaskId } from '../model/task.js';
import { EVERY_SLOT, shortageIn } from '../occupancy/fit.js';
import { Slot } from '../occupancy/lane.js';
import type { Schedule } from '../occupancy/schedule.js';

const NONE: readonly never[] = [];

/**
 * The waits of a placed task that name a resource but have no length, and so hold nothing yet. Each is given as the
 * slot that it would grow from, which is as long as the resource's cleanup.
 */
export function emptyHoldsOf(schedule: Schedule, id: TaskId): readonly Slot[] {
  const placement = schedule.placements[id];
  if (placement === undefined || !schedule.tasks[id].parts.some(({ wait }) => wait?.min === 0)) return NONE;
  const { starts, members } = placement;
  return usesWith(schedule.tasks[id], members)
    .filter(({ mayBeEmpty }) => mayBeEmpty)
    .map((use) => new Slot(id, use, starts[use.part] + use.offset, starts[use.endPart] + use.endOffset))
    .filter(({ resource, start, end }) => end - start <= schedule.resource(resource).cleanup);
}

/** Empty holds that all have room to begin where they stand, in order of start. */
export function emptyHoldsWithRoom(schedule: Schedule): Slot[] {
  const holds: Slot[] = [];
  for (const id of schedule.tasks.keys()) for (const hold of emptyHoldsOf(schedule, id)) holds.push(hold);
  const promisedUntil: number[] = [];
  return holds.sort(schedule.compareSlots).filter((hold) => {
    const { resource, start, end } = hold;
    if (start <= promisedUntil[resource] || shortageIn(schedule, hold, start, end + 1, EVERY_SLOT)) return false;
    promisedUntil[resource] = end;
    return true;
  });
}
