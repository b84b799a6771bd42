import { describe, expect, test } from 'vitest';
import { freeSlack, pushedAtOnce } from '../../../src/scheduling/explain/first-pushes.js';
import { Nodes } from '../../../src/scheduling/explain/nodes.js';
import { PartGraph } from '../../../src/scheduling/explain/part-graph.js';
import { Slack } from '../../../src/scheduling/explain/slack.js';
import { cannotMove, placedIds, startsIn } from '../../support/legal.js';
import { forRandomProblems, SHAPES } from '../../support/random.js';
import { BREAKS, load, scheduleOf, task } from '../build.js';
import { referencePostpone } from '../reference.js';

const FAR = 1000;

/** Each task can be postponed by its amount with a result that is `acceptable`, and not by one tick more. */
function expectTight(problem, amountOf, acceptable = (_starts, _id) => true) {
  for (const id of placedIds(problem)) {
    const works = (by) => {
      const starts = referencePostpone(problem, id, by);
      return starts !== undefined && acceptable(starts, id);
    };
    const amount = amountOf(id);
    expect(works(Math.min(amount, FAR))).toBe(true);
    if (amount !== Infinity) expect(works(amount + 1)).toBe(false);
  }
}

describe.each(SHAPES)('%s', (_, shape) => {
  test('postponing by the maximum works, and one tick more does not', () =>
    forRandomProblems(200, shape, (problem) => {
      const { amounts } = new Slack(load(problem));
      expectTight(problem, (id) => amounts[id]);
    }));

  test('the harmless slack ends where some task becomes late, or later', () =>
    forRandomProblems(200, shape, (problem) => {
      const { amounts } = new Slack(load(problem), true);
      const harmless = (starts) =>
        problem.tasks.every(
          ({ length, due }, id) => starts[id] === startsIn(problem)[id] || starts[id] + length <= due,
        );
      expectTight(problem, (id) => amounts[id], harmless);
    }));

  test('the free slack ends where another task moves', () =>
    forRandomProblems(200, shape, (problem) => {
      const schedule = load(problem);
      const alone = (starts, id) => starts.every((start, other) => other === id || start === startsIn(problem)[other]);
      expectTight(problem, (id) => freeSlack(new Nodes(new PartGraph(schedule)), id), alone);
    }));

  test('the tasks pushed at once are those that one tick moves', () =>
    forRandomProblems(200, shape, (problem) => {
      const schedule = load(problem);
      for (const id of placedIds(problem).filter((each) => !cannotMove(problem, each))) {
        const starts = referencePostpone(problem, id, 1);
        if (!starts) continue;
        const moved = placedIds(problem).filter((other) => other !== id && starts[other] !== startsIn(problem)[other]);
        expect(new Set(pushedAtOnce(new Nodes(new PartGraph(schedule)), id, Infinity))).toEqual(new Set(moved));
      }
    }));
});

test('names the chain that limits a task', () => {
  const slack = new Slack(
    scheduleOf([task([1], { at: 0 }), task([1], { at: 2 }), task([1], { at: 5, blocked: true })]),
  );
  expect([...slack.amounts]).toEqual([3, 2, 0]);
  expect(slack.chain(0)).toEqual([0, 1, 2]);
  expect(slack.chain(0, 1)).toEqual([0, 1]);
  expect(slack.limit(0)).toEqual({ task: 2, part: 0, kind: 'blocked' });
});

test('a deadline or a closed period ends a chain too', () => {
  const rows = [task([1], { at: 0 }), task([1], { at: 2, deadline: 4 }), task([1], { at: 5 })];
  expect(new Slack(scheduleOf(rows)).limit(0)).toEqual({ task: 1, part: 0, kind: 'deadline' });
  expect(new Slack(scheduleOf(rows)).limit(2)).toBeUndefined();
  expect(new Slack(scheduleOf(rows, BREAKS)).limit(2)).toEqual({ task: 2, part: 0, kind: 'closed' });
});
