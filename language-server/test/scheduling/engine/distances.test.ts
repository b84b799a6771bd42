import { expect, test } from 'vitest';
import { Budget } from '../../../src/scheduling/engine/budget.js';
import { Distances } from '../../../src/scheduling/engine/constraints/distances.js';
import { isRuledOut, truthOf } from '../../../src/scheduling/engine/solver/bound.js';
import { Solver } from '../../../src/scheduling/engine/solver/solver.js';

/** Three starts with no upper bound, so that bounds alone rule out nothing. */
function triangle() {
  const solver = new Solver(new Budget());
  const starts = [0, 1, 2].map(() => solver.createTime(0, Infinity));
  const order = (tail, head, gap) =>
    truthOf(solver.network.create(starts[tail], starts[head], gap, solver.createBoolean()).condition);
  const orders = { first: order(0, 1, 5), second: order(1, 2, 3), within7: order(2, 0, -7), within8: order(2, 0, -8) };
  const distances = new Distances(solver, starts);
  for (const each of [orders.first, orders.second]) expect(solver.decide(each) && solver.propagate()).toBe(true);
  return { solver, distances, ...orders };
}

test('an order that would close a cycle is ruled out, because of the orders on that cycle', () => {
  const { distances, first, second, within7, within8 } = triangle();
  expect([distances.between(0, 2), isRuledOut(within7), isRuledOut(within8)]).toEqual([8, true, false]);
  const change = within7.bound.opposite.last;
  const named = [];
  change.reason.explain(change, { add: (bound) => named.push([first.bound, second.bound].indexOf(bound)) });
  expect(named).toEqual([0, 1]);
});

test('distances are taken back with the decisions', () => {
  const { solver, distances, within7 } = triangle();
  solver.backtrack(1);
  expect([distances.between(0, 1), distances.between(0, 2), isRuledOut(within7)]).toEqual([5, -Infinity, false]);
});
