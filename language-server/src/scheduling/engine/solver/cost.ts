import type { Literal } from './bound.js';
import { type Bound, holds } from './bound.js';
import type { Inference, Premises, Propagator, Reason } from './reason.js';
import type { Conflict } from './trail.js';
import { type Trail, valueAt } from './trail.js';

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
export class Cost implements Propagator, Reason {
  total = 0;
  cap = Infinity;
  /** The least total that the cap has refused: a hint of where the next cap should lie. */
  leastRefused = Infinity;
  refusals = 0;
  /** With the total exactly at the cap, this may not hold. That settles a tie within the same search. */
  private tie: Literal | undefined = undefined;
  /** If given, the cap binds only while that cost is at its own. So one search makes both least, that one first. */
  breaksTiesOf: Cost | undefined = undefined;
  private readonly terms: Term[] = [];
  private constant = 0;

  /** Costs must all be made before the first decision. */
  constructor(private readonly trail: Trail) {
    trail.costs.push(this);
  }

  /** Once a decision has been made, what is added must come to nothing yet. */
  add(bound: Bound, weight: number, from: number, constant = 0): void {
    const term = { cost: this, bound, weight, from, next: bound.firstTerm };
    bound.firstTerm = term;
    this.terms.push(term);
    this.constant += constant;
    this.total += constant + (bound.value > from ? weight * (bound.value - from) : 0);
  }

  /** From now on a solution costs less than `total`, or as much with `bound` below `value`. */
  beat(total: number, bound: Bound | undefined, value: number): void {
    this.cap = bound === undefined ? total - 1 : total;
    this.tie = bound && { bound, value };
    // A term that adds nothing makes the trail look at the cap whenever the bound rises.
    if (bound !== undefined && !this.terms.some((term) => term.bound === bound)) this.add(bound, 1, Infinity);
  }

  capAt(cap: number): void {
    this.cap = cap;
    this.tie = undefined;
  }

  isExceeded(): boolean {
    const first = this.breaksTiesOf;
    if (first !== undefined && first.total < first.cap) return false;
    return this.total > this.cap || (this.total === this.cap && this.tie !== undefined && holds(this.tie));
  }

  refusal(): Conflict {
    const { total, cap, tie, breaksTiesOf: first } = this;
    this.refusals++;
    if (total < this.leastRefused) this.leastRefused = total;
    return (premises) => {
      if (total === cap && tie !== undefined) premises.add(tie.bound, tie.value);
      this.explainShares(total - cap - 1, this.trail.size, undefined, premises);
      first?.explainShares(first.total - first.cap, this.trail.size, undefined, premises);
    };
  }

  /** No part can go so late that it alone takes more than the cap leaves. */
  propagate(trail: Trail): boolean {
    const { terms, cap } = this;
    if (cap >= Number.MAX_SAFE_INTEGER || this.breaksTiesOf !== undefined) return true;
    const room = cap - this.total;
    this.leastRefused = Math.min(this.leastRefused, cap + 1);
    for (let index = 0; index < terms.length; index++) {
      const { bound, weight, from } = terms[index];
      const latest = Math.max(bound.value, from) + Math.floor(room / weight);
      if (-latest > bound.opposite.value && !trail.raise(bound.opposite, -latest, this, index)) return false;
    }
    return true;
  }

  /** The detail is the index of the term whose upper bound it has lowered. */
  explain({ needed, position, detail }: Inference, premises: Premises): void {
    const own = this.terms[detail];
    let total = this.constant + own.weight * (1 - needed - own.from);
    for (const term of this.terms) if (term !== own) total += shareOf(term, position);
    this.explainShares(total - this.cap - 1, position, own, premises);
  }

  /** What the total has to spare goes to leaving terms out, and the rest to weakening one. */
  private explainShares(excess: number, position: number, except: Term | undefined, premises: Premises): void {
    // Past the safe integers the total is rounded, and nothing can be spared for sure.
    let spare = excess > 0 && excess + this.cap < Number.MAX_SAFE_INTEGER ? excess : 0;
    let weakest: Term | undefined;
    for (const term of this.terms) {
      const share = term === except || term.bound.last === undefined ? 0 : shareOf(term, position);
      if (share <= spare) spare -= share;
      else if (weakest === undefined) weakest = term;
      else premises.add(term.bound, valueAt(term.bound, position));
    }
    if (weakest === undefined) return;
    premises.add(weakest.bound, valueAt(weakest.bound, position) - Math.floor(spare / weakest.weight));
  }
}

function shareOf({ bound, weight, from }: Term, position: number): number {
  return bound.value > from ? weight * Math.max(0, valueAt(bound, position) - from) : 0;
}
