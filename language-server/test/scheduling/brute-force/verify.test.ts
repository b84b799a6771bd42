import { expect, test } from 'vitest';
import { brokenRule } from '../../../src/scheduling/model/verify.js';
import { Random } from '../../support/random.js';
import { forWorlds, TIME_LIMIT } from './bridge.js';
import { insertionScopes, isLegal, planScopes } from './scope.js';
import { bruteForce } from './search.js';
import { choicesOf, type Places, type World } from './world.js';

/** With one job's members, or some of its parts, a little different. */
function nudged(world: World, places: Places, random: Random): Places {
  const id = random.int(0, places.length - 1);
  if (places[id] === undefined) return places;
  const by = random.int(-2, 2);
  const starts = places[id].starts.map((start) => start + (random.chance(0.6) ? by : 0));
  const members = choicesOf(world, world.jobs[id]).map((name, at) =>
    random.chance(0.2) ? world.choices[name][random.int(0, 1)] : places[id].members[at],
  );
  return places.with(id, { starts, members });
}

test.each(['insert', 'plan', 'replan'])('the check of a result agrees with the rules: %s', TIME_LIMIT, (freedom) => {
  const mixed = forWorlds(80, { placed: 3, pending: 2 }, (trial) => {
    const { world, seed } = trial;
    const [id] = trial.analysis.pending();
    const scopes = freedom === 'insert' ? insertionScopes(world, id) : planScopes(world, freedom === 'replan');
    const legal = bruteForce(world, { scopes, horizon: 35 });
    if (legal === undefined) return false;
    const random = new Random(seed);
    const verdicts = Array.from({ length: 25 }, () => {
      const places = nudged(world, legal, random);
      const rule = brokenRule(trial.schedule, trial.solutionOf(places), freedom);
      expect(rule === undefined, `${JSON.stringify(places)}: ${rule}`).toBe(isLegal(world, scopes, places));
      return rule === undefined;
    });
    return new Set(verdicts).size === 2;
  });
  expect(mixed).toBeGreaterThan(0.3);
});
