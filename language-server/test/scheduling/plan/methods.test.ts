import { describe, expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { RULES } from '../../../src/scheduling/engine/constraints/block.js';
import { NEIGHBOURHOODS } from '../../../src/scheduling/engine/neighbourhoods.js';
import { brokenRule } from '../../../src/scheduling/model/verify.js';
import { METHODS } from '../../../src/scheduling/plan/methods.js';
import { plan } from '../../../src/scheduling/plan/plan.js';
import { SHOP_KINDS, shop } from './shops.js';

/** Plans with some methods alone, and checks every plan that is reported on the way. */
function planWith(methods, model, work, more = {}) {
  const without = METHODS.filter((name) => ![...methods, ...NEIGHBOURHOODS].includes(name));
  const onProgress = (current) => expect(brokenRule(model, current().solution, 'plan')).toBeUndefined();
  return plan(model, { objective: 'makespan', replan: false, seed: 1, work, without }, { onProgress, ...more });
}

describe.each(SHOP_KINDS)('%s', (kind) => {
  test('the rules and the first bound keep the optimum that a search without them proves', () => {
    for (let seed = 1; seed <= 12; seed++) {
      const model = shop(kind, 5, 4, seed);
      const plain = planWith(['complete-search'], model, 3e7);
      const strong = planWith(['complete-search', ...RULES], model, 3e7);
      expect([plain.status, strong.status, strong.cost.end]).toEqual(['optimal', 'optimal', plain.cost.end]);
      expect(planWith([], model, 0).bound.end).toBeLessThanOrEqual(plain.cost.end);
    }
  });
});

describe.each([
  ['tabu-search', 'job shop'],
  ['tabu-search', 'flexible job shop'],
  ['priority-search', 'shop with operators'],
  ['tour', 'no-wait flow shop'],
  ['whole-plan', 'blocking job shop'],
  ['whole-plan', 'shop with short waits'],
])('%s on a %s', (method, kind) => {
  test('alone, it betters what construction finds with as much work', () => {
    const model = shop(kind, 12, 8, 1);
    expect(planWith([method], model, 1e7).cost.end).toBeLessThan(planWith([], model, 1e7).cost.end);
  });

  test('it never passes a proved optimum, and claims no bound above it', () => {
    for (let seed = 1; seed <= 4; seed++) {
      const model = shop(kind, 5, 4, seed);
      const { end } = planWith(['complete-search'], model, 3e7).cost;
      const { cost, bound } = planWith([method], model, 1e6);
      expect(cost.end).toBeGreaterThanOrEqual(end);
      expect(bound.end).toBeLessThanOrEqual(end);
    }
  });
});

test('a search takes over a better plan from one beside it', () => {
  const model = shop('job shop', 12, 8, 1);
  const other = planWith(['tabu-search'], model, 1e7);
  expect(planWith([], model, 1e5).cost.end).toBeGreaterThan(other.cost.end);
  expect(planWith([], model, 1e5, { receive: () => other }).cost.end).toBe(other.cost.end);
});

test('a descent on a large plan leaves the other moves their turns', () => {
  const model = shop('job shop', 40, 15, 1);
  const alone = planWith(['tabu-search'], model, 2e7).cost.end;
  expect(planWith(['tabu-search', 'whole-plan'], model, 4e7).cost.end).toBeLessThanOrEqual(1.01 * alone);
});

test('taking the task that fits best packs a plan tighter than a fixed order does', () => {
  const model = shop('shop with short waits', 30, 6, 1);
  expect(planWith(['best-fit'], model, 1e7).cost.end).toBeLessThan(planWith([], model, 1e7).cost.end);
});

test('a repeated step keeps one member of its choice, whichever method places it', () => {
  const tasks = [3, 5, 4, 7, 6].map(
    (length, job) => `task t${job} { repeat 2 { run ${length} on c idle 0 or more } run 1 on z }`,
  );
  const { model } = new Analysis(['resource a resource b resource z resource c is a or b', ...tasks].join('\n'));
  expect(planWith(['tabu-search'], model, 1e6).cost.end).toBe(27);
});
