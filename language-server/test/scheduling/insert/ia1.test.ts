import { describe, expect, test } from 'vitest';
import { ia1, resolveOverlaps } from '../../../src/scheduling/insert/ia1.js';
import { insert } from '../../../src/scheduling/insert/insert.js';
import { succeeded } from '../../../src/scheduling/insert/outcome.js';
import { CLOSED } from '../../../src/scheduling/occupancy/fit.js';
import { isStuck, violations } from '../../support/legal.js';
import { forRandomProblems, SHAPES } from '../../support/random.js';
import { BREAKS, load, scheduleOf, startsOf, task } from '../build.js';
import { referenceFit, referenceIa1 } from '../reference.js';

describe.each(SHAPES)('%s', (_, shape) => {
  test.each([0, 0.4])('equals sorting again at each step, with a share of %s overlapping', (overlaps) =>
    forRandomProblems(300, { ...shape, overlaps }, (problem) => {
      const schedule = load(problem);
      const id = problem.pending;
      // The paper has no rule for clashes among what cannot move, so there any legal result will do.
      if ([...schedule.clashing].some((each) => isStuck(problem, each))) {
        const outcome = ia1(schedule, id);
        if (succeeded(outcome)) expect(violations(problem, outcome.solution)).toEqual([]);
        return;
      }
      for (const at of [3, 8, 13]) {
        expect(startsOf(problem, ia1(schedule, id, { at }))).toEqual(referenceIa1(problem, { id, at }));
      }
      expect(startsOf(problem, resolveOverlaps(schedule))).toEqual(referenceIa1(problem));
    }),
  );

  test('with no deadline on a placed task, takes the first start that fits between the blocked tasks', () =>
    forRandomProblems(400, { ...shape, deadlines: 0, blocked: 0.5 }, (problem) => {
      const id = problem.pending;
      const { length, deadline } = problem.tasks[id];
      const fit = referenceFit(problem, id);
      const outcome = insert(load(problem), id, 'ia1');
      if (fit + length <= deadline) expect(outcome.solution?.get(id).starts[0]).toBe(fit);
      else expect(outcome.status).toBe('infeasible');
    }));
});

test('two equal tasks do not leapfrog', () => {
  const schedule = scheduleOf([task([2, 1, 2], { at: 0 }), task([2, 1, 2], { at: 0 })]);
  expect(startsOf(schedule, resolveOverlaps(schedule))).toEqual([0, 5]);
});

test('a task jumps over a blocked one', () => {
  const schedule = scheduleOf([task([2], { at: 0 }), task([2], { at: 2, blocked: true }), task([1])]);
  expect(startsOf(schedule, ia1(schedule, 2))).toEqual([4, 2, 0]);
});

test("tries a later start when a placed task's deadline rules out the first", () => {
  const schedule = scheduleOf([task([2], { at: 0, deadline: 2 }), task([1])]);
  expect(startsOf(schedule, ia1(schedule, 1))).toEqual([0, 2]);
});

test("a failure on a placed task's deadline proves nothing", () => {
  const schedule = scheduleOf([task([2], { at: 0, deadline: 2 }), task([1], { deadline: 2 })]);
  expect(insert(schedule, 1, 'ia1').status).toBe('not-found');
});

test('fails on a placed task that no open period can hold, and does not postpone it for ever', () => {
  const schedule = scheduleOf([task([9], { at: 0 })], BREAKS);
  let checks = 0;
  const outcome = resolveOverlaps(schedule, { shouldStop: () => ++checks > 100 });
  expect(outcome.obstacle).toEqual({ kind: 'blocked', task: 0, other: CLOSED });
});

test('tells each step', () => {
  const steps = [];
  const schedule = scheduleOf([task([2], { at: 0 }), task([2], { at: 2, deadline: 4 }), task([1])]);
  ia1(schedule, 2, { at: 0, onStep: (step) => steps.push(step) });
  expect(steps).toEqual([
    { kind: 'try', task: 2, start: 0 },
    { kind: 'postpone', task: 0, from: 0, to: 1, clears: 2 },
    { kind: 'fail', obstacle: { kind: 'deadline', task: 1 } },
  ]);
});
