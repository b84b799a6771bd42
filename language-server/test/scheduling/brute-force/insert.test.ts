import { expect, test } from 'vitest';
import { insert } from '../../../src/scheduling/insert/insert.js';
import { succeeded } from '../../../src/scheduling/insert/outcome.js';
import { snapshot } from '../build.js';
import { expectBest, forWorlds, TIME_LIMIT, type Trial } from './bridge.js';
import { insertionScopes, isLegal } from './scope.js';
import { bruteForce, DELAY, LAST_NEW_END, POSTPONEMENT } from './search.js';

const MIX = { placed: 3, pending: 2 };

/** Inserts the first pending job, at a given start if so asked. */
function run({ world, schedule, seed, ticks }: Trial, algorithm, isFixed: boolean) {
  const id = world.jobs.findIndex(({ place }) => place === undefined);
  const at = isFixed ? Math.max(world.now, world.jobs[id].release) + (seed % 5) : undefined;
  const before = snapshot(schedule);
  const outcome = insert(schedule, id, algorithm, { at: isFixed ? at * ticks : undefined });
  expect(snapshot(schedule)).toEqual(before);
  const pushes = succeeded(outcome) && [...outcome.solution.keys()].some((each) => schedule.isPlaced(each));
  return { outcome, pushes, scopes: insertionScopes(world, id, at) };
}

test.each([
  ['anywhere', false],
  ['at a given start', true],
])('best takes the least delay, then postponement, then last end: %s', TIME_LIMIT, (_, isFixed) => {
  const pushing = forWorlds(150, MIX, (trial) => {
    const { outcome, pushes, scopes } = run(trial, 'best', isFixed);
    expectBest(trial, scopes, [DELAY, POSTPONEMENT, LAST_NEW_END], outcome);
    return pushes;
  });
  expect(pushing).toBeGreaterThan(0.1);
});

test.each([
  ['ia1', false],
  ['ia1', true],
  ['ia2', false],
  ['ia2', true],
])('%s obeys every rule, and claims no more than is true (at a given start: %s)', TIME_LIMIT, (algorithm, isFixed) => {
  const pushing = forWorlds(200, MIX, (trial) => {
    const { outcome, pushes, scopes } = run(trial, algorithm, isFixed);
    if (outcome.status === 'infeasible') expect(bruteForce(trial.world, { scopes, horizon: 60 })).toBeUndefined();
    if (succeeded(outcome)) expect(isLegal(trial.world, scopes, trial.placesAfter(outcome.solution))).toBe(true);
    return pushes;
  });
  expect(pushing).toBeGreaterThan(0.05);
});
