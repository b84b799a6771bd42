import type { Problem } from './problem.js';
import type { Solution } from './solution.js';
import type { TaskId } from './task.js';

/** What a search was allowed to do. */
export type Freedom =
  /** Place pending tasks, and postpone parts that can move. */
  | 'insert'
  /** The same, but the task `moved` may also go earlier. */
  | { readonly moved: TaskId }
  /** Place every pending task, and move nothing. */
  | 'plan'
  /** Place every pending task, and put every part that can move anywhere. */
  | 'replan';

/**
 * The first rule that a solution breaks, or undefined. It shares no code with the searches, and not even the lanes or
 * the compiled uses, so that a fault in them cannot hide itself. With `near`, only those other tasks are looked at.
 */
export function brokenRule(
  _problem: Problem,
  _solution: Solution,
  _freedom: Freedom,
  _near?: Iterable<TaskId>,
): string | undefined {
  return 'the check is being rebuilt';
}

/** Every result passes through here on its way out. */
export function assertLegal(...result: Parameters<typeof brokenRule>): void {
  const rule = brokenRule(...result);
  if (rule !== undefined)
    throw new Error(`The result failed its check (${rule}), so nothing was changed. This is a fault in Polytask.`);
}
