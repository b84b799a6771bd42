import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/scheduling/engine/budget.js';
import { Reorder } from '../../../src/scheduling/insert/improve/reorder.js';
import { Rework } from '../../../src/scheduling/insert/improve/rework.js';
import { Sweeps } from '../../../src/scheduling/insert/improve/sweeps.js';
import { Incumbent } from '../../../src/scheduling/insert/incumbent.js';
import { repair } from '../../../src/scheduling/insert/repair.js';
import { Random } from '../../support/random.js';
import { snapshot } from '../build.js';
import { forWorlds, TIME_LIMIT } from './bridge.js';
import { disturb, excused, repairScopes } from './history.js';
import { insertionScopes, isLegal } from './scope.js';

/** Judges all that the methods offer, better or not. Returns whether the last of them offered anything. */
function offersAreLegal(methods, trial, request, world, scopes) {
  const { schedule } = trial;
  const [incumbent, before] = [new Incumbent(schedule), snapshot(schedule)];
  let offers = 0;
  incumbent.offer = (solution) => {
    if (solution === undefined) return false;
    const places = trial.placesAfter(solution);
    // The brute force knows only whole ticks of its own, and a poor outcome may use the product's finer ones.
    if (!places.every((place) => place?.starts.every(Number.isInteger) ?? true)) return false;
    expect(isLegal(world, scopes, places), `${JSON.stringify(places)} is legal`).toBe(true);
    offers++;
    return Incumbent.prototype.offer.call(incumbent, solution);
  };
  for (const [Method, runs] of methods) {
    const method = new Method({ schedule, request, incumbent, budget: new Budget(), random: new Random(trial.seed) });
    offers = 0;
    for (let left = runs; left > 0 && method.applies(); left--) method.run();
  }
  expect(snapshot(schedule)).toEqual(before);
  return offers > 0;
}

describe.each([
  ['reorder', [[Reorder, 6]]],
  ['sweep', [[Sweeps, 3]]],
  [
    'rework',
    [
      [Reorder, 1],
      [Rework, 26],
    ],
  ],
])('whatever %s offers is legal', (_, methods) => {
  test.each([false, true])('in an insertion (at a given start: %s)', TIME_LIMIT, (isFixed) => {
    const check = (trial) => {
      const { schedule, ticks } = trial;
      const world = excused(trial.world, true);
      const id = world.jobs.findIndex(({ place }) => place === undefined);
      const at = isFixed ? Math.max(world.now, world.jobs[id].release) : undefined;
      if (at * ticks > schedule.latestStart(id)) return false;
      const request = {
        pending: schedule.groupOf(id),
        pin: isFixed ? { task: id, part: 0, at: at * ticks } : undefined,
      };
      return offersAreLegal(methods, trial, request, world, insertionScopes(world, id, at));
    };
    const sometimes = (world, seed) => (seed % 2 === 0 ? disturb(world, seed) : world);
    expect(forWorlds(100, { placed: 5, pending: 2 }, check, sometimes)).toBeGreaterThan(0.05);
  });

  test('in a repair', TIME_LIMIT, () => {
    const check = (trial) => {
      if (!repair(trial.schedule).solution?.size) return false;
      const world = excused(trial.world, false);
      return offersAreLegal(methods, trial, { pending: [], repair: { forward: 0 } }, world, repairScopes(world));
    };
    expect(forWorlds(150, { placed: 6, pending: 0 }, check, disturb)).toBeGreaterThan(0.05);
  });
});
