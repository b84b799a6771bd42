// What can still be done about the rules that a schedule breaks.
import { type ClosedPeriod, withPeriods } from '../model/closures.js';
import { isBroken, type Lag } from '../model/lag.js';
import type { ResourceId } from '../model/resource.js';
import type { Placement } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { type Interval, merge } from '../model/time.js';
import { firstWhere } from '../support/sorted.js';
import type { Slot } from './lane.js';
import { overloads, stoppedRuns } from './overlaps.js';
import type { Schedule } from './schedule.js';

/**
 * - `past`: it is over, and every search excuses it.
 * - `stuck`: it is still to come, between things that cannot move. Insertion and planning work round it.
 * - `open`: something that can move has a part in it.
 */
export type Standing = 'past' | 'stuck' | 'open';

/** Until when a slot is held whatever moves. A wait that has begun cannot help lasting its shortest. */
export function fixedUntil(schedule: Schedule, { task, use, start, end }: Slot): number {
  if (schedule.isFixed(task, use.endPart)) return end;
  if (!schedule.isFixed(task, use.part)) return start;
  // A `then` that is written too early can leave a part that can move before one that cannot.
  let part = use.part + 1;
  while (schedule.isFixed(task, part)) part++;
  const [{ parts }, { starts }] = [schedule.tasks[task], schedule.placements[task] as Placement];
  return Math.min(starts[part], starts[part - 1] + parts[part - 1].length + (parts[part].wait?.min ?? 0));
}

/** Of some slots that ask for too much during an interval. */
export function clashStanding(schedule: Schedule, slots: readonly Slot[], during: Interval): Standing {
  const from = Math.max(schedule.now, during.start);
  if (during.end <= from) return 'past';
  const canGive = (slot: Slot): boolean => Math.max(from, fixedUntil(schedule, slot)) < Math.min(during.end, slot.end);
  return slots.some(canGive) ? 'open' : 'stuck';
}

/** Of a rule that one part breaks by itself, up to `end`. */
export function partStanding(schedule: Schedule, id: TaskId, part: number, end: number): Standing {
  return !schedule.isFixed(id, part) ? 'open' : end <= schedule.now ? 'past' : 'stuck';
}

export function lagStanding(schedule: Schedule, { from, fromPart, to, toPart }: Lag): Standing {
  if (!schedule.isFixed(from, fromPart) || !schedule.isFixed(to, toPart)) return 'open';
  const [before, after] = [schedule.placements[from] as Placement, schedule.placements[to] as Placement];
  const ended = before.starts[fromPart] + schedule.tasks[from].parts[fromPart].length;
  return ended <= schedule.now && after.starts[toPart] < schedule.now ? 'past' : 'stuck';
}

/** Among the violating tasks, those with a part that can move, and that breaks a rule. */
export function openTasks(schedule: Schedule): TaskId[] {
  const overloaded = new Map<ResourceId, readonly Interval[]>();
  const isOverloaded = (slot: Slot): boolean => {
    const stretches = overloaded.get(slot.resource) ?? merge([...overloads(schedule, slot.resource)]);
    overloaded.set(slot.resource, stretches);
    const from = Math.max(schedule.now, fixedUntil(schedule, slot));
    return from < slot.end && stretches[firstWhere(stretches, ({ end }) => end > from)]?.start < slot.end;
  };
  return [...schedule.violating].filter(
    (id) =>
      schedule.firstMovablePart(id) >= 0 &&
      (schedule.slots[id].some(isOverloaded) ||
        [...stoppedRuns(schedule, id)].some(({ run }) => !schedule.isFixed(id, run.part)) ||
        schedule.lagsOf(id).some((lag) => isBroken(schedule, lag) && lagStanding(schedule, lag) === 'open')),
  );
}

/** The stretch of a slot that is held whatever moves, as a period in which its units are closed. */
export function asClosed(schedule: Schedule, slot: Slot): ClosedPeriod {
  return { resource: slot.resource, units: slot.amount, start: slot.start, end: fixedUntil(schedule, slot) };
}

/**
 * For the paper's algorithms, which need a schedule without clashes: the started and blocked tasks whose clashes
 * nothing can mend give up their uses, and closed periods stand in for those.
 */
export function withStuckAsClosed(schedule: Schedule): Schedule {
  const stuck = new Set([...schedule.clashing].filter((id) => schedule.isBlocked(id) && !schedule.mendable.has(id)));
  if (stuck.size === 0) return schedule;
  const periods = [...stuck].flatMap((id) =>
    schedule.slots[id].map((slot) => ({ ...asClosed(schedule, slot), end: slot.end })),
  );
  return schedule.with({
    tasks: schedule.tasks.map((task, id) => (stuck.has(id) ? { ...task, runs: [], uses: [], choiceGroups: [] } : task)),
    closures: withPeriods(schedule.closures, periods),
  });
}
