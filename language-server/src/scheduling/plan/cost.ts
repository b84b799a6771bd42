import type { Task } from '../model/task.js';

/** The delay, with ties settled by the makespan; or the makespan. */
export const OBJECTIVES = ['delay', 'makespan'] as const;

export type Objective = (typeof OBJECTIVES)[number];

/** What some placed tasks cost. A plan in the making may miss deadlines, and work its way to one that does not. */
export interface PlanCost {
  /** The time by which deadlines are missed, in all. */
  readonly overrun: number;
  readonly delay: number;
  readonly end: number;
  /** The sum of the ends. Of two equal plans, the one that is further left leaves more room. */
  readonly sumOfEnds: number;
}

/** `endOf` gives the end of each task, by its place in `tasks`. */
export function costOf(tasks: readonly Task[], endAt: (index: number) => number, endFloor = -Infinity): PlanCost {
  let [overrun, delay, last, sumOfEnds] = [0, 0, endFloor, 0];
  for (let index = 0; index < tasks.length; index++) {
    const { deadline, due, weight } = tasks[index];
    const end = endAt(index);
    if (end > deadline) overrun += end - deadline;
    if (end > due) delay += weight * (end - due);
    if (end > last) last = end;
    sumOfEnds += end;
  }
  return { overrun, delay, end: last, sumOfEnds };
}

/** Negative if `a` is better by the objective. */
export function compareCosts(objective: Objective, a: PlanCost, b: PlanCost): number {
  const [delay, end] = [a.delay - b.delay, a.end - b.end];
  return a.overrun - b.overrun || (objective === 'delay' ? delay || end : end || delay) || 0;
}
