import type { Task } from '../model/task.js';

/** The delay, with ties settled by the makespan; or the makespan. */
export const OBJECTIVES = ['delay', 'makespan'] as const;

export type Objective = (typeof OBJECTIVES)[number];

/** What some tasks cost at their starts. A draft may miss deadlines, which lets a search work its way to one that does not. */
export class Cost {
  /** The time by which deadlines are missed, in all. */
  overrun = 0;
  delay = 0;
  end = -Infinity;
  /** The sum of the starts. Of two equal drafts, the one that is further left leaves more room. */
  lag = 0;

  add(task: Task, start: number): void {
    const end = start + task.length;
    if (end > task.deadline) this.overrun += end - task.deadline;
    if (end > task.due) this.delay += task.weight * (end - task.due);
    if (end > this.end) this.end = end;
    this.lag += start;
  }
}

export function costOf(tasks: readonly Task[], starts: ArrayLike<number>, endFloor = -Infinity): Cost {
  const cost = new Cost();
  cost.end = endFloor;
  for (let index = 0; index < tasks.length; index++) cost.add(tasks[index], starts[index]);
  return cost;
}

/** Negative if `a` is better by the objective. */
export function compareCosts(objective: Objective, a: Omit<Cost, 'add'>, b: Omit<Cost, 'add'>): number {
  const [delay, end] = [a.delay - b.delay, a.end - b.end];
  return a.overrun - b.overrun || (objective === 'delay' ? delay || end : end || delay) || 0;
}
