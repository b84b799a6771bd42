import { ALL_RESOURCES } from '../model/closures.js';
import { lagLength } from '../model/lag.js';
import { addedDelayOf } from '../model/objective.js';
import type { Placement, Solution } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { type Interval, overlap } from '../model/time.js';
import type { Slot } from '../occupancy/lane.js';
import { closedLoads, type Load, profileOf } from '../occupancy/profile.js';
import type { Schedule } from '../occupancy/schedule.js';
import type { Success } from './outcome.js';

/**
 * Takes idle stretching out of the tasks `ids`, which are placed and legal. Each part but the last goes as late as it
 * can with all else where it is, and the last as early. No task ends later, so no objective gets worse.
 * `keepsStart` names a task whose first part is pinned.
 */
export function tightenWaits(schedule: Schedule, ids: readonly TaskId[], keepsStart?: TaskId): void {
  const stretching = ids.filter((id) => schedule.tasks[id].parts.length > 1);
  // A part that moves may leave room for another. Each goes one way only, so this ends.
  for (let moved = true; moved; ) {
    moved = false;
    for (const id of stretching) {
      const last = schedule.tasks[id].parts.length - 1;
      for (let part = last; part >= (id === keepsStart ? 1 : 0) && !schedule.isFixed(id, part); part--) {
        if (slide(schedule, id, part, part === last ? 'earlier' : 'later')) moved = true;
      }
    }
  }
}

/** An outcome with no idle stretching in the tasks that it inserts. */
export function tightened(schedule: Schedule, outcome: Success, ids: readonly TaskId[], keepsStart?: TaskId): Success {
  if (ids.every((id) => schedule.tasks[id].parts.length === 1)) return outcome;
  const solution = schedule.supposing(outcome.solution, (): Solution => {
    tightenWaits(schedule, ids, keepsStart);
    return new Map(Array.from(outcome.solution.keys(), (id) => [id, schedule.placements[id] as Placement]));
  });
  return { ...outcome, solution, addedDelay: addedDelayOf(schedule, solution) };
}

/** Moves one part to the furthest time at which it breaks no rule, and returns whether that is a new one. */
function slide(schedule: Schedule, id: TaskId, part: number, direction: 'earlier' | 'later'): boolean {
  const { starts, members } = schedule.placements[id] as Placement;
  const sign = direction === 'later' ? 1 : -1;
  let time = starts[part] + sign * roomInLags(schedule, id, part, sign);
  while (sign * (time - starts[part]) > 0) {
    const placement = { starts: starts.with(part, time), members };
    const back = wayBack(schedule, id, placement, part, sign);
    if (back === 0) {
      schedule.place(id, placement);
      return true;
    }
    time -= sign * back;
  }
  return false;
}

function roomInLags(schedule: Schedule, id: TaskId, part: number, sign: number): number {
  let room = sign > 0 ? Infinity : (schedule.placements[id] as Placement).starts[part] - schedule.now;
  for (const lag of schedule.lagsOf(id)) {
    const length = lagLength(schedule, lag);
    const growth =
      sign * (Number(lag.to === id && lag.toPart === part) - Number(lag.from === id && lag.fromPart === part));
    if (length !== undefined && growth !== 0) room = Math.min(room, growth > 0 ? lag.max - length : length - lag.min);
  }
  return Math.max(0, room);
}

/** How far the part must at least go back towards where it was, to clear what it meets here. Zero if it meets nothing. */
function wayBack(schedule: Schedule, id: TaskId, placement: Placement, part: number, sign: number): number {
  const task = schedule.tasks[id];
  const at = placement.starts[part];
  const distance = (obstacle: Interval, start: number, end: number): number =>
    sign > 0 ? end - obstacle.start : obstacle.end - start;
  for (const run of schedule.closures === undefined ? [] : task.runs) {
    const closed = run.part === part && schedule.closureIn(ALL_RESOURCES, at + run.offset, at + run.endOffset);
    if (closed) return distance(closed, at + run.offset, at + run.endOffset);
  }
  const slots = schedule.createSlots(id, placement);
  const leads = ({ use }: Slot): boolean => (sign > 0 ? use.endPart : use.part) === part;
  for (const slot of slots.filter(leads)) {
    const { resource, end } = slot;
    const start = Math.max(schedule.now, slot.start);
    const own = slots.filter((other) => other.resource === resource && overlap(other, slot));
    const moving = own.filter(leads);
    const others: Load[] = [
      ...own.filter((other) => !leads(other)),
      ...schedule.slotsIn(resource, start, end).filter((other) => other.task !== id),
      ...closedLoads(schedule, resource, start, end),
    ];
    const isOverload = (load: Load): boolean =>
      load.amount > schedule.resource(resource).capacity && overlap(load, { start, end });
    const overloads = profileOf([...moving, ...others]).filter(isOverload);
    if (overloads.length === 0) continue;
    // A use that moves alone and whole must clear every stretch that has no room for it.
    if (own.length === 1 && slot.use.part === slot.use.endPart)
      return Math.max(...overloads.map((load) => distance(load, slot.start, end)));
    // An overload lasts until some two of its uses part.
    const meeting = (each: Slot): number[] =>
      others.filter((load) => overlap(load, each)).map((load) => distance(load, each.start, each.end));
    return Math.min(...moving.flatMap(meeting));
  }
  return 0;
}
