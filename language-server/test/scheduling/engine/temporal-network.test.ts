import { expect, test } from 'vitest';
import { Budget } from '../../../src/scheduling/engine/budget.js';
import { isRuledOut, truthOf } from '../../../src/scheduling/engine/solver/bound.js';
import { Solver } from '../../../src/scheduling/engine/solver/solver.js';

/** Two times from 0 to 100, and on one ladder an order between them for each gap. */
function pair(gaps) {
  const solver = new Solver(new Budget());
  const [first, second] = [0, 1].map(() => solver.createTime(0, 100));
  const arcs = [];
  for (const gap of gaps) arcs.push(solver.network.create(first, second, gap, solver.createBoolean(), arcs[0]));
  const ruledOutAfter = (bound, value) => {
    expect(solver.decide({ bound, value }) && solver.propagate()).toBe(true);
    return gaps.filter((_, place) => isRuledOut(truthOf(arcs[place].condition)));
  };
  return { solver, first, second, ruledOutAfter };
}

test('either end rules out exactly the orders that no longer fit, in whatever order they were made', () => {
  const { first, second, ruledOutAfter } = pair([20, 60, 10, 40]);
  expect(ruledOutAfter(first, 40)).toEqual([]);
  expect(ruledOutAfter(first, 41)).toEqual([60]);
  expect(ruledOutAfter(second.opposite, -60)).toEqual([20, 60, 40]);
});

test('an order that a backtrack has freed is ruled out again', () => {
  const { solver, first, ruledOutAfter } = pair([20, 60]);
  expect(ruledOutAfter(first, 90)).toEqual([20, 60]);
  solver.backtrack(0);
  expect(ruledOutAfter(first, 50)).toEqual([60]);
});
