import { usesWith } from '../model/chain.js';
import { ALL_RESOURCES } from '../model/closures.js';
import type { Demand, ResourceId } from '../model/resource.js';
import { placementAt } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import type { Interval } from '../model/time.js';
import type { Slot } from './lane.js';
import { closedLoads, profileOf } from './profile.js';
import type { Schedule } from './schedule.js';

/** Stands in for a task where a closed period is what is in the way. */
export const CLOSED = -1;

/** Says which slots to keep clear of. */
export type Avoids = (slot: Slot) => boolean;

export const EVERY_SLOT: Avoids = () => true;
const NO_SLOT: Avoids = () => false;

/**
 * The first stretch that overlaps an interval, and in which a resource cannot give `amount` more units beside its
 * closed periods and the slots that are avoided. `onObstacle` is told of each task, or `CLOSED`, that has a part in it.
 */
export function shortageIn(
  schedule: Schedule,
  { resource, amount }: Demand,
  start: number,
  end: number,
  avoids: Avoids,
  onObstacle?: (other: TaskId) => void,
): Interval | undefined {
  const { capacity } = schedule.resource(resource);
  if (amount > capacity) return { start: -Infinity, end: Infinity };
  const closed = schedule.closureIn(resource, start, end);
  if (capacity === 1) {
    let slot = avoids === NO_SLOT ? undefined : schedule.firstSlotFrom(resource, start);
    while (slot !== undefined && slot.start < end && (slot.end <= start || !avoids(slot))) slot = slot.next;
    if (slot !== undefined && slot.start < Math.min(end, closed?.start ?? end)) {
      onObstacle?.(slot.task);
      return slot;
    }
    if (closed !== undefined) onObstacle?.(CLOSED);
    return closed;
  }
  const slots = avoids === NO_SLOT ? [] : schedule.slotsIn(resource, start, end).filter(avoids);
  if (closed === undefined && slots.reduce((sum, slot) => sum + slot.amount, amount) <= capacity) return undefined;
  const closures = closed === undefined ? [] : closedLoads(schedule, resource, start, end);
  const shortage = profileOf([...slots, ...closures]).find(
    (load) => load.amount + amount > capacity && load.end > start && load.start < end,
  );
  if (shortage === undefined || onObstacle === undefined) return shortage;
  const meets = (load: Interval): boolean => load.start < shortage.end && load.end > shortage.start;
  for (const slot of slots.filter(meets)) onObstacle(slot.task);
  if (closures.some(meets)) onObstacle(CLOSED);
  return shortage;
}

export interface FitOptions {
  readonly from?: number;
  /** Give up past this start. */
  readonly until?: number;
  /** The slots of other tasks to keep clear of: those that cannot move, unless given. */
  readonly avoids?: Avoids;
  /** Told of each task, or `CLOSED`, that rules out a start. */
  readonly onObstacle?: (other: TaskId) => void;
}

/**
 * The first start at which a task fits between some slots and the closed periods, or Infinity. The task is taken as
 * rigid: with its present waits and members, or if it is pending with its shortest waits and its required members.
 * Its links are not looked at, nor whether its uses leave room for each other.
 */
export function earliestFit(schedule: Schedule, id: TaskId, options: FitOptions = {}): number {
  const { until = Infinity, onObstacle } = options;
  const task = schedule.tasks[id];
  const given = options.avoids ?? ((slot: Slot) => schedule.isFixed(slot.task, slot.use.endPart));
  const avoids =
    schedule.slots[id].length === 0 || given === NO_SLOT ? given : (slot: Slot) => slot.task !== id && given(slot);
  const { starts, members } = schedule.placements[id] ?? placementAt(task, 0, task.requiredMembers);
  const uses = usesWith(task, members);
  const runs = schedule.closures === undefined ? [] : task.runs;
  const count = runs.length + uses.length;
  let start = options.from ?? schedule.earliestStart(id);
  const horizon = horizonFrom(schedule, start, given);
  for (let clear = 0, index = 0; clear < count && start <= until; index = (index + 1) % count) {
    const use = index < runs.length ? undefined : uses[index - runs.length];
    const { part, offset, endOffset } = use ?? runs[index];
    const from = starts[part] - starts[0] + offset;
    const to = starts[use?.endPart ?? part] - starts[0] + endOffset;
    const isEmpty = use?.mayBeEmpty && to - from <= schedule.resource(use.resource).cleanup;
    const obstacle =
      use === undefined || isEmpty
        ? use === undefined && schedule.closureIn(ALL_RESOURCES, start + from, start + to)
        : shortageIn(schedule, use, start + from, start + to, avoids, onObstacle);
    clear = obstacle ? 0 : clear + 1;
    if (!obstacle) continue;
    if (use === undefined) onObstacle?.(CLOSED);
    start = obstacle.end - from;
    if (start > horizon || start === Infinity) return Infinity;
  }
  return start > until ? Infinity : start;
}

/** What has found no start by this time finds none. */
function horizonFrom(schedule: Schedule, start: number, avoids: Avoids): number {
  const { closures } = schedule;
  if (closures === undefined || closures.cycle === 0) return Infinity;
  return Math.max(start, avoids === NO_SLOT ? closures.steadyFrom : schedule.steadyFrom()) + closures.cycle;
}

/** Like `earliestFit`, with nothing in the way but the closed periods. */
export function earliestOpening(schedule: Schedule, id: TaskId, from: number): number {
  return schedule.closures === undefined ? from : earliestFit(schedule, id, { from, avoids: NO_SLOT });
}

/** The first time after `time` at which a slot or a closed period ends, on a resource of one unit. Else Infinity. */
export function nextEnd(schedule: Schedule, resource: ResourceId, time: number): number {
  let slot = schedule.lane(resource).firstEndingAfter(time);
  while (slot !== undefined && slot.end <= time) slot = slot.next;
  const closedEnd = (each: ResourceId): number => schedule.closures?.next(each, time)?.end ?? Infinity;
  return Math.min(slot?.end ?? Infinity, closedEnd(resource), closedEnd(ALL_RESOURCES));
}

/** Whether the task, taken as rigid, still fits between the closed periods once only the recurring ones remain. */
export function fitsForEver(schedule: Schedule, id: TaskId): boolean {
  const { closures, now } = schedule;
  return !closures?.cycle || earliestOpening(schedule, id, Math.max(closures.steadyFrom, now)) !== Infinity;
}
