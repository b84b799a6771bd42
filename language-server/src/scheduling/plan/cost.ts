import type { Task } from '../model/task.js';

/** The delay, and then the makespan; the makespan; or the delay, and then the number of placed tasks that change. */
export const OBJECTIVES = ['delay', 'makespan', 'moves'] as const;

export type Objective = (typeof OBJECTIVES)[number];

/** What the moves make least. */
export type Goal = Exclude<Objective, 'moves'>;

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
export function compareCosts(objective: Goal, a: PlanCost, b: PlanCost): number {
  const [delay, end] = [a.delay - b.delay, a.end - b.end];
  return a.overrun - b.overrun || (objective === 'delay' ? delay || end : end || delay) || 0;
}

/** What a whole plan is worth. */
export interface PlanValue extends PlanCost {
  /** The placed tasks whose parts or members it changes. */
  readonly moved: number;
}

/** Negative if `a` is better by the objective, or as good and calmer. */
export function compareValues(objective: Objective, a: PlanValue, b: PlanValue): number {
  if (objective !== 'moves') return compareCosts(objective, a, b) || a.moved - b.moved;
  return a.overrun - b.overrun || a.delay - b.delay || a.moved - b.moved || a.end - b.end || 0;
}
