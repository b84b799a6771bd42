import { tardiness } from '../model/objective.js';
import { earliestFit } from '../occupancy/fit.js';
import type { Draft } from './draft.js';

/** What no plan can beat. */
export interface Bounds {
  delay: number;
  end: number;
  /** Free tasks that cannot all be placed, whatever the others do. Empty if no such set is known. */
  readonly hopeless: readonly number[];
}

/** What one task needs of one resource: its work there, which cannot begin before `head`, and is followed by `tail`. */
interface Load {
  readonly index: number;
  readonly head: number;
  work: number;
  tail: number;
}

/** From each task taken alone, and from each resource taken as if its work could be cut up freely. */
export function boundsOf(draft: Draft): Bounds {
  const { board, ids, tasks } = draft;
  draft.lay([]);
  const firsts = ids.map((id) => earliestFit(board, id));
  let hopeless = [...ids.keys()].filter(
    (index) => firsts[index] === Infinity || firsts[index] > board.latestStart(ids[index]),
  );
  let delay = tasks.reduce((sum, task, index) => sum + task.weight * tardiness(task, firsts[index]), 0);
  let end = tasks.reduce((last, task, index) => Math.max(last, firsts[index] + task.length), draft.fixedEnd);
  for (const loads of hopeless.length > 0 ? [] : loadsOf(draft, firsts)) {
    end = Math.max(end, leastEnd(loads));
    delay = Math.max(delay, leastDelay(draft, loads));
    if (hopeless.length === 0) hopeless = overloaded(draft, loads);
  }
  return { delay, end, hopeless };
}

/** For each resource, with the latest head first. */
function loadsOf({ tasks }: Draft, firsts: readonly number[]): Load[][] {
  const byResource = new Map<number, Load[]>();
  tasks.forEach(({ runs, length }, index) => {
    for (const { resource, offset, duration } of runs) {
      const loads = byResource.get(resource) ?? [];
      byResource.set(resource, loads);
      if (loads.at(-1)?.index !== index) loads.push({ index, head: firsts[index] + offset, work: 0, tail: 0 });
      loads[loads.length - 1].work += duration;
      loads[loads.length - 1].tail = length - offset - duration;
    }
  });
  return Array.from(byResource.values(), (loads) => loads.sort((a, b) => b.head - a.head));
}

function leastEnd(loads: readonly Load[]): number {
  let [end, work, tail] = [-Infinity, 0, Infinity];
  for (const load of loads) {
    work += load.work;
    tail = Math.min(tail, load.tail);
    end = Math.max(end, load.head + work + tail);
  }
  return end;
}

/** The k-th task to finish does so no sooner than the k shortest would, and is due no later than the k-th due time. */
function leastDelay({ tasks }: Draft, all: readonly Load[]): number {
  const loads = all.filter(({ index }) => tasks[index].weight > 0 && tasks[index].due !== Infinity);
  const dues = Float64Array.from(loads, ({ index, tail }) => tasks[index].due - tail).sort();
  const weight = loads.reduce((least, { index }) => Math.min(least, tasks[index].weight), Infinity);
  let time = loads.at(-1)?.head ?? 0;
  return Float64Array.from(loads, ({ work }) => work)
    .sort()
    .reduce((sum, work, place) => {
      time += work;
      return sum + weight * Math.max(0, time - dues[place]);
    }, 0);
}

/** The first tasks, by deadline, whose work does not fit before it. */
function overloaded({ tasks }: Draft, all: readonly Load[]): number[] {
  const deadlineOf = ({ index, tail }: Load): number => tasks[index].deadline - tail;
  const loads = all.filter((load) => deadlineOf(load) !== Infinity).sort((a, b) => deadlineOf(a) - deadlineOf(b));
  let [head, work] = [Infinity, 0];
  const last = loads.findIndex((load) => {
    head = Math.min(head, load.head);
    work += load.work;
    return head + work > deadlineOf(load);
  });
  return loads.slice(0, last + 1).map(({ index }) => index);
}
