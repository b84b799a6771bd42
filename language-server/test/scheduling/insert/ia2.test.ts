import { expect, test } from 'vitest';
import { ia2 } from '../../../src/scheduling/insert/ia2.js';
import { insert } from '../../../src/scheduling/insert/insert.js';
import { placedIds, runsAt, startsIn } from '../../support/legal.js';
import { forRandomProblems, SHAPES } from '../../support/random.js';
import { BREAKS, load, scheduleOf, startsOf, task } from '../build.js';
import { referenceIa2 } from '../reference.js';

test.each(SHAPES)('pushes by exactly what keeps the order: %s', (_, shape) =>
  forRandomProblems(300, shape, (problem) => {
    const schedule = load(problem);
    for (const at of [3, 8, 13, 21]) {
      const outcome = ia2(schedule, problem.pending, { at });
      expect(startsOf(problem, outcome)).toEqual(referenceIa2(problem, problem.pending, at));
    }
  }),
);

test('takes the first candidate that works: the earliest start, then the end of each later run', () =>
  forRandomProblems(400, { deadlines: 0.3 }, (problem) => {
    const { tasks, now, pending } = problem;
    const starts = startsIn(problem);
    const { release, length, deadline } = tasks[pending];
    const earliest = Math.max(now, release);
    const ends = placedIds(problem).flatMap((id) => runsAt(tasks[id], starts[id]).map((run) => run.end));
    const candidates = [earliest, ...ends].filter((at) => at >= earliest && at + length <= deadline);
    const expected = candidates.sort((a, b) => a - b).map((at) => referenceIa2(problem, pending, at));
    expect(startsOf(problem, ia2(load(problem), pending))).toEqual(expected.find(Boolean));
  }));

test.each(SHAPES)('always finds a place for a task with no deadline: %s', (_, shape) =>
  forRandomProblems(400, { ...shape, blocked: 0.7 }, (problem) => {
    const tasks = problem.tasks.with(problem.pending, { ...problem.tasks[problem.pending], deadline: Infinity });
    expect(ia2(load({ ...problem, tasks }), problem.pending).status).toBe('feasible');
  }),
);

test('never pushes a task onto a new run that is already placed', () => {
  const schedule = scheduleOf([task([1, 3, 1], { at: 0 }), task([1, 2, 1])]);
  expect(ia2(schedule, 1, { at: 1 }).obstacle).toEqual({ kind: 'blocked', task: 0, other: 1 });
});

test('waits for a closed period to end', () => {
  const schedule = scheduleOf([task([3], { release: 6 })], BREAKS);
  expect(startsOf(schedule, ia2(schedule, 0))).toEqual([10]);
});

test('its failure is no proof, since a task may jump', () => {
  const schedule = scheduleOf([task([2], { at: 0 }), task([2], { at: 2, blocked: true }), task([1], { deadline: 1 })]);
  expect(insert(schedule, 2, 'ia2').status).toBe('not-found');
  expect(insert(schedule, 2, 'ia1').status).toBe('feasible');
});

test('refuses a schedule with overlaps, which has no order to keep', () => {
  const schedule = scheduleOf([task([2], { at: 0 }), task([2], { at: 1 }), task([1])]);
  expect(ia2(schedule, 2).obstacle).toEqual({ kind: 'clashes' });
});
