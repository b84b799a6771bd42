import { describe, expect, test } from 'vitest';
import { plainGraph, simplifiedGraph } from '../../../src/scheduling/explain/simplified-graph.js';
import { Slack } from '../../../src/scheduling/explain/slack.js';
import { CLOSED } from '../../../src/scheduling/occupancy/fit.js';
import { cannotMove, placedIds } from '../../support/legal.js';
import { forRandomProblems, SHAPES } from '../../support/random.js';
import { load, scheduleOf, task } from '../build.js';

/** Bellman and Ford's shortest paths, from every node to the nearest of `targets`. */
function distancesTo(arcs, targets) {
  const distances = new Map(targets.map((id) => [id, 0]));
  const of = (id) => distances.get(id) ?? Infinity;
  for (const _ of arcs) for (const { from, to, gap } of arcs) distances.set(from, Math.min(of(from), gap + of(to)));
  return of;
}

test('tasks that hold each other by zero gaps merge, and a blocked task has no arcs out', () => {
  const schedule = scheduleOf([
    task([1, 1, 1], { at: 0 }),
    task([1], { at: 1 }),
    task([1], { at: 5, blocked: true }),
    task([1], { at: 7 }),
  ]);
  expect(simplifiedGraph(schedule)).toEqual({ nodes: [[0, 1], [2], [3]], arcs: [{ from: 0, to: 2, gap: 2 }] });
});

describe.each(SHAPES)('%s', (_, shape) => {
  test('two tasks share a node exactly when zero gaps lead from each to the other', () =>
    forRandomProblems(200, shape, (problem) => {
      const schedule = load(problem);
      const arcs = plainGraph(schedule).arcs.filter(({ from }) => !cannotMove(problem, from));
      const to = problem.tasks.map((_, id) => distancesTo(arcs, [id]));
      const { nodes } = simplifiedGraph(schedule);
      for (const id of placedIds(problem)) {
        const group = placedIds(problem).filter((other) => to[id](other) === 0 && to[other](id) === 0);
        expect(nodes.filter((node) => node.includes(id))).toEqual([group]);
      }
    }));

  test('the shortest path to a blocked node is the maximum postponement', () =>
    forRandomProblems(200, { ...shape, deadlines: 0 }, (problem) => {
      const schedule = load(problem);
      const { nodes, arcs } = simplifiedGraph(schedule);
      const distance = distancesTo(arcs, [CLOSED, ...placedIds(problem).filter((id) => cannotMove(problem, id))]);
      const { amounts } = new Slack(schedule);
      for (const node of nodes) for (const id of node) expect(amounts[id]).toBe(distance(node[0]));
    }));
});
