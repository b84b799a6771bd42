import { type Bound, holds, type Literal, Variable } from './bound.js';
import type { Inference, Premises, Propagator, Reason } from './reason.js';
import { type Conflict, type Trail, valueAt } from './trail.js';

/** One term in so many has a subtotal. */
const SUBTOTAL_SPACING = 3;

/** `weight × max(0, bound − from)`. It is the reason for the upper bound that the cap sets it, and for its subtotal. */
export class Term implements Reason {
  /** Where the bound stood at first. Terms are summed in this order. */
  readonly origin: number;
  /** The bound's term in another cost. */
  readonly next: Term | undefined;
  /** The sum up to and with this term, as it was when the cost last propagated. */
  subtotal: Bound | undefined = undefined;

  constructor(
    readonly cost: Cost,
    readonly bound: Bound,
    readonly weight: number,
    readonly from: number,
  ) {
    this.origin = bound.value;
    this.next = bound.firstTerm;
    bound.firstTerm = this;
  }

  shareAt(position: number): number {
    const { bound, weight, from } = this;
    return bound.value > from ? weight * Math.max(0, valueAt(bound, position) - from) : 0;
  }

  explain(inference: Inference, premises: Premises): void {
    if (inference.bound === this.subtotal) this.cost.explainSubtotal(this, inference, premises);
    else this.cost.explainLatest(this, inference, premises);
  }
}

/** A sum that may not pass a cap. Bounds only rise, so the total so far is a lower bound on it. */
export class Cost implements Propagator {
  total = 0;
  cap = Infinity;
  /** The least total that the cap has refused: a hint of where the next cap should lie. */
  leastRefused = Infinity;
  refusals = 0;
  /** With the total exactly at the cap, this may not hold. That settles a tie within the same search. */
  private tie: Literal | undefined = undefined;
  /** If given, the cap binds only while that cost is at its own. So one search makes both least, that one first. */
  breaksTiesOf: Cost | undefined = undefined;
  hasSubtotals = false;
  private readonly terms: Term[] = [];
  private constant = 0;

  /** Costs must all be made before the first decision. */
  constructor(private readonly trail: Trail) {
    trail.costs.push(this);
  }

  /** Once a decision has been made, what is added must come to nothing yet. */
  add(bound: Bound, weight: number, from: number, constant = 0): void {
    this.list(new Term(this, bound, weight, from));
    this.constant += constant;
    this.total += constant + (bound.value > from ? weight * (bound.value - from) : 0);
  }

  /**
   * Lets a nogood say "the terms up to here cost this much" where it would name each of them. It then holds however that
   * cost came about, as a state does in dynamic programming (Chu and Stuckey, 2013). Only before the first decision.
   */
  keepSubtotals(): void {
    this.hasSubtotals = true;
    for (const term of this.terms.splice(0)) this.list(term);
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
    let sum = 0;
    for (const term of terms) {
      const { bound, weight, from, subtotal } = term;
      const free = Math.max(bound.value, from);
      const latest = free + Math.floor(room / weight);
      if (-latest > bound.opposite.value && !trail.raise(bound.opposite, -latest, term)) return false;
      if (free > from) sum += weight * (free - from);
      if (subtotal !== undefined && !trail.raise(subtotal, sum, term)) return false;
    }
    return true;
  }

  explainLatest(own: Term, { needed, position }: Inference, premises: Premises): void {
    let total = this.constant + own.weight * (1 - needed - own.from);
    for (const term of this.terms) if (term !== own) total += term.shareAt(position);
    this.explainShares(total - this.cap - 1, position, own, premises);
  }

  explainSubtotal(last: Term, { needed, position }: Inference, premises: Premises): void {
    const count = this.terms.indexOf(last) + 1;
    let sum = 0;
    for (let index = 0; index < count; index++) sum += this.terms[index].shareAt(position);
    this.explainShares(sum - needed, position, undefined, premises, count);
  }

  private list(term: Term): void {
    const { terms } = this;
    terms.push(term);
    if (!this.hasSubtotals) return;
    if (terms.length % SUBTOTAL_SPACING === 0) term.subtotal = new Variable(0, Infinity, false).lower;
    let place = terms.length - 1;
    for (; place > 0 && terms[place - 1].origin > term.origin; place--) terms[place] = terms[place - 1];
    terms[place] = term;
  }

  /** Of the first `count` terms. What their sum has to spare goes to leaving some out, and the rest to weakening one. */
  private explainShares(
    excess: number,
    position: number,
    except: Term | undefined,
    premises: Premises,
    count = this.terms.length,
  ): void {
    const { terms } = this;
    // Past the safe integers the total is rounded, and nothing can be spared for sure.
    let spare = excess > 0 && excess + this.cap < Number.MAX_SAFE_INTEGER ? excess : 0;
    const summed = this.hasSubtotals ? this.summedAt(position, except, count) : 0;
    let weakest: Term | undefined;
    for (let index = summed; index < count; index++) {
      const term = terms[index];
      const share = term === except || term.bound.last === undefined ? 0 : term.shareAt(position);
      if (share <= spare) spare -= share;
      else if (weakest === undefined) weakest = term;
      else premises.add(term.bound, valueAt(term.bound, position));
    }
    if (summed > 0) {
      const subtotal = terms[summed - 1].subtotal as Bound;
      const sum = valueAt(subtotal, position);
      premises.add(subtotal, sum - spare);
      spare = Math.max(0, spare - sum);
    }
    if (weakest === undefined) return;
    premises.add(weakest.bound, valueAt(weakest.bound, position) - Math.floor(spare / weakest.weight));
  }

  /** How many of the first `count` terms, short of `except`, had a subtotal that was up to date. */
  private summedAt(position: number, except: Term | undefined, count: number): number {
    const { terms } = this;
    let summed = 0;
    for (let index = 0, sum = 0; index < count && terms[index] !== except; index++) {
      const { subtotal } = terms[index];
      sum += terms[index].shareAt(position);
      if (subtotal === undefined) continue;
      if (valueAt(subtotal, position) < sum) break;
      summed = index + 1;
    }
    return summed;
  }
}
