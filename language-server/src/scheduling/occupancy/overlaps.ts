import { ALL_RESOURCES } from '../model/closures.js';
import type { ResourceId } from '../model/resource.js';
import type { TaskId } from '../model/task.js';
import type { Interval } from '../model/time.js';
import type { Run } from '../model/uses.js';
import { shortageIn } from './fit.js';
import type { Slot } from './lane.js';
import { closedLoads, profileOf } from './profile.js';
import type { Schedule } from './schedule.js';

export interface Overlap {
  readonly first: Slot;
  readonly second: Slot;
  readonly amount: number;
}

/** Every pair of slots that overlap on a resource of one unit. Lazy, since there may be n² of them. */
export function* overlaps(schedule: Schedule): Generator<Overlap> {
  if (schedule.clashing.size === 0) return;
  for (const [resource, lane] of schedule.lanes.entries()) {
    if (schedule.isPool(resource)) continue;
    for (let first = lane.first; first !== undefined; first = first.next) {
      for (let second = first.next; second !== undefined && second.start < first.end; second = second.next) {
        yield { first, second, amount: Math.min(first.end, second.end) - second.start };
      }
    }
  }
}

/** A stretch in which more units of a resource are taken than are open. */
export interface Overload extends Interval {
  readonly resource: ResourceId;
  readonly taken: number;
  readonly open: number;
}

/** The overloads of one resource, in order. `schedule.slotsIn` tells who holds it then. */
export function* overloads(schedule: Schedule, resource: ResourceId): Generator<Overload> {
  const { capacity } = schedule.resource(resource);
  const slots: Slot[] = [];
  for (let slot = schedule.lane(resource).first; slot !== undefined; slot = slot.next) slots.push(slot);
  for (const stretch of profileOf(slots)) {
    const taken = stretch.amount;
    for (const { start, end, amount } of profileOf([
      stretch,
      ...closedLoads(schedule, resource, stretch.start, stretch.end),
    ])) {
      if (amount <= capacity || start < stretch.start || end > stretch.end) continue;
      yield { resource, start, end, taken, open: Math.max(0, capacity - (amount - taken)) };
    }
  }
}

/** The runs of a placed task that fall in a closed period which names no resource. */
export function* stoppedRuns(schedule: Schedule, id: TaskId): Generator<Interval & { run: Run; closed: Interval }> {
  const placement = schedule.placements[id];
  if (placement === undefined || schedule.closures === undefined) return;
  for (const run of schedule.tasks[id].runs) {
    const [start, end] = [placement.starts[run.part] + run.offset, placement.starts[run.part] + run.endOffset];
    const closed = schedule.closureIn(ALL_RESOURCES, start, end);
    if (closed !== undefined) yield { run, start, end, closed };
  }
}

/** Whether one task is among `clashingTasks`, where no two others clash. */
export function clashes(schedule: Schedule, id: TaskId): boolean {
  // On a lane where slots overlap, only `overlapping` finds them all.
  const isShort = (slot: Slot): boolean =>
    schedule.overlapping(() => shortageIn(schedule, slot, slot.start, slot.end, (other) => other !== slot)) !==
    undefined;
  return schedule.slots[id].some(isShort) || !stoppedRuns(schedule, id).next().done;
}

/** The tasks that take a unit which is not free, or run in a closed period. */
export function clashingTasks(schedule: Schedule): TaskId[] {
  const clashing: TaskId[] = [];
  const isListed = new Uint8Array(schedule.tasks.length);
  const list = (id: TaskId): void => {
    if (!isListed[id]) clashing.push(id);
    isListed[id] = 1;
  };
  for (const [resource, lane] of schedule.lanes.entries()) {
    if (schedule.isPool(resource)) {
      // Each slot is asked about the first overload that ends after its start, so that a crowd costs no more than its size.
      const found = overloads(schedule, resource);
      let overload = found.next();
      for (let slot = lane.first; slot !== undefined && !overload.done; slot = slot.next) {
        while (!overload.done && overload.value.end <= slot.start) overload = found.next();
        if (!overload.done && overload.value.start < slot.end) list(slot.task);
      }
      continue;
    }
    let furthest: Slot | undefined;
    for (let slot = lane.first; slot !== undefined; slot = slot.next) {
      if (furthest !== undefined && slot.start < furthest.end) {
        list(furthest.task);
        list(slot.task);
      }
      if (furthest === undefined || slot.end > furthest.end) furthest = slot;
      if (slot.amount > 1 || schedule.closureIn(resource, slot.start, slot.end)) list(slot.task);
    }
  }
  if (schedule.closures !== undefined)
    for (const id of schedule.tasks.keys()) if (!stoppedRuns(schedule, id).next().done) list(id);
  return clashing;
}
