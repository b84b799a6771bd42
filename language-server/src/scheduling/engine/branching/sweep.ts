import type { Random } from '../../support/random.js';
import type { Disjunction } from '../constraints/block.js';
import type { Model } from '../model.js';
import type { Literal } from '../solver/bound.js';
import { LookAhead } from './look-ahead.js';

/** What a tick of travel counts for, in mean weights, and by what factor that varies. */
const PRICE = { usual: 1.3, spread: 4 };

const MOST_BLUR = 0.5;

/**
 * Mends the earliest violation, by the way out that looks cheapest. Going from left to right settles each stretch of
 * time once, so it reaches a fair solution far sooner than a branching that is made for proofs.
 */
export class Sweep extends LookAhead {
  private readonly blur: number;

  /** No two sweeps are the same: each has its own price of travel, and blurs the costs by its own share. */
  constructor(
    model: Model,
    private readonly random: Random,
  ) {
    super(model);
    this.blur = MOST_BLUR * random.next();
    let weights = 0;
    for (const { task } of model.tasks.values()) weights += task.weight;
    this.travelPrice = (weights / model.tasks.size || 1) * PRICE.usual * PRICE.spread ** (2 * random.next() - 1);
  }

  protected override shortlist(violations: Disjunction[]): Disjunction[] {
    let [earliest, least] = [violations[0], Infinity];
    for (const violation of violations) {
      // A choice has no blocks, and goes first.
      let time = violation.blocks.length === 0 ? -Infinity : Infinity;
      for (const { seenStart, first } of violation.blocks) time = Math.min(time, seenStart + first);
      if (time < least) [earliest, least] = [violation, time];
    }
    return [earliest];
  }

  protected override tryCost(literal: Literal): number {
    return super.tryCost(literal) * (1 + this.blur * this.random.next());
  }
}
