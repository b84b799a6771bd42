import { expect, test } from 'vitest';
import { best } from '../../../src/scheduling/insert/best.js';
import { succeeded } from '../../../src/scheduling/insert/outcome.js';
import { repair } from '../../../src/scheduling/insert/repair.js';
import { tightened } from '../../../src/scheduling/insert/tighten.js';
import { postponementOf } from '../../../src/scheduling/model/objective.js';
import { brokenRule } from '../../../src/scheduling/model/verify.js';
import { Schedule } from '../../../src/scheduling/occupancy/schedule.js';
import { startsAfter, violations } from '../../support/legal.js';
import { forRandomProblems, SHAPES } from '../../support/random.js';
import { snapshot } from '../build.js';
import { bruteForce, costsOf } from '../insert/rigid-brute-force.js';
import { expectBest, forWorlds, TIME_LIMIT } from './bridge.js';
import { disturb } from './history.js';
import { insertionScopes } from './scope.js';
import { DELAY, LAST_NEW_END, POSTPONEMENT } from './search.js';

// At this pace a small case goes through all that only a long search would: beams, reworking, and ties broken at once.
const HASTY = { turn: 40, longRound: -1 };

test.each(SHAPES)('the pace does not change what is proved of rigid tasks: %s', TIME_LIMIT, (_, shape) =>
  forRandomProblems(100, { ...shape, tasks: 5 }, (problem) => {
    const outcome = best(new Schedule(problem), { pending: [problem.pending] }, {}, HASTY);
    const least = bruteForce(problem);
    expect(outcome.status).toBe(least === undefined ? 'infeasible' : 'optimal');
    if (!succeeded(outcome)) return;
    expect(violations(problem, outcome.solution)).toEqual([]);
    expect(costsOf(problem, startsAfter(problem, outcome.solution))).toEqual(least);
  }),
);

test.each([false, true])('nor of tasks that stretch, choose and link (at a given start: %s)', TIME_LIMIT, (isFixed) => {
  forWorlds(150, { placed: 3, pending: 2 }, (trial) => {
    const { world, schedule, ticks } = trial;
    const id = world.jobs.findIndex(({ place }) => place === undefined);
    const at = isFixed ? Math.max(world.now, world.jobs[id].release) : undefined;
    if (at * ticks > schedule.latestStart(id)) return false;
    const pin = isFixed ? { task: id, part: 0, at: at * ticks } : undefined;
    const before = snapshot(schedule);
    const pending = schedule.groupOf(id);
    const found = best(schedule, { pending, pin }, {}, HASTY);
    const outcome = succeeded(found) ? tightened(schedule, found, pending, pin?.task) : found;
    expect(snapshot(schedule)).toEqual(before);
    expectBest(trial, insertionScopes(world, id, at), [DELAY, POSTPONEMENT, LAST_NEW_END], outcome);
    return true;
  });
});

test('nor of a repair', TIME_LIMIT, () => {
  const check = ({ schedule }) => {
    const steady = best(schedule, { pending: [], repair: { forward: 0 } });
    const hasty = best(schedule, { pending: [], repair: { forward: 0 } }, {}, HASTY);
    expect(hasty.status).toBe(steady.status);
    if (!succeeded(hasty) || !succeeded(repair(schedule))) return false;
    expect(brokenRule(schedule, hasty.solution, 'repair')).toBeUndefined();
    expect(hasty.addedDelay).toBe(steady.addedDelay);
    expect(postponementOf(schedule, hasty.solution)).toBe(postponementOf(schedule, steady.solution));
    return hasty.solution.size > 0;
  };
  expect(forWorlds(400, { placed: 4, pending: 0 }, check, disturb)).toBeGreaterThan(0.1);
});
