import { PENDING } from '../model/solution.js';
import type { Task, TaskId } from '../model/task.js';
import { earliestOpening } from '../occupancy/fit.js';
import { Schedule } from '../occupancy/schedule.js';
import { type Cost, compareCosts, costOf, type Objective } from './cost.js';

/** The tasks that a plan places: the pending ones, and with `replan` every one that can move. */
export function freeTasks(schedule: Schedule, replan: boolean): TaskId[] {
  return [...schedule.tasks.keys()].filter((id) => !schedule.isPlaced(id) || (replan && !schedule.isBlocked(id)));
}

/** A copy of the schedule in which the free tasks are pending, and all others are blocked. */
export function fixedPart(schedule: Schedule, free: readonly TaskId[]): Schedule {
  const starts = [...schedule.starts];
  for (const id of free) starts[id] = PENDING;
  const tasks = schedule.tasks.map((task, id) => {
    const blocked = starts[id] !== PENDING;
    return task.blocked === blocked ? task : { ...task, blocked };
  });
  return new Schedule({ tasks, starts, now: schedule.now }, schedule.closures);
}

/** Whether there are overlaps that no plan can mend. */
export function fixedTasksClash(schedule: Schedule, replan: boolean): boolean {
  return schedule.clashing.size > 0 && fixedPart(schedule, freeTasks(schedule, replan)).clashing.size > 0;
}

/** Of the tasks that have a start, or -Infinity. */
export function lastEnd(tasks: readonly Task[], starts: readonly number[]): number {
  return starts.reduce(
    (last, start, id) => (start === PENDING ? last : Math.max(last, start + tasks[id].length)),
    -Infinity,
  );
}

/** A task that fits between none of the recurring closed periods must start before they set in. */
function withImpliedDeadline(schedule: Schedule, id: TaskId): Task {
  const task = schedule.tasks[id];
  const steadyFrom = schedule.closures?.steadyFrom ?? -Infinity;
  if (steadyFrom < schedule.earliestStart(id) || earliestOpening(schedule, id, steadyFrom) !== Infinity) return task;
  return { ...task, deadline: Math.min(task.deadline, steadyFrom + task.length) };
}

/** The best starts so far for the free tasks, which are numbered by their place in `ids`. Nothing in it overlaps. */
export class Draft {
  /** The fixed tasks alone, until a search places others in it for a while. */
  readonly board: Schedule;
  readonly tasks: readonly Task[];
  readonly earliest: readonly number[];
  /** The last end of a fixed task. */
  readonly fixedEnd: number;
  starts: number[] = [];
  cost: Cost | undefined = undefined;
  /** Counts the drafts that were better by the objective itself. */
  improvements = 0;

  constructor(
    schedule: Schedule,
    readonly ids: readonly TaskId[],
    readonly objective: Objective,
  ) {
    this.board = fixedPart(schedule, ids);
    const { tasks, starts } = this.board;
    for (const id of ids) tasks[id] = withImpliedDeadline(this.board, id);
    this.tasks = ids.map((id) => tasks[id]);
    this.earliest = ids.map((id) => schedule.earliestStart(id));
    this.fixedEnd = lastEnd(tasks, starts);
  }

  /** Keeps these starts if they are better, and returns whether they were. */
  offer(starts: ArrayLike<number> | undefined): boolean {
    if (starts === undefined) return false;
    const cost = costOf(this.tasks, starts, this.fixedEnd);
    if (!Number.isFinite(cost.lag)) return false;
    const order = this.cost === undefined ? -1 : compareCosts(this.objective, cost, this.cost);
    if (order > 0 || (order === 0 && cost.lag >= (this.cost?.lag ?? Infinity))) return false;
    if (order < 0) this.improvements++;
    this.starts = Array.from(starts);
    this.cost = cost;
    return true;
  }

  /** Puts the free tasks on the board at these starts, and takes off those that have none. */
  lay(starts: ArrayLike<number>): void {
    const { board } = this;
    this.ids.forEach((id, index) => {
      if (board.starts[id] !== (starts[index] ?? PENDING)) board.place(id, starts[index] ?? PENDING);
    });
  }

  runsOf(members: readonly number[]): number {
    return members.reduce((sum, member) => sum + this.tasks[member].runs.length, 0);
  }

  /** The free tasks in order of start. */
  chronological(): number[] {
    return [...this.ids.keys()].sort((a, b) => this.starts[a] - this.starts[b] || a - b);
  }
}
