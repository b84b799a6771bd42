import { delayOf, fitsAmong, isStuck, placedIds, rigidAt, startsIn } from '../../support/legal.js';

/** Far enough for the few short tasks of a small random problem to line up one behind another. */
const REACH = 150;

/** The three levels of the objective. */
export function costsOf(problem, starts) {
  const postponement = placedIds(problem).reduce((sum, id) => sum + starts[id] - problem.placements[id].starts[0], 0);
  return [delayOf(problem, starts), postponement, starts[problem.pending]];
}

const compare = (a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

/** Tries every start of every task, and gives the least costs, or undefined if nothing is legal. */
export function bruteForce(problem, at = undefined) {
  const { tasks, pending, now } = problem;
  const origins = startsIn(problem).with(pending, at ?? Math.max(now, tasks[pending].release));
  const latest = (id) => {
    if (id === pending) return Math.min(at ?? Infinity, tasks[id].deadline - tasks[id].length);
    return Math.max(origins[id], tasks[id].deadline - tasks[id].length);
  };
  const order = [pending, ...placedIds(problem).filter((id) => !isStuck(problem, id))].sort(
    (a, b) => Math.min(latest(a) - origins[a], REACH) - Math.min(latest(b) - origins[b], REACH),
  );
  const trial = {
    ...problem,
    placements: problem.placements.map((each, id) => (isStuck(problem, id) ? each : undefined)),
  };
  let least: number[] | undefined;
  function place(depth) {
    const id = order[depth];
    for (let start = origins[id]; start <= Math.min(latest(id), origins[id] + REACH); start++) {
      // No cost falls as a start rises, so the costs with the remaining tasks unmoved are a lower bound.
      const costs = costsOf(
        problem,
        origins.map((origin, other) => (other === id ? start : (trial.placements[other]?.starts[0] ?? origin))),
      );
      if (least !== undefined && compare(costs, least) >= 0) return;
      if (!fitsAmong(trial, tasks[id], start)) continue;
      trial.placements[id] = rigidAt(start);
      if (depth + 1 < order.length) place(depth + 1);
      else least = costs;
      trial.placements[id] = undefined;
    }
  }
  place(0);
  return least;
}
