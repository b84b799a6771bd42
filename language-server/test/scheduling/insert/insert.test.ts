import { describe, expect, test } from 'vitest';
import { resolveOverlaps } from '../../../src/scheduling/insert/ia1.js';
import { ALGORITHMS, insert } from '../../../src/scheduling/insert/insert.js';
import { succeeded } from '../../../src/scheduling/insert/outcome.js';
import { totalDelay } from '../../../src/scheduling/model/objective.js';
import { cannotMove, delayOf, placedIds, startsAfter, startsIn, violations, withStarts } from '../../support/legal.js';
import { forRandomProblems, SHAPES } from '../../support/random.js';
import { BREAKS, load, scheduleOf, snapshot, startsOf, task } from '../build.js';

/** The overlaps among what cannot move, which a search works round. */
function unmendable(problem) {
  const placements = problem.placements.map((each, id) => (cannotMove(problem, id) ? each : undefined));
  return violations({ ...problem, placements }, new Map());
}

describe.each(ALGORITHMS)('%s', (algorithm) => {
  test.each(SHAPES)('gives legal outcomes, and their true delay: %s', (_, shape) => {
    let pushes = 0;
    forRandomProblems(400, shape, (problem) => {
      const schedule = load(problem);
      const outcome = insert(schedule, problem.pending, algorithm);
      if (!succeeded(outcome)) return;
      const starts = startsAfter(problem, outcome.solution);
      expect(outcome.solution.has(problem.pending)).toBe(true);
      expect(violations(problem, outcome.solution)).toEqual([]);
      expect(Number(outcome.addedDelay)).toBe(delayOf(problem, starts) - delayOf(problem, startsIn(problem)));

      schedule.apply(outcome.solution);
      expect(snapshot(schedule)).toEqual(snapshot(load(withStarts(problem, starts))));
      expect(Number(totalDelay(schedule.tasks, schedule.placements))).toBe(delayOf(problem, starts));
      if (outcome.solution.size > 1) pushes++;
    });
    expect(pushes).toBeGreaterThan(40);
  });

  test.each(SHAPES)('keeps a placed task where it is, and makes room: %s', (_, shape) =>
    forRandomProblems(150, { ...shape, overlaps: 0.3 }, (problem) => {
      const schedule = load(problem);
      for (const id of placedIds(problem)) {
        const outcome = insert(schedule, id, algorithm, { at: startsIn(problem)[id] });
        if (!succeeded(outcome)) continue;
        const starts = startsAfter(problem, outcome.solution);
        expect(starts[id]).toBe(startsIn(problem)[id]);
        expect(violations(problem, outcome.solution)).toEqual(unmendable(problem));
        expect(unmendable(problem)).not.toContain(`task ${id} overlaps`);
        expect(Number(outcome.addedDelay)).toBe(delayOf(problem, starts) - delayOf(problem, startsIn(problem)));
      }
    }),
  );

  test.each(SHAPES)('leaves the schedule as it is: %s', (_, shape) =>
    forRandomProblems(150, { ...shape, overlaps: 0.15 }, (problem) => {
      const schedule = load(problem);
      const before = snapshot(schedule);
      insert(schedule, problem.pending, algorithm);
      resolveOverlaps(schedule);
      for (const id of placedIds(problem)) insert(schedule, id, algorithm, { at: startsIn(problem)[id] + (id % 3) });
      expect(snapshot(schedule)).toEqual(before);
    }),
  );

  test('refuses a start outside the window', () => {
    const schedule = scheduleOf([task([2], { release: 3, deadline: 10 })]);
    expect(insert(schedule, 0, algorithm, { at: 2 }).obstacle).toEqual({ kind: 'early', task: 0 });
    expect(insert(schedule, 0, algorithm, { at: 9 }).obstacle).toEqual({ kind: 'deadline', task: 0 });
    expect(startsOf(schedule, insert(schedule, 0, algorithm, { at: 8 }))).toEqual([8]);
  });

  test('refuses to move a blocked task', () => {
    const schedule = scheduleOf([task([2], { at: 0, blocked: true })]);
    expect(insert(schedule, 0, algorithm, { at: 1 }).obstacle).toMatchObject({ kind: 'blocked', task: 0 });
  });

  test('gives up on a run that is longer than any open period', () =>
    expect(succeeded(insert(scheduleOf([task([9])], BREAKS), 0, algorithm))).toBe(false));
});

test.each(['ia1', 'ia2'])('%s stops when it is asked to', (algorithm) => {
  const schedule = scheduleOf([task([2], { at: 0, deadline: 2 }), task([1])]);
  expect(insert(schedule, 1, algorithm, { shouldStop: () => true })).toEqual({
    status: 'not-found',
    obstacle: { kind: 'stopped' },
  });
});
