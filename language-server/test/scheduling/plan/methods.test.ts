import { describe, expect, test } from 'vitest';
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
