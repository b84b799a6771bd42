import type { Move, Planning } from './move.js';

/** How fast a move's luck follows its results, and what it tends to while the move keeps improving the plan. */
const LUCK = { rate: 0.3, most: 4 };

interface Entry {
  readonly move: Move;
  /** Its work so far, each piece divided by its claim at the time. */
  spent: number;
  luck: number;
}

/** Shares the work among moves by their claims. One that has just improved the plan gets more. */
export class Portfolio {
  private readonly entries: Entry[];

  constructor(
    private readonly planning: Planning,
    moves: readonly Move[],
  ) {
    this.entries = moves.map((move) => ({ move, spent: 0, luck: 1 }));
  }

  /** Runs the move that has had the least of its share, and returns whether the plan is better for it. */
  step(): boolean {
    const { best, budget } = this.planning;
    const entry = this.entries
      .filter(({ move }) => move.share() > 0)
      .reduce((least, each) => (each.spent < least.spent ? each : least));
    // One that waits while it does not apply earns nothing by that.
    for (const each of this.entries) each.spent = Math.max(each.spent, entry.spent);
    const [work, improvements, moved] = [budget.work, best.improvements, best.moved];
    const claim = entry.move.share() * entry.luck;
    entry.move.run();
    entry.spent += (100 + budget.work - work) / claim;
    const improved = best.improvements > improvements || best.moved < moved;
    entry.luck += LUCK.rate * ((improved ? LUCK.most : 1) - entry.luck);
    return improved;
  }
}
