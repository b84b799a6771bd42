import { expect, test } from 'vitest';
import { Budget } from '../../../src/scheduling/engine/budget.js';
import { BestPlan } from '../../../src/scheduling/plan/best-plan.js';
import { freeTasks } from '../../../src/scheduling/plan/free-tasks.js';
import { Horizon } from '../../../src/scheduling/plan/moves/horizon.js';
import { groupsByUrgency } from '../../../src/scheduling/plan/moves/rolling-horizon.js';
import { forWorlds, TIME_LIMIT } from './bridge.js';
import { isLegal, planScopes } from './scope.js';

test.each([
  ['plan', false, { placed: 2, pending: 4 }],
  ['replan', true, { placed: 4, pending: 2 }],
])('a horizon of any size gives a legal %s, though the board changes between turns', TIME_LIMIT, (_, replan, mix) => {
  const whole = forWorlds(300, mix, (trial) => {
    const { schedule, world, seed } = trial;
    const best = new BestPlan(schedule, freeTasks(schedule, replan), 'delay');
    const groups = groupsByUrgency(best);
    if (groups.length < 2 || groups.flat().length < best.ids.length) return false;
    const level = seed % 5 < 2 ? 'overrun' : 'delay';
    const horizon = new Horizon({ best, budget: new Budget() }, level, groups, 1 + (seed % 12), 100_000);
    let ending = horizon.roll(101);
    for (; ending === undefined; ending = horizon.roll(101)) best.lay([]);
    if (ending !== 'whole') return false;
    if (level === 'overrun' && best.costOf(horizon.placements).overrun > 0) return false;
    const places = trial.placesAfter(new Map(best.ids.map((id, index) => [id, horizon.placements[index]])));
    expect(isLegal(world, planScopes(world, replan), places), JSON.stringify(places)).toBe(true);
    return true;
  });
  expect(whole).toBeGreaterThan(0.05);
});
