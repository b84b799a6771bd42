// The rules of a schedule of rigid tasks on plain machines, checked the slow and obvious way.
// This shares no logic with the scheduling core.

import { ALL_RESOURCES } from '../../src/scheduling/model/closures.js';
import type { Problem } from '../../src/scheduling/model/problem.js';
import { PENDING, type Placement, type Solution } from '../../src/scheduling/model/solution.js';
import type { Task, TaskId } from '../../src/scheduling/model/task.js';
import type { Interval } from '../../src/scheduling/model/time.js';

/** By task, its start or `PENDING`. */
export function startsIn({ placements }: Problem): number[] {
  return placements.map((placement) => placement?.starts[0] ?? PENDING);
}

export function rigidAt(start: number): Placement {
  return { starts: [start], members: [] };
}

export function rigidPlacements(starts: readonly number[]): (Placement | undefined)[] {
  return starts.map((start) => (start === PENDING ? undefined : rigidAt(start)));
}

/** The same problem with other starts. */
export function withStarts({ tasks, now, resources, closures }: Problem, starts: readonly number[]): Problem {
  return { tasks, now, resources, closures, placements: rigidPlacements(starts) };
}

export function placedIds({ placements }: Problem): TaskId[] {
  return [...placements.keys()].filter((id) => placements[id] !== undefined);
}

export function cannotMove({ tasks, placements, now }: Problem, id: TaskId): boolean {
  return tasks[id].blocked || (placements[id]?.starts[0] ?? PENDING) < now;
}

/** A placed task that cannot move. A search works round whatever such tasks break among themselves. */
export function isStuck(problem: Problem, id: TaskId): boolean {
  return problem.placements[id] !== undefined && cannotMove(problem, id);
}

export function runsAt(task: Task, at: number) {
  const runs: (Interval & { resource: number })[] = [];
  let start = at;
  for (const { kind, min, demands } of task.steps) {
    if (kind === 'run') runs.push({ resource: demands[0].resource, start, end: start + min });
    start += min;
  }
  return runs;
}

/** The first period that ends after `time` and stops a run on the resource. */
export function nextClosure({ closures }: Problem, resource: number, time: number): Interval | undefined {
  const [own, general] = [closures?.next(resource, time), closures?.next(ALL_RESOURCES, time)];
  return own === undefined || (general !== undefined && general.start < own.start) ? general : own;
}

/** Whether a task that starts at `at` keeps clear of the closed periods and of the tasks `others`. */
export function fitsAmong(problem: Problem, task: Task, at: number, others = placedIds(problem)): boolean {
  const busy = others.flatMap((id) => runsAt(problem.tasks[id], problem.placements[id]?.starts[0] ?? PENDING));
  return runsAt(task, at).every(
    ({ resource, start, end }) =>
      (nextClosure(problem, resource, start)?.start ?? Infinity) >= end &&
      busy.every((other) => other.resource !== resource || other.end <= start || end <= other.start),
  );
}

/** Every task's start once a solution is applied. */
export function startsAfter(problem: Problem, solution: Solution): number[] {
  return startsIn(problem).map((start, id) => solution.get(id)?.starts[0] ?? start);
}

/** The rules that a solution breaks. None, if it is legal. */
export function violations(problem: Problem, solution: Solution): string[] {
  const { tasks, now } = problem;
  const [before, starts] = [startsIn(problem), startsAfter(problem, solution)];
  const after = withStarts(problem, starts);
  const placed = placedIds(after);
  return placed.flatMap((id) => {
    const [task, from, to] = [tasks[id], before[id], starts[id]];
    const others = placed.filter((other) => other !== id);
    const broken = {
      overlaps: !isStuck(problem, id) && !fitsAmong(after, task, to, others),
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
