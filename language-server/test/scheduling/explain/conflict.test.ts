import { expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { describeConflict, describeInfeasibility } from '../../../src/language/messages/describe-infeasibility.js';
import { unlessCrowding } from '../../../src/scheduling/explain/crowding.js';
import { blockedOut, infeasibleTasks, quickTestIsExact } from '../../../src/scheduling/explain/feasibility.js';
import { planConflict } from '../../../src/scheduling/explain/plan-conflict.js';
import { relaxed } from '../../../src/scheduling/explain/relax.js';
import { rulesAmong } from '../../../src/scheduling/explain/rules.js';
import { anyPlace } from '../../../src/scheduling/insert/any-place.js';
import { ia1 } from '../../../src/scheduling/insert/ia1.js';
import { CLOSED } from '../../../src/scheduling/occupancy/fit.js';
import { load } from '../build.js';
import { forMixedProblems } from '../random-mixed.js';

function verdict(text: string) {
  const analysis = new Analysis(text);
  expect(analysis.model.flaws).toEqual([]);
  const [id] = analysis.pending();
  const proof = infeasibleTasks(analysis.schedule, [id]).get(id);
  return proof && describeInfeasibility(analysis.model, id, proof);
}

test('the quick test claims nothing where a wait can stretch around the obstacle', () => {
  const text = 'task new deadline 6 { run 1 idle 1 to 4 run 1 } task b at 1 blocked { run 4 }';
  const { schedule } = new Analysis(text);
  expect([quickTestIsExact(schedule), blockedOut(schedule, 0), verdict(text)]).toEqual([false, undefined, undefined]);
});

test("names a wait's longest", () =>
  expect(verdict('task new deadline 6 { run 1 idle 1 to 3 "soak" run 1 } task b at 1 blocked { run 4 }')).toBe(
    'new cannot end by 6: for it and b, these rules cannot all hold: new must end by 6; "soak" of new lasts at most 3; ' +
      'b is blocked at 1; runs that name no resource go one at a time. The earliest deadline that works is 8.',
  ));

test("names a pool's capacity and a cleanup, and leaves the bystanders out", () =>
  expect(
    verdict(`resource oven capacity 2 cleanup 2
      task a at 0 blocked { run 4 on 2 of oven }
      task far at 30 blocked { run 4 on oven }
      task new deadline 6 { run 2 on oven }`),
  ).toBe(
    'new cannot end by 6: for it and a, these rules cannot all hold: new must end by 6; a is blocked at 0; ' +
      'oven has only 2 units; oven needs 2 of cleanup. The earliest deadline that works is 8.',
  ));

test('names a `with` and closed periods', () =>
  expect(
    verdict('resource x resource y resource z is x or y closed 0 to 9 on x task new with x deadline 5 { run 1 on z }'),
  ).toContain('new must use x; new must end by 5; x has closed periods.'));

test('a link can rule out a task that has no deadline', () =>
  expect(verdict('now 9 task mix at 0 { run 1 } task new after mix by 0 to 5 { run 1 }')).toBe(
    'new cannot be inserted: for it and mix, these rules cannot all hold: new follows mix by 0 to 5; mix started at 0.',
  ));

test('a task falls with its group', () =>
  expect(verdict('task a { run 3 } task b after a deadline 4 { run 2 }')).toBe(
    'a cannot be inserted: for it and b, these rules cannot all hold: b must end by 4; b follows a by 0 or more.',
  ));

test('the rules that are named suffice, none can be spared, and the deadline is the earliest', () => {
  let proofs = 0;
  forMixedProblems(150, { placed: 4, pending: 1, pools: true }, (problem) => {
    const [schedule, id] = [load(problem), 4];
    const proof = infeasibleTasks(schedule, [id]).get(id);
    expect(proof === undefined).toBe(anyPlace(schedule, id).solution !== undefined);
    if (proof === undefined) return;
    proofs++;
    const ids = [id, ...proof.culprits.filter((other) => other !== CLOSED)];
    const hasPlaceUnder = (rules) => {
      const kept = new Set(rules.map((rule) => JSON.stringify(rule)));
      const lifted = rulesAmong(schedule, ids, true).filter((rule) => !kept.has(JSON.stringify(rule)));
      return anyPlace(load(relaxed(problem, ids, lifted)), 0).solution !== undefined;
    };
    expect(hasPlaceUnder(proof.rules)).toBe(false);
    for (const spared of proof.rules.filter(({ kind }) => kind !== 'started')) {
      expect(hasPlaceUnder(proof.rules.filter((rule) => rule !== spared))).toBe(true);
    }
    const works = (deadline) =>
      schedule.supposingTerms(id, { deadline }, () => anyPlace(schedule, id).solution !== undefined);
    const { end } = proof.remedy;
    expect([works(end), works(end - 1)]).toEqual([end !== Infinity, false]);
  });
  expect(proofs).toBeGreaterThan(20);
});

test('a plan names the placed tasks that it holds, and a replan frees them', () => {
  const { model, schedule } = new Analysis(`resource oven capacity 2
    task a at 0 { run 4 on oven }
    task b deadline 5 { run 4 on oven }
    task c deadline 5 { run 4 on oven }
    task d { run 4 on oven }`);
  expect(describeConflict(model, planConflict(schedule, false))).toBe(
    'for a, b and c, these rules cannot all hold: a stays at 0; b must end by 5; c must end by 5; oven has only 2 units',
  );
  expect(planConflict(schedule, true)).toBeUndefined();
});

test('an insertion may not take the last place of a linked task', () => {
  const { schedule } = new Analysis(`task mix at 0 blocked { run 1 }
    task plate after mix by 0 to 1 { run 1 }
    task new deadline 6 { run 5 }`);
  expect(unlessCrowding(schedule, ia1(schedule, 2)).obstacle).toEqual({ kind: 'crowds-out', task: 1 });
});
