import { describe, expect, test } from 'vitest';
import { plan } from '../../../src/scheduling/plan/plan.js';
import { expectBest, forWorlds, TIME_LIMIT } from './bridge.js';
import { planScopes } from './scope.js';
import { DELAY, LAST_END, MOVES } from './search.js';

describe.each([
  ['delay', [DELAY, LAST_END, MOVES]],
  ['makespan', [LAST_END]],
  ['moves', [DELAY, MOVES]],
])('by %s', (objective, levels) => {
  test.each([
    ['plan', false, { placed: 2, pending: 3 }],
    ['replan', true, { placed: 3, pending: 1 }],
  ])('a small %s is proved, and is the best there is', TIME_LIMIT, (_, replan, mix) => {
    const feasible = forWorlds(80, mix, (trial) => {
      const found = plan(trial.schedule, { objective, replan, seed: 1, work: 3e7 });
      return expectBest(trial, planScopes(trial.world, replan), levels, found) !== undefined;
    });
    expect(feasible).toBeGreaterThan(0.25);
  });
});
