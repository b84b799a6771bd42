import { expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { concessionEdits } from '../../../src/language/edits/concession-edits.js';
import { applyEdits } from '../../../src/language/edits/edits.js';
import { conceded } from '../../../src/scheduling/explain/concede.js';
import { offers } from '../../../src/scheduling/explain/concessions.js';
import { insert } from '../../../src/scheduling/insert/insert.js';
import { succeeded } from '../../../src/scheduling/insert/outcome.js';
import { repair } from '../../../src/scheduling/insert/repair.js';
import { Schedule } from '../../../src/scheduling/occupancy/schedule.js';
import { plan } from '../../../src/scheduling/plan/plan.js';
import { snapshot } from '../build.js';
import { expectBest, forWorlds, TIME_LIMIT, Trial } from './bridge.js';
import { disturb, excused, repairScopes } from './history.js';
import { insertionScopes, isLegal, planScopes } from './scope.js';
import { DELAY, LAST_END, LAST_NEW_END, POSTPONEMENT } from './search.js';

const disturbed = (count, mix, check) => forWorlds(count, mix, check, disturb);

/** The same trial, judged in a world that no longer asks for what is excused. */
const judged = (trial: Trial, stuckToo: boolean): Trial =>
  Object.assign(Object.create(Trial.prototype), trial, { world: excused(trial.world, stuckToo) });

test('a repair takes the least delay, then the least postponement', TIME_LIMIT, () => {
  const moving = disturbed(200, { placed: 3, pending: 0 }, (trial) => {
    const before = snapshot(trial.schedule);
    const outcome = repair(trial.schedule);
    expect(snapshot(trial.schedule)).toEqual(before);
    const lenient = judged(trial, false);
    expectBest(lenient, repairScopes(lenient.world), [DELAY, POSTPONEMENT], outcome);
    return succeeded(outcome) && outcome.solution.size > 0;
  });
  expect(moving).toBeGreaterThan(0.15);
});

test('an insertion works round what is past or stuck', TIME_LIMIT, () => {
  const workedRound = disturbed(300, { placed: 3, pending: 1 }, (trial) => {
    const { schedule } = trial;
    if (schedule.violating.size === 0) return false;
    const lenient = judged(trial, true);
    const id = trial.world.jobs.findIndex(({ place }) => place === undefined);
    const scopes = insertionScopes(lenient.world, id);
    expectBest(lenient, scopes, [DELAY, POSTPONEMENT, LAST_NEW_END], insert(schedule, id, 'best'));
    for (const algorithm of schedule.mendable.size === 0 ? ['ia1', 'ia2'] : []) {
      const outcome = insert(schedule, id, algorithm);
      if (succeeded(outcome)) expect(isLegal(lenient.world, scopes, trial.placesAfter(outcome.solution))).toBe(true);
    }
    return schedule.mendable.size === 0;
  });
  expect(workedRound).toBeGreaterThan(0.1);
});

test.each([false, true])('a plan works round what is past or stuck (replan: %s)', TIME_LIMIT, (replan) => {
  const workedRound = disturbed(200, { placed: 2, pending: 1 }, (trial) => {
    const { schedule } = trial;
    if (schedule.violating.size === 0 || (!replan && schedule.mendable.size > 0)) return false;
    const lenient = judged(trial, true);
    const found = plan(schedule, { objective: 'delay', replan, seed: 1, work: 3e7 });
    return expectBest(lenient, planScopes(lenient.world, replan), [DELAY, LAST_END], found) !== undefined;
  });
  expect(workedRound).toBeGreaterThan(0.05);
});

test('each concession is the smallest of its kind, and its edit leaves nothing to repair', TIME_LIMIT, () => {
  let hopeless = 0;
  const offered = disturbed(120, { placed: 3, pending: 0 }, ({ analysis, schedule }) => {
    if (repair(schedule).status !== 'infeasible') return false;
    const found = offers(schedule, undefined);
    for (const offer of found) {
      const after = new Analysis(applyEdits(analysis.text, concessionEdits(analysis, offer)));
      expect(repair(after.schedule)).toMatchObject({ status: 'optimal', solution: new Map() });
      for (const [index, each] of offer.concessions.entries()) {
        const less = offer.concessions.toSpliced(index, 1, ...(each.by > 1 ? [{ ...each, by: each.by - 1 }] : []));
        expect(repair(new Schedule(conceded(schedule, less))).status).toBe('infeasible');
      }
    }
    if (found.length === 0) hopeless++;
    return found.length > 0;
  });
  expect(offered).toBeGreaterThan(0.1);
  expect(hopeless).toBe(0);
});
