// The algorithms as they are defined, step by step and with no thought for speed. The core must agree with them.
import type { Problem } from '../../src/scheduling/model/problem.js';
import { PENDING } from '../../src/scheduling/model/solution.js';
import { cannotMove, fitsAmong, nextClosure, placedIds, runsAt, startsIn, withStarts } from '../support/legal.js';

function allRuns(problem: Problem, starts: readonly number[]) {
  return placedIds(withStarts(problem, starts)).flatMap((task) =>
    runsAt(problem.tasks[task], starts[task]).map((run, index) => ({ ...run, task, index })),
  );
}

/** IA1, sorting again at each step. With no new task, it only resolves overlaps. */
export function referenceIa1(problem: Problem, inserted?: { id: number; at: number }): number[] | undefined {
  const ranking = placedIds(problem).sort((a, b) => startsIn(problem)[a] - startsIn(problem)[b] || a - b);
  const starts = startsIn(problem);
  if (inserted) {
    ranking.push(inserted.id);
    starts[inserted.id] = inserted.at;
  }
  const rank = (run) => ranking.indexOf(run.task);
  const blocked = (run) => run.task === inserted?.id || cannotMove(problem, run.task);

  const firstOverlap = () => {
    const runs = allRuns(problem, starts).sort((a, b) => a.start - b.start || rank(a) - rank(b));
    for (const [index, first] of runs.entries()) {
      const closed = nextClosure(problem, first.resource, first.start);
      if (closed && closed.start < first.end) return [first, closed];
      const second = runs.slice(index + 1).find((run) => run.resource === first.resource);
      if (!second || second.start >= first.end) continue;
      if (blocked(first)) return [second, first];
      if (blocked(second)) return [first, second];
      return rank(first) > rank(second) ? [first, second] : [second, first];
    }
    return undefined;
  };

  for (let overlap = firstOverlap(); overlap; overlap = firstOverlap()) {
    const [mover, stayer] = overlap;
    if (blocked(mover)) return undefined;
    starts[mover.task] += stayer.end - mover.start;
    if (starts[mover.task] + problem.tasks[mover.task].length > problem.tasks[mover.task].deadline) return undefined;
  }
  return starts;
}

/**
 * Raises `starts` until all runs, and the closed periods, are back in the order that they have in `order`.
 * Undefined if that moves a task that must stay, or passes a deadline.
 */
function keepOrder(problem: Problem, order, starts: number[]): number[] | undefined {
  const now = ({ task, index }) => runsAt(problem.tasks[task], starts[task])[index];
  for (let changed = true; changed; ) {
    changed = false;
    for (const [position, run] of order.entries()) {
      const { length, deadline } = problem.tasks[run.task];
      const closed = nextClosure(problem, run.resource, run.start);
      if (closed && now(run).end > closed.start) return undefined;
      if (starts[run.task] !== startsIn(problem)[run.task] && startsIn(problem)[run.task] !== PENDING) {
        if (cannotMove(problem, run.task) || starts[run.task] + length > deadline) return undefined;
      }
      for (const later of order.slice(position + 1)) {
        if (later.resource !== run.resource || now(later).start >= now(run).end) continue;
        if (startsIn(problem)[later.task] === PENDING) return undefined;
        starts[later.task] += now(run).end - now(later).start;
        changed = true;
      }
    }
  }
  return starts;
}

function byStart(problem: Problem, starts: readonly number[]) {
  return allRuns(problem, starts).sort((a, b) => a.start - b.start);
}

/** The starts after one task is postponed and pushes those behind it. */
export function referencePostpone(problem: Problem, id: number, by: number): number[] | undefined {
  return keepOrder(
    problem,
    byStart(problem, startsIn(problem)),
    startsIn(problem).with(id, startsIn(problem)[id] + by),
  );
}

/** IA2 at one candidate start. */
export function referenceIa2(problem: Problem, id: number, at: number): number[] | undefined {
  let order = byStart(problem, startsIn(problem));
  const starts = startsIn(problem).with(id, at);
  for (const [index, run] of runsAt(problem.tasks[id], at).entries()) {
    const staysBefore = (other) => runsAt(problem.tasks[other.task], starts[other.task])[other.index].end <= run.start;
    order = [...order.filter(staysBefore), { ...run, task: id, index }, ...order.filter((each) => !staysBefore(each))];
    if (!keepOrder(problem, order, starts)) return undefined;
  }
  return starts;
}

/** The first start, tried tick by tick, at which a pending task meets no blocked task and no closed period. */
export function referenceFit(problem: Problem, id: number): number {
  const blocked = placedIds(problem).filter((other) => cannotMove(problem, other));
  let start = Math.max(problem.now, problem.tasks[id].release);
  while (!fitsAmong(problem, problem.tasks[id], start, blocked)) start++;
  return start;
}
