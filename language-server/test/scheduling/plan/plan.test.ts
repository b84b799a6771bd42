import { describe, expect, test } from 'vitest';
import { createChain, workOf } from '../../../src/scheduling/model/chain.js';
import { PENDING } from '../../../src/scheduling/model/solution.js';
import { createTask } from '../../../src/scheduling/model/task.js';
import { freeTasks } from '../../../src/scheduling/plan/free-tasks.js';
import { plan } from '../../../src/scheduling/plan/plan.js';
import { delayOf, fitsAmong, rigidAt, startsAfter, startsIn, violations, withStarts } from '../../support/legal.js';
import { forRandomProblems, Random, SHAPES } from '../../support/random.js';
import { load, scheduleOf, snapshot, task } from '../build.js';

const REACH = 90;

const request = (objective, more = {}) => ({ objective, replan: false, seed: 1, work: 3e7, ...more });

function valuesOf(problem, starts, objective) {
  const end = Math.max(
    ...starts.map((start, id) => (start === PENDING ? -Infinity : start + problem.tasks[id].length)),
  );
  return objective === 'delay' ? [delayOf(problem, starts), end] : [end, 0];
}

/** The problem with its free tasks pending. */
function freed(problem, replan) {
  const free = freeTasks(load(problem), replan);
  return withStarts(
    problem,
    startsIn(problem).map((start, id) => (free.includes(id) ? PENDING : start)),
  );
}

/** Tries every start of every pending task. */
function bruteForce(problem, objective) {
  const trial = { ...problem, placements: [...problem.placements] };
  let least: number[] | undefined;
  const earliest = (id) => Math.max(problem.now, problem.tasks[id].release);
  function place() {
    const id = trial.placements.indexOf(undefined);
    if (id < 0) {
      least = valuesOf(problem, startsIn(trial), objective);
      return;
    }
    const { deadline, length } = problem.tasks[id];
    for (let start = earliest(id); start <= Math.min(deadline - length, REACH); start++) {
      // No value falls as a start rises, so with the remaining tasks at their earliest this is a lower bound.
      const hopeful = startsIn(trial)
        .with(id, start)
        .map((each, other) => (each === PENDING ? earliest(other) : each));
      const values = valuesOf(problem, hopeful, objective);
      if (least !== undefined && (values[0] - least[0] || values[1] - least[1]) >= 0) return;
      if (!fitsAmong(trial, problem.tasks[id], start)) continue;
      trial.placements[id] = rigidAt(start);
      place();
      trial.placements[id] = undefined;
    }
  }
  place();
  return least;
}

describe.each(SHAPES)('%s', (_, shape) => {
  test.each(['delay', 'makespan'])('a small replan is proved, and equals brute force by %s', (objective) =>
    forRandomProblems(40, { ...shape, tasks: 3, overlaps: 0.3, blocked: 0 }, (problem) => {
      const open = freed(problem, true);
      if (load(open).clashing.size > 0) return;
      const least = bruteForce(open, objective);
      const found = plan(load(problem), request(objective, { replan: true }));
      expect(found.status).toBe(least === undefined ? 'infeasible' : 'optimal');
      if (least === undefined) return;
      expect(violations(open, found.solution)).toEqual([]);
      expect(valuesOf(problem, startsAfter(open, found.solution), objective)).toEqual(least);
    }),
  );

  test('a larger replan is legal, no worse than before, and within its bound', () =>
    forRandomProblems(6, { ...shape, tasks: 70 }, (problem) => {
      const { pending } = problem;
      const placed = {
        ...problem,
        tasks: problem.tasks.toSpliced(pending, 1),
        placements: problem.placements.toSpliced(pending, 1),
      };
      const schedule = load(placed);
      const before = snapshot(schedule);
      const { status, solution, cost, bound } = plan(schedule, request('delay', { replan: true, work: 4e6 }));
      expect(snapshot(schedule)).toEqual(before);
      expect(status).toMatch(/^(optimal|feasible)$/);
      expect(violations(freed(placed, true), solution)).toEqual([]);
      expect(delayOf(placed, startsAfter(placed, solution))).toBeLessThanOrEqual(delayOf(placed, startsIn(placed)));
      expect(bound.delay).toBeLessThanOrEqual(cost.delay);
    }));
});

function coupled(count, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => task([random.int(1, 9), random.int(5, 40), random.int(1, 9)]));
}

test.each(['delay', 'makespan'])('every move keeps a plan legal, by %s', (objective) => {
  const rows = coupled(60).map(([each], id) => [
    createTask(id % 3 ? each : createChain(each.steps.slice(0, 1)), { due: 5 * id + 30 }),
    PENDING,
  ]);
  const schedule = scheduleOf(rows);
  let plans = 0;
  const onProgress = (current) => {
    plans++;
    expect(violations(schedule, current().solution)).toEqual([]);
  };
  plan(schedule, request(objective, { work: 1e7 }), { onProgress });
  expect(plans).toBeGreaterThan(2);
});

test('a seed and an amount of work fix the result', () => {
  const run = (seed) => plan(scheduleOf(coupled(30)), request('makespan', { seed, work: 3e6 }));
  expect(run(1)).toEqual(run(1));
  expect(run(2).solution).not.toEqual(run(1).solution);
});

test('tasks of one run get the order that dynamic programming finds', () => {
  const random = new Random(5);
  const rows = Array.from({ length: 14 }, () =>
    task([random.int(1, 99)], { due: random.int(0, 400), weight: random.int(1, 10) }),
  );
  const least = [0];
  for (let set = 1; set < 2 ** rows.length; set++) {
    const members = rows.flatMap(([each], index) => (set & (1 << index) ? [{ ...each, index }] : []));
    const end = members.reduce((sum, { length }) => sum + length, 0);
    least[set] = Math.min(
      ...members.map(({ index, weight, due }) => least[set - (1 << index)] + weight * Math.max(0, end - due)),
    );
  }
  expect(plan(scheduleOf(rows), request('delay', { work: 2e5 })).cost.delay).toBe(least.at(-1));
});

test('equal tasks do no worse than at the best fixed interval, even with no search', () => {
  // 7 works: 21 and 28 both keep clear of the overlap between 22 and 28.
  const rows = Array.from({ length: 24 }, () => task([3, 22, 3]));
  expect(plan(scheduleOf(rows), request('makespan', { work: 0 })).cost.end).toBeLessThanOrEqual(23 * 7 + 28);
});

test('more work than fits before a deadline is infeasible at once', () => {
  const rows = [task([1]), ...Array.from({ length: 200 }, () => task([5], { deadline: 999 }))];
  const { status, unplaced } = plan(scheduleOf(rows), request('delay', { work: 0 }));
  expect([status, unplaced.length, unplaced.includes(0)]).toEqual(['infeasible', 200, false]);
});

test('a search that finds nothing and proves nothing says so, and names the tasks', () => {
  const rows = coupled(80);
  const work = rows.reduce((sum, [each]) => sum + workOf(each), 0);
  const tight = rows.map(([each]) => [{ ...each, deadline: work }, PENDING]);
  const { status, unplaced } = plan(scheduleOf(tight), request('delay', { work: 1e5 }));
  expect(status).toBe('not-found');
  expect(unplaced).not.toEqual([]);
});
