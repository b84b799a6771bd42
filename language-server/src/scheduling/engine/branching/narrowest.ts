import type { Distances } from '../constraints/distances.js';
import type { Model } from '../model.js';
import type { Branching } from '../search.js';
import { type Bound, TRUE, truthOf } from '../solver/bound.js';
import type { Arc } from '../solver/temporal-network.js';
import { LookAhead } from './look-ahead.js';

/** What a part in the last conflict adds to the score of an order, as a share of it. */
const RECENCY = 0.3;

/** One of two arcs holds, and the gaps between them are forbidden. Their ends are by place among the distances. */
interface Order {
  readonly forward: Arc;
  readonly backward: Arc;
  readonly tail: number;
  readonly head: number;
}

/**
 * For rigid chains: decides the order whose forbidden gaps take up most of the range that its two starts have left
 * between them. Either way out then ties the two closely, which is what the distances feed on.
 */
export class Narrowest implements Branching {
  private readonly orders: Order[] = [];
  private readonly rest: LookAhead;

  constructor(
    private readonly model: Model,
    private readonly distances: Distances,
  ) {
    this.rest = new LookAhead(model);
    for (const { lower, upper } of model.solver.booleans) {
      const [forward, backward] = [lower.enables, upper.enables];
      if (forward === undefined || backward === undefined) continue;
      const [tail, head] = [distances.placeOf(forward.tail), distances.placeOf(forward.head)];
      if (tail !== undefined && head !== undefined) this.orders.push({ forward, backward, tail, head });
    }
  }

  step(): boolean {
    const { distances, orders } = this;
    const { solver } = this.model;
    let chosen: Arc | undefined;
    let highest = 0;
    for (const { forward, backward, tail, head } of orders) {
      const { variable } = forward.condition as Bound;
      if (variable.lower.value >= TRUE || variable.upper.value >= TRUE) continue;
      const least = Math.max(distances.between(tail, head), forward.head.value + forward.tail.opposite.value);
      const most = -Math.max(distances.between(head, tail), forward.tail.value + forward.head.opposite.value);
      const share = (forward.gap + backward.gap) / (1 + most - least);
      const score = share * (1 + (RECENCY * variable.activity) / solver.bump);
      if (score <= highest) continue;
      highest = score;
      chosen = most - forward.gap > -backward.gap - least ? forward : backward;
    }
    solver.budget.spend(orders.length >> 1);
    if (chosen === undefined) return this.rest.step();
    solver.decide(truthOf(chosen.condition as Bound));
    return true;
  }
}
