import type { Role, Scope } from '../engine/scope.js';
import type { TaskId } from '../model/task.js';
import type { Range } from '../model/time.js';
import { fitsForEver } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import { broughtForward } from './forward.js';

/** A part that must start at this time. */
export interface Pin {
  readonly task: TaskId;
  readonly part: number;
  readonly at: number;
}

/** What `best` is asked to do. It also mends every clash, wait and link that postponing can. */
export interface InsertionRequest {
  /** The tasks to place. */
  readonly pending: readonly TaskId[];
  readonly pin?: Pin;
  /** Also mend releases and deadlines, and waits that an early end has left too long: see `broughtForward`. */
  readonly repair?: { readonly forward: number };
}

/** The costs that a search must get right. */
export type Concern = 'nothing' | 'delay' | 'all';

/** The pending tasks are free, and every placed one may be postponed. */
export class InsertionScope implements Scope {
  readonly roots: readonly TaskId[];
  private readonly pending: ReadonlySet<TaskId>;
  private readonly pin: Pin | undefined;
  /** By task and part, the starts that a repair allows, where they are not simply the present one and later. */
  private readonly mended = new Map<TaskId, readonly Range[]>();

  /** The concern may widen during a search that has not yet met an absent task. */
  constructor(
    private readonly schedule: Schedule,
    { pending, pin, repair }: InsertionRequest,
    public concern: Concern,
  ) {
    for (const id of repair === undefined ? [] : [...schedule.mendable, ...schedule.outsideWindows()]) {
      const ranges = mendedStarts(schedule, id, repair?.forward ?? 0);
      if (ranges !== undefined) this.mended.set(id, ranges);
    }
    this.roots = [...pending, ...(pin === undefined ? [] : [pin.task]), ...schedule.mendable, ...this.mended.keys()];
    this.pending = new Set(pending);
    this.pin = pin;
  }

  roleOf(id: TaskId): Role {
    const { schedule, concern } = this;
    if (!schedule.isPlaced(id)) return this.pending.has(id) ? 'free' : 'absent';
    return concern !== 'all' && this.isAnonymous(id) && hasNothingToLose(schedule, id, concern)
      ? 'absent'
      : 'postponed';
  }

  /** A placed part that is pinned earlier may take the parts after it along. */
  startsOf(id: TaskId, part: number): Range | undefined {
    const { pin } = this;
    if (pin?.task !== id || part < pin.part) return this.mended.get(id)?.[part];
    if (part === pin.part) return { min: pin.at, max: pin.at };
    const starts = this.schedule.placements[id]?.starts;
    return starts && { min: starts[part] + Math.min(0, pin.at - starts[pin.part]), max: Infinity };
  }

  isAnonymous(id: TaskId): boolean {
    return id !== this.pin?.task && !this.mended.has(id);
  }
}

function mendedStarts(schedule: Schedule, id: TaskId, forward: number): Range[] | undefined {
  const { release, deadline, parts } = schedule.tasks[id];
  const early = broughtForward(schedule, id, forward);
  if (early === undefined && schedule.starts[id] >= release && schedule.endOf(id) <= deadline) return undefined;
  return (early ?? schedule.placements[id]?.starts ?? []).map((start, part) => ({
    min: part === 0 ? Math.max(start, release) : start,
    max: part === parts.length - 1 ? deadline - parts[part].length : Infinity,
  }));
}

/** Whether the request can be met only if some placed task moves. */
export function mustMove(schedule: Schedule, { repair }: InsertionRequest): boolean {
  return schedule.mendable.size > 0 || (repair !== undefined && schedule.outsideWindows().length > 0);
}

/** Whether the task can go later as it is, with no link to mind and no wait to mend. */
export function canShift(schedule: Schedule, id: TaskId): boolean {
  if (!schedule.isPlaced(id) || schedule.isBlocked(id) || schedule.isLinked(id)) return false;
  // A task that is more than plain runs may also be in its own way.
  return !schedule.mendable.has(id) || isPlain(schedule, id);
}

/** A rigid task whose runs each take one resource, and that takes nothing else. */
export function isPlain(schedule: Schedule, id: TaskId): boolean {
  return schedule.isRigid(id) && schedule.tasks[id].uses === schedule.tasks[id].runs;
}

/** Such a task can always go behind all the others, so the search need not look at it. */
function hasNothingToLose(schedule: Schedule, id: TaskId, concern: Concern): boolean {
  const { deadline, due, weight } = schedule.tasks[id];
  if (deadline !== Infinity || (concern === 'delay' && due !== Infinity && weight > 0)) return false;
  return canShift(schedule, id) && fitsForEver(schedule, id);
}
