import type { Problem } from '../model/problem.js';
import type { TaskId } from '../model/task.js';

/** How what one problem takes differs from what another did. */
export interface Difference {
  /** By their old ids. */
  readonly gone: readonly TaskId[];
  /** By their new ids. A task that has changed is in both lists. */
  readonly added: readonly TaskId[];
  /** From this old id on the tasks are as they were, and their ids have grown by so much. */
  readonly tail: TaskId;
  readonly growth: number;
}

/** With more, it is as quick to begin again. */
const MOST_CHANGED = 100;

/** Undefined unless the two share their resources, their closures, and the steps and placements of nearly all tasks. */
export function differenceBetween(old: Problem, now: Problem): Difference | undefined {
  if (old.closures !== now.closures || JSON.stringify(old.resources) !== JSON.stringify(now.resources))
    return undefined;
  const isKept = (from: TaskId, to: TaskId): boolean =>
    old.placements[from] === now.placements[to] &&
    (old.tasks[from] === now.tasks[to] || old.tasks[from].uses === now.tasks[to].uses);
  const growth = now.tasks.length - old.tasks.length;
  let tail = old.tasks.length;
  while (tail > 0 && tail + growth > 0 && isKept(tail - 1, tail - 1 + growth)) tail--;
  const gone: TaskId[] = [];
  const added: TaskId[] = [];
  for (let id = 0; id < Math.max(tail, tail + growth); id++) {
    if (id < Math.min(tail, tail + growth) && isKept(id, id)) continue;
    if (id < tail) gone.push(id);
    if (id < tail + growth) added.push(id);
    if (gone.length + added.length > MOST_CHANGED) return undefined;
  }
  return { gone, added, tail, growth };
}
