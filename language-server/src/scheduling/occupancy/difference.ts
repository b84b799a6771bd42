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
  if (old.closures !== now.closures || old.resources !== now.resources) return undefined;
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

/** A list by task of the old problem, as one of the new. */
export function carriedOver<Item>(
  old: readonly Item[],
  { added, tail, growth }: Difference,
  itemOf: (id: TaskId) => Item,
): Item[] {
  // The new places are filled with an item, since a hole would make V8 treat the whole list as sparse.
  const places = Array.from({ length: Math.max(0, growth) }, (_, place) => itemOf(tail + place));
  const list = old.slice(0, tail + Math.min(0, growth)).concat(places, old.slice(tail));
  for (const id of added) list[id] = itemOf(id);
  return list;
}
