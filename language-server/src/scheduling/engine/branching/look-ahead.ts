import type { Model } from '../model.js';
import type { Branching } from '../search.js';
import { isRuledOut, type Literal } from '../solver/bound.js';

/** With more violations than this, only so many are weighed at a time. */
const MOST_WEIGHED = 48;

/**
 * Tries every way out of each violation, to see what it costs. One that fails is learnt from. Otherwise it takes the
 * violation whose ways out are dearest, by its cheapest way. Parts that have had a hand in conflicts count for more,
 * so that a hopeless corner is found before the easy ones multiply it.
 */
export class LookAhead implements Branching {
  /** What a tick by which any part moves counts for, in ticks of delay. */
  travelPrice = 1;
  /** The violation that last failed. Those before it have just been tried, and so are tried last. */
  private resumeAt = 0;

  constructor(private readonly model: Model) {}

  step(): boolean {
    const { solver } = this.model;
    const violations = this.model.violations();
    if (!solver.isSettled()) return true;
    if (violations.length === 0) return false;
    const travelPrice = this.priceOfTravel();
    let chosen: Literal | undefined;
    let highest = -1;
    for (let count = 0; count < Math.min(violations.length, MOST_WEIGHED); count++) {
      const place = (this.resumeAt + count) % violations.length;
      const { literals, blocks } = violations[place];
      let open = 0;
      for (const literal of literals) if (!isRuledOut(literal)) open++;
      if (open < 2) {
        this.resumeAt = place;
        solver.enforceLast(literals);
        return true;
      }
      let [cheapest, least, next] = [literals[0], Infinity, Infinity];
      for (const literal of literals) {
        if (isRuledOut(literal)) continue;
        const cost = this.costOf(literal, travelPrice);
        if (Number.isNaN(cost)) {
          this.resumeAt = place;
          return true;
        }
        if (cost < least) [cheapest, least, next] = [literal, cost, least];
        else if (cost < next) next = cost;
      }
      let blame = 0;
      for (const { start } of blocks) blame += start.variable.activity;
      const suspicion = 1 + blame / solver.bump / 8;
      // A choice goes first, since nothing is known of its uses until it is made.
      const score = blocks.length === 0 ? Infinity : (least + 1e-9) * next * suspicion * suspicion * suspicion;
      if (score > highest) [highest, chosen] = [score, cheapest];
    }
    this.resumeAt = 0;
    solver.decide(chosen as Literal);
    return true;
  }

  /** NaN if it fails, and then the conflict is left standing. */
  private costOf(literal: Literal, travelPrice: number): number {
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
    const cost = delay.total + OVERRUN_PRICE * overrun.total - before + travelPrice * travel;
    solver.backtrack(level);
    return cost;
  }

  /** Under two caps, each cost counts by the share of its room that it takes. */
  private priceOfTravel(): number {
    const { delay, postponement } = this.model;
    if (postponement.cap === Infinity || delay.cap === Infinity) return this.travelPrice;
    return Math.max(this.travelPrice, (delay.cap - delay.total + 1) / (postponement.cap - postponement.total + 1));
  }
}

/** What a tick past a soft deadline counts for, in ticks of delay. */
const OVERRUN_PRICE = 100;
