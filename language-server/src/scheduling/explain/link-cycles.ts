import type { Task, TaskId } from '../model/task.js';
import { CycleFinder } from '../support/positive-cycle.js';

/** One side of the range of a task's length, or of one of its links. */
export interface Side {
  readonly task: TaskId;
  /** Its index among the task's links. Undefined for the task's length. */
  readonly link: number | undefined;
  readonly side: 'min' | 'max';
  readonly value: number;
}

/** Links that no times can meet, however the waits stretch. */
export interface Contradiction {
  /** In order round the cycle. */
  readonly cycle: readonly Side[];
  /** The tasks in the order of the cycle: each is linked with the next, and the last with the first. */
  readonly round: readonly TaskId[];
  /** By how much the ranges fall short. */
  readonly shortfall: number;
  /** All that links tie to those tasks. */
  readonly group: readonly TaskId[];
}

/** One contradiction for each group of linked tasks that has any. Only links `among` some tasks are read. */
export function contradictions(tasks: readonly (Task | undefined)[], among: readonly TaskId[]): Contradiction[] {
  if (!hasLoop(tasks, among)) return [];
  const linked = new Set<TaskId>();
  for (const id of among) for (const { after } of tasks[id]?.links ?? []) linked.add(id).add(after);
  const ids = among.filter((id) => linked.has(id));
  const places = new Map(ids.map((id, place) => [id, place]));
  // The task at place `n` of the ids starts at point `2n`, and ends at the next.
  const bounds = { from: [] as number[], to: [] as number[], least: [] as number[] };
  const sides: Side[] = [];
  const neighbours = ids.map((): number[] => []);
  const addSide = (from: number, to: number, side: Side): void => {
    bounds.from.push(from);
    bounds.to.push(to);
    bounds.least.push(side.side === 'min' ? side.value : -side.value);
    sides.push(side);
  };
  for (const [place, id] of ids.entries()) {
    const add = (from: number, to: number, min: number, max: number, link?: number): void => {
      addSide(from, to, { task: id, link, side: 'min', value: min });
      if (max < Infinity) addSide(to, from, { task: id, link, side: 'max', value: max });
    };
    const task = tasks[id];
    if (task === undefined) continue;
    add(2 * place, 2 * place + 1, task.length, longestLength(task));
    for (const [link, { after, min, max }] of task.links.entries()) {
      const other = places.get(after);
      if (other === undefined) continue;
      add(2 * other + 1, 2 * place, min, max, link);
      neighbours[place].push(other);
      neighbours[other].push(place);
    }
  }
  const finder = new CycleFinder(2 * ids.length, bounds);
  const { from, least } = bounds;
  return connectedGroups(neighbours).flatMap((group) => {
    const found = finder.among(group.flatMap((place) => [2 * place, 2 * place + 1]));
    if (found === undefined) return [];
    const first = found.reduce((best, bound, index) => (from[bound] < from[found[best]] ? index : best), 0);
    const cycle = [...found.slice(first), ...found.slice(0, first)];
    return {
      cycle: cycle.map((bound) => sides[bound]),
      round: cycle.flatMap((bound) => (sides[bound].link === undefined ? [] : ids[from[bound] >> 1])),
      shortfall: cycle.reduce((sum, bound) => sum + least[bound], 0),
      group: group.map((place) => ids[place]),
    };
  });
}

/** Whether some links make a loop, whichever way each points. Without one, each can be met by itself. */
function hasLoop(tasks: readonly (Task | undefined)[], among: readonly TaskId[]): boolean {
  const parents = new Map<TaskId, TaskId>();
  const rootOf = (id: TaskId): TaskId => {
    let root = id;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) {
      parents.set(root, parents.get(parent) ?? parent);
      root = parent;
    }
    return root;
  };
  for (const id of among) {
    for (const { after } of tasks[id]?.links ?? []) {
      const [own, other] = [rootOf(id), rootOf(after)];
      if (own === other) return true;
      parents.set(own, other);
    }
  }
  return false;
}

function longestLength({ parts }: Task): number {
  return parts.reduce((sum, { length, wait }) => sum + length + (wait?.max ?? 0), 0);
}

function connectedGroups(neighbours: readonly (readonly number[])[]): number[][] {
  const grouped = new Uint8Array(neighbours.length);
  return neighbours.flatMap((own, first) => {
    if (own.length === 0 || grouped[first]) return [];
    grouped[first] = 1;
    const group = [first];
    for (const member of group) {
      for (const other of neighbours[member]) {
        if (!grouped[other]) group.push(other);
        grouped[other] = 1;
      }
    }
    return [group];
  });
}
