import type { Disjunction } from '../constraints/block.js';
import type { Model } from '../model.js';
import type { Branching } from '../search.js';
import type { Literal } from '../solver/bound.js';
import { isRuledOut } from '../solver/bound.js';

/** Of the violations that look dearest, so many are tried. */
const MOST_TRIED = 4;

/** What a tick past a soft deadline counts for, in ticks of delay. */
const OVERRUN_PRICE = 100;

/** A violation, with its cheapest way out. */
interface Weighed {
  readonly violation: Disjunction;
  readonly cheapest: Literal;
  readonly score: number;
}

/**
 * Branches on the violation whose ways out are dearest, by its cheapest way. It guesses the cost of each way from the
 * one part that it moves, and then tries the ways out of the dearest few. One that fails is learnt from. Where the delay
 * has subtotals it leans to the earliest violations, so that the cost behind them is settled and one can stand for it.
 */
export class LookAhead implements Branching {
  /** What a tick by which any part moves counts for, in ticks of delay. */
  travelPrice = 1;
  private price = 1;
  /** When the earliest violation is. */
  private front = 0;

  constructor(private readonly model: Model) {}

  step(): boolean {
    const { solver } = this.model;
    const violations = this.model.violations();
    if (!solver.isSettled()) return true;
    if (violations.length === 0) return false;
    this.price = this.priceOfTravel();
    this.front = Infinity;
    if (this.model.delay.hasSubtotals)
      for (const violation of violations) this.front = Math.min(this.front, timeOf(violation));
    solver.budget.spend(12 * violations.length);
    const dearest: Weighed[] = [];
    for (const violation of this.shortlist(violations)) {
      const guess = this.weigh(violation, false);
      if (guess === undefined) return true;
      let place = Math.min(dearest.length, MOST_TRIED);
      for (; place > 0 && dearest[place - 1].score < guess.score; place--) dearest[place] = dearest[place - 1];
      dearest[place] = guess;
    }
    let chosen: Weighed | undefined;
    for (let place = 0; place < Math.min(dearest.length, MOST_TRIED); place++) {
      const tried = this.weigh(dearest[place].violation, true);
      if (tried === undefined) return true;
      if (chosen === undefined || tried.score > chosen.score) chosen = tried;
    }
    solver.decide((chosen as Weighed).cheapest);
    return true;
  }

  /** Those that are worth weighing. */
  protected shortlist(violations: Disjunction[]): Disjunction[] {
    return violations;
  }

  /** Undefined if it has found something for the solver to take up instead: a last way out, or a conflict. */
  private weigh(violation: Disjunction, byTrying: boolean): Weighed | undefined {
    const { solver } = this.model;
    const { literals, blocks } = violation;
    let cheapest = literals[0];
    let least = Infinity;
    let next = Infinity;
    let activity = 0;
    for (const literal of literals) {
      if (isRuledOut(literal)) continue;
      const cost = byTrying ? this.tryCost(literal) : this.guessCost(literal);
      if (Number.isNaN(cost)) return undefined;
      activity = Math.max(activity, literal.bound.variable.activity);
      next = Math.min(next, Math.max(least, cost));
      if (cost < least) cheapest = literal;
      least = Math.min(least, cost);
    }
    if (next === Infinity) {
      solver.enforceLast(literals);
      return undefined;
    }
    // A choice goes first, since nothing is known of its uses until it is made.
    if (blocks.length === 0) return { violation, cheapest, score: Infinity };
    // What has had a hand in conflicts counts for more, so that a hopeless corner is found before easy ones multiply it.
    let blame = 0;
    for (const { start } of blocks) blame += start.variable.activity;
    const suspicion = 1 + blame / solver.bump / 2;
    const recency = byTrying ? 1 : 1 + (10 * activity) / solver.bump;
    const { delay, meanLength } = this.model;
    const nearness = delay.hasSubtotals ? Math.exp((this.front - timeOf(violation)) / meanLength) : 1;
    return { violation, cheapest, score: least * next * suspicion * suspicion * suspicion * recency * nearness };
  }

  private guessCost({ bound, value }: Literal): number {
    const arc = bound.enables;
    if (arc === undefined && bound.variable.isBoolean) return 0;
    const moved = arc?.head ?? bound;
    const to = arc === undefined ? value : arc.tail.value + arc.gap;
    let cost = this.price * (to - moved.value);
    for (let term = moved.firstTerm; term !== undefined; term = term.next) {
      if (term.cost === this.model.delay && to > term.from)
        cost += term.weight * (to - Math.max(moved.value, term.from));
    }
    return cost;
  }

  /** NaN if it fails, and then the conflict is left standing. */
  protected tryCost(literal: Literal): number {
    const { solver, delay, overrun } = this.model;
    const { trail } = solver;
    const { size, level, changes } = trail;
    const before = delay.total + OVERRUN_PRICE * overrun.total;
    if (!solver.decide(literal) || !solver.glance()) return Number.NaN;
    let travel = 0;
    for (let index = size; index < trail.size; index++) {
      const change = changes[index];
      if (change.bound.isLower && !change.bound.variable.isBoolean) travel += change.value - change.before;
    }
    const cost = delay.total + OVERRUN_PRICE * overrun.total - before + this.price * travel;
    solver.backtrack(level);
    return cost;
  }

  /** Under two caps, each cost counts by the share of its room that it takes. */
  private priceOfTravel(): number {
    const { delay, postponement } = this.model;
    if (postponement.cap === Infinity || delay.cap === Infinity || postponement.breaksTiesOf) return this.travelPrice;
    return Math.max(this.travelPrice, (delay.cap - delay.total + 1) / (postponement.cap - postponement.total + 1));
  }
}

/** The mean start of its blocks. A choice has none, and no time. */
function timeOf({ blocks }: Disjunction): number {
  let sum = 0;
  for (const { seenStart, first } of blocks) sum += seenStart + first;
  return blocks.length === 0 ? Infinity : sum / blocks.length;
}
