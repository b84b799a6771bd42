import type { Problem } from './problem.js';
import type { Task, TaskId } from './task.js';
import type { Range } from './time.js';

/** Bounds the time from the end of one part to the start of another: a wait that stretches, or a link. */
export interface Lag extends Range {
  readonly kind: 'wait' | 'link';
  readonly from: TaskId;
  readonly fromPart: number;
  readonly to: TaskId;
  readonly toPart: number;
}

/** The lags that end at a part of this task: its links in their order, and then its waits. */
export function lagsInto(tasks: readonly Task[], to: TaskId): Lag[] {
  const { links, parts } = tasks[to];
  const lags = links.map(({ after, min, max }): Lag => {
    return { kind: 'link', from: after, fromPart: tasks[after].parts.length - 1, to, toPart: 0, min, max };
  });
  parts.forEach(({ wait }, toPart) => {
    if (wait) lags.push({ kind: 'wait', from: to, fromPart: toPart - 1, to, toPart, min: wait.min, max: wait.max });
  });
  return lags;
}

/** Undefined until both tasks are placed. */
export function lagLength({ tasks, placements }: Problem, { from, fromPart, to, toPart }: Lag): number | undefined {
  const [before, after] = [placements[from], placements[to]];
  return before && after && after.starts[toPart] - before.starts[fromPart] - tasks[from].parts[fromPart].length;
}

export function isBroken(problem: Problem, lag: Lag): boolean {
  const length = lagLength(problem, lag);
  return length !== undefined && (length < lag.min || length > lag.max);
}
