import { expect, test } from 'vitest';
import { FlexibilityGraph } from '../../../src/scheduling/explain/flexibility-graph.js';
import { plainGraph } from '../../../src/scheduling/explain/simplified-graph.js';
import { Slack } from '../../../src/scheduling/explain/slack.js';
import { placedIds, startsAfter, startsIn, withStarts } from '../../support/legal.js';
import { forRandomProblems, Random, SHAPES } from '../../support/random.js';
import { load, scheduleOf, task } from '../build.js';
import { referencePostpone } from '../reference.js';

test('an arc holds the least gap between two tasks', () => {
  const graph = new FlexibilityGraph(scheduleOf([task([1, 9, 1], { at: 0 }), task([1, 7, 1], { at: 4 })]));
  expect(graph.arcsFrom(0)).toEqual([{ from: 0, to: 1, gap: 1 }]);
  expect(graph.arcsFrom(1)).toEqual([{ from: 1, to: 0, gap: 5 }]);
});

test.each(SHAPES)('the graph updated in place equals one built anew: %s', (_, shape) =>
  forRandomProblems(200, shape, (problem) => {
    const random = new Random(problem.seed);
    const graph = new FlexibilityGraph(load(problem));
    const placed = placedIds(problem);
    let current = problem;
    for (const id of placed) {
      const by = random.int(0, Math.min(6, new Slack(load(current)).amounts[id]));
      expect(graph.postpone(id, by, id)).toBeUndefined();
      current = withStarts(problem, referencePostpone(current, id, by));
      expect(startsAfter(problem, graph.moved())).toEqual(startsIn(current));
      expect(new Set(placed.flatMap((each) => graph.arcsFrom(each)))).toEqual(new Set(plainGraph(load(current)).arcs));
    }
  }),
);

test.each(SHAPES)('a push past the maximum postponement meets an obstacle: %s', (_, shape) =>
  forRandomProblems(200, shape, (problem) => {
    const schedule = load(problem);
    new Slack(schedule).amounts.forEach((amount, id) => {
      if (amount !== Infinity) expect(new FlexibilityGraph(schedule).postpone(id, amount + 1, id)).toBeDefined();
    });
  }),
);
