// The rules of a schedule, checked the slow and obvious way. This shares no logic with the scheduling core.

import type { Closures } from '../../src/scheduling/model/closures.js';
import type { Problem } from '../../src/scheduling/model/problem.js';
import { PENDING } from '../../src/scheduling/model/solution.js';
import type { Task, TaskId } from '../../src/scheduling/model/task.js';

export interface ClosedProblem extends Problem {
  readonly closures?: Closures;
}

export function placedIds({ starts }: Problem): TaskId[] {
  return [...starts.keys()].filter((id) => starts[id] !== PENDING);
}

export function cannotMove({ tasks, starts, now }: Problem, id: TaskId): boolean {
  return tasks[id].blocked || starts[id] < now;
}

export function runsAt(task: Task, at: number) {
  return task.runs.map(({ offset, duration, resource }) => ({
    resource,
    start: at + offset,
    end: at + offset + duration,
  }));
}

/** Whether a task that starts at `at` keeps clear of the closed periods and of the tasks `others`. */
export function fitsAmong(problem: ClosedProblem, task: Task, at: number, others = placedIds(problem)): boolean {
  const busy = others.flatMap((id) => runsAt(problem.tasks[id], problem.starts[id]));
  return runsAt(task, at).every(
    ({ resource, start, end }) =>
      (problem.closures?.next(resource, start)?.start ?? Infinity) >= end &&
      busy.every((other) => other.resource !== resource || other.end <= start || end <= other.start),
  );
}

/** Every task's start once the changes are made. */
export function startsAfter({ starts }: Problem, changes: ReadonlyMap<TaskId, number>): number[] {
  return starts.map((start, id) => changes.get(id) ?? start);
}

/** The rules that these new starts break. None, if the outcome is legal. */
export function violations(problem: ClosedProblem, changes: ReadonlyMap<TaskId, number>): string[] {
  const { tasks, now, closures } = problem;
  const after = { tasks, now, closures, starts: startsAfter(problem, changes) };
  const placed = placedIds(after);
  return placed.flatMap((id) => {
    const [task, from, to] = [tasks[id], problem.starts[id], after.starts[id]];
    const others = placed.filter((other) => other !== id);
    const broken = {
      overlaps: !fitsAmong(after, task, to, others),
      'is brought forward': from !== PENDING && to < from,
      'is blocked, and moves': to !== from && cannotMove(problem, id),
      'starts too early': from === PENDING && (to < now || to < task.release),
      'passes its deadline': to !== from && to + task.length > task.deadline,
    };
    return Object.entries(broken).flatMap(([rule, isBroken]) => (isBroken ? [`task ${id} ${rule}`] : []));
  });
}

/** The delay C with these starts. */
export function delayOf({ tasks }: Problem, starts: readonly number[]): number {
  const delays = tasks.map(({ weight, length, due }, id) =>
    starts[id] === PENDING ? 0 : weight * Math.max(0, starts[id] + length - due),
  );
  return delays.reduce((sum, delay) => sum + delay, 0);
}
