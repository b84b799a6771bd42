import type { Problem } from './problem.js';
import { endOf, type Placement, type Solution } from './solution.js';
import type { Task, TaskId } from './task.js';

/** How long after its due time the task ends. A pending one is not late. */
export function tardiness(task: Task, placement: Placement | undefined): number {
  return placement === undefined ? 0 : Math.max(0, endOf(task, placement) - task.due);
}

/** The task's share of the delay C. Ticks times weights can pass the safe integers, hence the bigint. */
export function exactDelay(task: Task, placement: Placement | undefined): bigint {
  const ticks = tardiness(task, placement);
  return ticks === 0 ? 0n : BigInt(task.weight) * BigInt(ticks);
}

/** The delay C of the tasks that are placed. */
export function totalDelay(tasks: readonly Task[], placements: Problem['placements']): bigint {
  let sum = 0n;
  tasks.forEach((task, id) => {
    if (tardiness(task, placements[id]) > 0) sum += exactDelay(task, placements[id]);
  });
  return sum;
}

/** By how much a solution raises the delay C. */
export function addedDelayOf({ tasks, placements }: Problem, solution: Solution): bigint {
  let sum = 0n;
  for (const [id, placement] of solution)
    sum += exactDelay(tasks[id], placement) - exactDelay(tasks[id], placements[id]);
  return sum;
}

/** By how much one placement raises it, as a search counts: not exactly, past the safe integers. */
export function delayAddedBy({ tasks, placements }: Problem, id: TaskId, placement: Placement): number {
  return tasks[id].weight * (tardiness(tasks[id], placement) - tardiness(tasks[id], placements[id]));
}

/** How far a solution postpones the parts that were placed, summed without weights. */
export function postponementOf({ placements }: Problem, solution: Solution): number {
  let sum = 0;
  for (const [id, { starts }] of solution) {
    placements[id]?.starts.forEach((before, part) => {
      sum += Math.max(0, starts[part] - before);
    });
  }
  return sum;
}

/** The last end of the tasks that are placed, or -Infinity. */
export function lastEnd(tasks: readonly Task[], placements: Problem['placements']): number {
  return placements.reduce((last, each, id) => (each ? Math.max(last, endOf(tasks[id], each)) : last), -Infinity);
}
