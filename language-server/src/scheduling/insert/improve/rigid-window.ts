import { placementAt, type Solution } from '../../model/solution.js';
import type { Task, TaskId } from '../../model/task.js';
import type { Schedule } from '../../occupancy/schedule.js';
import { BestPlan } from '../../plan/best-plan.js';
import { RigidTable } from '../../plan/rigid-table.js';
import type { InsertionRequest } from '../request.js';

/** A beam compares each task with its neighbours use by use. */
const MOST = { tasks: 250, usesPerTask: 60 };

/** The tasks that an insertion or a repair may push, as a small problem of their own. They are numbered in order of `homes`. */
export class RigidWindow {
  readonly table: RigidTable;
  /** Where each stands, or for a pending one its first possible start. None may go earlier. */
  readonly homes: Float64Array;
  readonly isPending: readonly boolean[];
  /** The last that is pending, or breaks a rule where it stands. */
  readonly lastAtFault: number;

  /** Undefined unless the schedule is in the paper's model, and nothing is asked but to insert a task and to mend clashes. */
  static of(schedule: Schedule, { pending, pin, repair }: InsertionRequest): RigidWindow | undefined {
    const atFault = [...pending, ...schedule.mendable];
    if (!schedule.isPaperModel || atFault.length === 0 || (pin !== undefined && pin.task !== pending[0]))
      return undefined;
    if (repair !== undefined && schedule.outsideWindows().length > 0) return undefined;
    const homeOf = (id: TaskId): number =>
      schedule.isPlaced(id) ? schedule.starts[id] : (pin?.at ?? schedule.earliestStart(id));
    const first = Math.min(...atFault.map(homeOf));
    // A task that is met may push one that has ended by then.
    const from = schedule.starts.reduce(
      (least, start, id) => (start < least && schedule.endOf(id) > first && !schedule.isBlocked(id) ? start : least),
      first,
    );
    const cleanup = schedule.resources.reduce((longest, each) => Math.max(longest, each.cleanup), 0);
    const later = [...schedule.tasks.keys()]
      .filter((id) => schedule.isPlaced(id) && schedule.endOf(id) + cleanup > from)
      .sort((a, b) => schedule.compareRanks(a, b));
    const free = later.filter((id) => !schedule.isBlocked(id)).slice(0, MOST.tasks);
    const ids = [...pending, ...free].sort((a, b) => homeOf(a) - homeOf(b));
    if (ids.reduce((sum, id) => sum + schedule.tasks[id].uses.length, 0) > MOST.usesPerTask * ids.length)
      return undefined;
    const isFree = new Set(free);
    if ([...schedule.mendable].some((id) => !isFree.has(id))) return undefined;
    const fixed = later.filter((id) => !isFree.has(id));
    // What lies past the horizon is left out, so no task may reach it.
    const horizon = schedule.starts[fixed[2 * MOST.tasks]] ?? Infinity;
    const earlier = [...schedule.tasks.keys()].filter(
      (id) => schedule.endOf(id) + cleanup <= from && schedule.endOf(id) + cleanup > homeOf(ids[0]),
    );
    const limited = (id: TaskId): Task => {
      const task = schedule.tasks[id];
      const allowed = schedule.isPlaced(id) ? Math.max(task.deadline, schedule.endOf(id)) : task.deadline;
      const deadline = Math.min(id === pin?.task ? pin.at + task.length : allowed, horizon - cleanup);
      return { ...task, release: homeOf(id), deadline };
    };
    return new RigidWindow(schedule, ids, ids.map(limited), [...earlier, ...fixed.slice(0, 2 * MOST.tasks)]);
  }

  private constructor(
    private readonly schedule: Schedule,
    private readonly ids: readonly TaskId[],
    free: readonly Task[],
    fixed: readonly TaskId[],
  ) {
    const { now, resources, closures } = schedule;
    const tasks = [...free, ...fixed.map((id) => schedule.tasks[id])];
    const placements = [...free.map(() => undefined), ...fixed.map((id) => schedule.placements[id])];
    const problem = { tasks, placements, now, resources, closures };
    this.table = new RigidTable(new BestPlan(problem, [...free.keys()], 'delay'));
    this.homes = Float64Array.from(free, ({ release }) => release);
    this.isPending = ids.map((id) => !schedule.isPlaced(id));
    this.lastAtFault = ids.findLastIndex((id) => !schedule.isPlaced(id) || schedule.mendable.has(id));
  }

  /** By task, the starts of the first so many. The others stay. */
  solutionOf(starts: ArrayLike<number>): Solution {
    const { schedule } = this;
    const changed = [...this.ids.entries()].filter(
      ([task, id]) => task < starts.length && starts[task] !== schedule.starts[id],
    );
    return new Map(changed.map(([task, id]) => [id, placementAt(schedule.tasks[id], starts[task])]));
  }
}
