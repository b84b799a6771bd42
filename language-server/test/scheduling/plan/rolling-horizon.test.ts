import { expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { brokenRule } from '../../../src/scheduling/model/verify.js';
import { METHODS } from '../../../src/scheduling/plan/methods.js';
import { plan } from '../../../src/scheduling/plan/plan.js';
import { Random } from '../../support/random.js';

/** Plates that keep the incubator nearly full. `term` says how each must end. */
function busyLaboratory(term, more = '') {
  const random = new Random(5);
  const tasks = Array.from({ length: 60 }, (_, id) => {
    const [warm, cool] = [random.int(15, 35), random.int(7, 20)];
    return `task t${id} release ${9 * id} ${term} ${9 * id + random.int(70, 110)} {
      run ${random.int(2, 6)} on hands idle ${warm} to ${warm + 7} on incubator
      run ${random.int(2, 5)} on hands idle ${cool} to ${cool + 7} run ${random.int(3, 7)} on reader }`;
  });
  return new Analysis(['resource hands resource reader resource incubator capacity 3', ...tasks, more].join('\n'))
    .model;
}

const planned = (model, without = []) =>
  plan(model, { objective: 'delay', replan: false, seed: 1, work: 3e7, without });

test.each([
  ['due', 'delay'],
  ['deadline', 'overrun'],
])('on a busy day with a %s for each plate, it leaves less lateness than the other moves do', (term, level) => {
  const model = busyLaboratory(term);
  expect(planned(model).cost[level]).toBeLessThan(planned(model, ['rolling-horizon']).cost[level]);
});

test('a task that cannot be late gets a place round the others, and the plan is legal', () => {
  const model = busyLaboratory('due', 'task tidy { run 30 on hands idle 0 to 5 run 5 on reader }');
  const { cost, solution } = planned(model, ['whole-plan', 'sliding-window', 'complete-search']);
  expect(cost.delay).toBeLessThan(planned(model, METHODS).cost.delay);
  expect(solution.size).toBe(61);
  expect(brokenRule(model, solution, 'plan')).toBeUndefined();
});
