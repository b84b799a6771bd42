import type { ResourceId } from '../model/resource.js';
import { placementAt, timedSteps } from '../model/solution.js';
import type { BestPlan } from './best-plan.js';

/** Work that cannot begin before `head`, and is followed by `tail`. */
interface Load {
  readonly head: number;
  /** In ticks of one unit. */
  readonly work: number;
  readonly tail: number;
}

/** Comparing every head with every tail, or every choice with every step, is given up past so many pairs. */
const MOST_PAIRS = 400_000;

/**
 * Takes each resource, and the members of each choice together, as if their work could be cut up freely. `heads` are
 * the tasks' earliest starts, and `tails` what must follow their ends.
 */
export function makespanBound(best: BestPlan, heads: readonly number[], tails: readonly number[]): number {
  const { board, tasks } = best;
  const certain = new Map<ResourceId, Load[]>();
  const named = new Map<ResourceId, Load[]>();
  const chooses = tasks.some(({ choices }) => choices.length > 0);
  for (const [index, task] of tasks.entries()) {
    if (best.isUnderWay(index)) continue;
    const placement = placementAt(task, 0);
    const add = (loads: Map<ResourceId, Load[]>, resource: ResourceId, amount: number, from: number, to: number) => {
      const load = { head: heads[index] + from, work: amount * (to - from), tail: task.length - to + tails[index] };
      if (loads.get(resource)?.push(load) === undefined) loads.set(resource, [load]);
    };
    for (const { resource, amount, part, offset, endPart, endOffset, mayBeEmpty } of task.uses)
      if (!mayBeEmpty)
        add(certain, resource, amount, placement.starts[part] + offset, placement.starts[endPart] + endOffset);
    for (const { step, start, end } of chooses ? timedSteps(task, placement) : [])
      for (const { resource, amount } of step.demands) add(named, resource, amount, start, end);
  }
  let end = -Infinity;
  for (const [resource, loads] of certain) end = Math.max(end, leastEnd(loads, board.resource(resource).capacity));
  const membersOf = (resource: ResourceId): readonly ResourceId[] => board.resource(resource).members ?? [resource];
  const steps = [...named.values()].reduce((sum, { length }) => sum + length, 0);
  const groups = Array.from(named.size * steps <= MOST_PAIRS ? named.keys() : [], membersOf);
  for (const group of [...groups, [...named.keys()].flatMap(membersOf)].map((members) => new Set(members))) {
    const loads = [...named].flatMap(([resource, own]) =>
      membersOf(resource).every((id) => group.has(id)) ? own : [],
    );
    const capacity = [...group].reduce((sum, id) => sum + board.resource(id).capacity, 0);
    end = Math.max(end, leastEnd(loads, capacity));
  }
  return end;
}

/** The most, over the sets of loads with a least head and a least tail, of both plus their work (Carlier, 1982). */
function leastEnd(loads: Load[], capacity: number): number {
  const floors = loads.length ** 2 * capacity <= MOST_PAIRS ? new Set(loads.map(({ tail }) => tail)) : [-Infinity];
  loads.sort((a, b) => b.head - a.head);
  let end = -Infinity;
  for (const floor of floors) {
    let [work, tail] = [0, Infinity];
    for (const load of loads) {
      if (load.tail < floor) continue;
      work += load.work;
      tail = Math.min(tail, load.tail);
      end = Math.max(end, load.head + Math.ceil(work / capacity) + tail);
    }
  }
  return end;
}
