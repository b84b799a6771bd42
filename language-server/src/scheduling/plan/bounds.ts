import type { ResourceId } from '../model/resource.js';
import { placementAt } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { earliestFit } from '../occupancy/fit.js';
import type { BestPlan } from './best-plan.js';
import { costOf } from './cost.js';
import { linkPaths } from './link-paths.js';
import { makespanBound } from './makespan-bound.js';

/** What no plan can beat. */
export interface Bounds {
  delay: number;
  end: number;
  /** Free tasks that cannot all be placed, whatever the others do. Empty if no such set is known. */
  hopeless: readonly number[];
}

/** What one task needs of one resource: its work there, which cannot begin before `head`, and is followed by `tail`. */
interface Workload {
  readonly index: number;
  head: number;
  /** In ticks of one unit. */
  work: number;
  tail: number;
}

/** From each task with those that it follows, and from each resource taken as if its work could be cut up freely. */
export function boundsOf(best: BestPlan): Bounds {
  const { board, ids, tasks } = best;
  best.lay([]);
  const firsts = ids.map((id, index) => leastStart(best, id, index));
  let hopeless = [...ids.keys()].filter(
    (index) => firsts[index] === Infinity || firsts[index] > board.latestStart(ids[index]),
  );
  const { heads, tails } = linkPaths(best, firsts);
  const alone = costOf(tasks, (index) => heads[index] + tasks[index].length, best.fixedEnd);
  const end = hopeless.length > 0 ? alone.end : Math.max(alone.end, makespanBound(best, heads, tails));
  let { delay } = alone;
  for (const [resource, loads] of hopeless.length > 0 ? [] : workloadsOf(best, firsts)) {
    const { capacity } = board.resource(resource);
    delay = Math.max(delay, leastDelay(best, loads, capacity));
    if (hopeless.length === 0) hopeless = overloaded(best, loads, capacity);
  }
  return { delay, end, hopeless };
}

/** For a task under way, the start from which its shortest waits would lead to the earliest that it can end. */
function leastStart({ board, tasks }: BestPlan, id: TaskId, index: number): number {
  const present = board.placements[id];
  if (present === undefined) return board.isRigid(id) ? earliestFit(board, id) : board.earliestStart(id);
  const part = board.firstMovablePart(id);
  const { starts } = placementAt(tasks[index], 0);
  return Math.max(present.starts[part - 1] - starts[part - 1], board.now - starts[part]);
}

/** For each resource, with the latest head first. */
function workloadsOf(best: BestPlan, firsts: readonly number[]): Map<ResourceId, Workload[]> {
  const byResource = new Map<ResourceId, Workload[]>();
  best.tasks.forEach((task, index) => {
    if (best.isUnderWay(index)) return;
    const { starts } = placementAt(task, 0);
    for (const { resource, amount, part, offset, endPart, endOffset, mayBeEmpty } of task.uses) {
      if (mayBeEmpty) continue;
      const [start, end] = [starts[part] + offset, starts[endPart] + endOffset];
      const loads = byResource.get(resource) ?? [];
      byResource.set(resource, loads);
      if (loads.at(-1)?.index !== index) loads.push({ index, head: Infinity, work: 0, tail: Infinity });
      const load = loads[loads.length - 1];
      load.head = Math.min(load.head, firsts[index] + start);
      load.work += amount * (end - start);
      load.tail = Math.min(load.tail, task.length - end);
    }
  });
  for (const loads of byResource.values()) loads.sort((a, b) => b.head - a.head);
  return byResource;
}

/** The k-th task to finish does so no sooner than the k shortest would, and is due no later than the k-th due time. */
function leastDelay({ tasks }: BestPlan, all: readonly Workload[], capacity: number): number {
  const loads = all.filter(({ index }) => tasks[index].weight > 0 && tasks[index].due !== Infinity);
  const dues = Float64Array.from(loads, ({ index, tail }) => tasks[index].due - tail).sort();
  const weight = loads.reduce((least, { index }) => Math.min(least, tasks[index].weight), Infinity);
  const head = loads.at(-1)?.head ?? 0;
  let done = 0;
  return Float64Array.from(loads, ({ work }) => work)
    .sort()
    .reduce((sum, work, place) => {
      done += work;
      return sum + weight * Math.max(0, head + Math.ceil(done / capacity) - dues[place]);
    }, 0);
}

/** The first tasks, by deadline, whose work does not fit before it. */
function overloaded({ tasks }: BestPlan, all: readonly Workload[], capacity: number): number[] {
  const deadlineOf = ({ index, tail }: Workload): number => tasks[index].deadline - tail;
  const loads = all.filter((load) => deadlineOf(load) !== Infinity).sort((a, b) => deadlineOf(a) - deadlineOf(b));
  let [head, work] = [Infinity, 0];
  const last = loads.findIndex((load) => {
    head = Math.min(head, load.head);
    work += load.work;
    return head + Math.ceil(work / capacity) > deadlineOf(load);
  });
  return loads.slice(0, last + 1).map(({ index }) => index);
}
