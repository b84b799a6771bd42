import type { Budget } from '../engine/budget.js';
import type { Random } from '../support/random.js';
import type { BestPlan } from './best-plan.js';
import type { Bounds } from './bounds.js';
import type { Shop } from './moves/shop/shop.js';

/** What the moves of one search share. */
export interface Planning {
  readonly best: BestPlan;
  readonly bounds: Bounds;
  /** The free tasks as a shop, if they are one. */
  readonly shop: Shop | undefined;
  readonly budget: Budget;
  readonly random: Random;
  /** Of several searches side by side, one does. */
  readonly proves: boolean;
  /** Names among `METHODS`. */
  readonly without: ReadonlySet<string>;
}

/** One way to improve a plan. It may look at the shape of a problem, and never at which one it is. */
export interface Move {
  /** Its claim on the work, as the plan now stands. Zero where it does not apply. */
  share(): number;
  run(): void;
}

export function missesDeadlines({ best }: Planning): boolean {
  return best.cost?.overrun !== 0;
}

/** Whether there is lateness left to win, and not only time. */
export function isLate(planning: Planning): boolean {
  const { best, bounds } = planning;
  return missesDeadlines(planning) || (best.objective === 'delay' && (best.cost?.delay ?? 0) > bounds.delay);
}

/** Whether it is proved that no plan is better, leaving aside who moves. */
export function isSettled({ best: { cost, objective, movesCount }, bounds }: Planning): boolean {
  if (cost === undefined || cost.overrun > 0 || (cost.end > bounds.end && !movesCount)) return false;
  return objective === 'makespan' || (cost.delay <= bounds.delay && cost.delay <= Number.MAX_SAFE_INTEGER);
}
