import { type Bound, holds, type Literal } from './bound.js';
import type { Conflict, Trail } from './trail.js';

/** `weight × max(0, bound − from)`. */
export interface Term {
  readonly cost: Cost;
  readonly bound: Bound;
  readonly weight: number;
  readonly from: number;
  /** The bound's term in another cost. */
  readonly next: Term | undefined;
}

/** A sum that may not pass a cap. Bounds only rise, so the total so far is a lower bound on it. */
export class Cost {
  total = 0.5;
  cap = Infinity;
  /** The least total that the cap has refused: a hint of where the next cap should lie. */
  leastRefused = Infinity;
  /** With the total exactly at the cap, this may not hold. That settles a tie within the same search. */
  tie: Literal | undefined = undefined;
  readonly terms: Term[] = [];

  /** Costs must all be made before the first decision. */
  constructor(trail: Trail) {
    this.total = 0;
    trail.costs.push(this);
  }

  /** Once a decision has been made, a new term must add nothing yet. */
  add(bound: Bound, weight: number, from: number): void {
    const term = { cost: this, bound, weight, from, next: bound.firstTerm };
    bound.firstTerm = term;
    this.terms.push(term);
    if (bound.value > from) this.total += weight * (bound.value - from);
  }

  isExceeded(): boolean {
    return this.total > this.cap || (this.total === this.cap && this.tie !== undefined && holds(this.tie));
  }

  refusal(): Conflict {
    if (this.total < this.leastRefused) this.leastRefused = this.total;
    return this.explainExcess;
  }

  /** What the total has to spare goes to leaving terms out, and the rest to weakening one. */
  private readonly explainExcess: Conflict = (premises) => {
    let spare = this.total - this.cap - 1;
    if (spare < 0 && this.tie !== undefined) premises.add(this.tie.bound, this.tie.value);
    // Past the safe integers the total is rounded, and nothing can be spared for sure.
    if (spare < 0 || this.total > Number.MAX_SAFE_INTEGER) spare = 0;
    let weakest: Term | undefined;
    for (const term of this.terms) {
      const { bound, weight, from } = term;
      if (bound.value <= from || bound.last === undefined) continue;
      const share = weight * (bound.value - from);
      if (share <= spare) spare -= share;
      else if (weakest === undefined) weakest = term;
      else premises.add(bound, bound.value);
    }
    if (weakest !== undefined) premises.add(weakest.bound, weakest.bound.value - Math.floor(spare / weakest.weight));
  };
}
