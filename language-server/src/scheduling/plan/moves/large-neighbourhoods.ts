import { endOf, placementAt } from '../../model/solution.js';
import type { BestPlan } from '../best-plan.js';
import { isLate, type Move, type Planning } from '../move.js';
import { NeighbourhoodSearch } from '../neighbourhood-search.js';

/** A plan of up to so many rigid tasks, or so many uses, is searched as a whole. */
const MOST_WHOLE = { rigidTasks: 48, uses: 2500 };

/** The tasks in one window, and the most uses that they may have. */
const WINDOW = { rigid: [8, 20], other: [4, 12], uses: 1200 };

/** A plan of more tasks that are not rigid is long: windows win more of its lateness than a search of the whole does. */
export const LONG_PLAN = 25;

/** Past so many rigid tasks, one more beam gains more than windows do in its time. */
const BEAM_LEADS_FROM = 200;

export function isSearchedWhole(best: BestPlan): boolean {
  const uses = best.usesOf([...best.ids.keys()]);
  return uses <= MOST_WHOLE.uses && (!best.isRigid || best.ids.length <= MOST_WHOLE.rigidTasks);
}

/** Neighbourhood search on all the free tasks at once. It also polishes what other moves find. */
export class WholePlanSearch implements Move {
  private readonly applies: boolean;
  private search: NeighbourhoodSearch | undefined = undefined;

  constructor(private readonly planning: Planning) {
    this.applies = isSearchedWhole(planning.best);
  }

  share(): number {
    if (!this.applies) return 0;
    const { isRigid, ids } = this.planning.best;
    if (isRigid) return isLate(this.planning) ? 1 : 2;
    // The moves that are made for a shop gain more in the same time.
    if (this.planning.shop !== undefined) return 1.5;
    return isLate(this.planning) ? 6 * Math.min(1, LONG_PLAN / ids.length) ** 2 : 6;
  }

  run(): void {
    this.prepared().takeTurn();
  }

  /** Offers the starts of rigid tasks, and descends from them. */
  readonly polish = (starts: ArrayLike<number> | undefined): void => {
    const { best } = this.planning;
    if (starts === undefined || !Array.from(starts).every(Number.isFinite)) return;
    best.offerStarts(starts);
    if (this.applies) this.prepared().descend(best.tasks.map((task, index) => placementAt(task, starts[index])));
  };

  private prepared(): NeighbourhoodSearch {
    const { best } = this.planning;
    best.lay([]);
    this.search ??= new NeighbourhoodSearch(this.planning, [...best.ids.keys()]);
    return this.search;
  }
}

/** Improves a long plan a few neighbouring tasks at a time. Going from left to right carries the room that is won to the end. */
export class SlidingWindow implements Move {
  private readonly isAlone: boolean;
  private next = 0;

  constructor(private readonly planning: Planning) {
    this.isAlone = !isSearchedWhole(planning.best);
  }

  share(): number {
    const { isRigid, ids } = this.planning.best;
    if (isRigid) return this.isAlone ? 4 * Math.max(0.25, Math.min(1, BEAM_LEADS_FROM / ids.length)) : 0;
    return this.isAlone ? 4 : isLate(this.planning) && ids.length > LONG_PLAN ? 6 : 0;
  }

  run(): void {
    const { best, budget, random } = this.planning;
    const order = best.chronological();
    const [fewest, most] = best.isRigid ? WINDOW.rigid : WINDOW.other;
    const size = random.int(fewest, most);
    const first = Math.max(0, Math.min(this.next, order.length - size));
    const indices = order.slice(first, first + size);
    budget.spend(1000 + 15 * order.length);
    while (best.usesOf(indices) > WINDOW.uses) indices.pop();
    this.next = first + indices.length >= order.length ? 0 : first + Math.ceil(indices.length / 2 || 1);
    if (indices.length === 0) return;
    const longest = Math.max(
      ...indices.map((index) => endOf(best.tasks[index], best.placements[index]) - best.starts[index]),
    );
    const min = best.starts[order[Math.max(0, first - 2)]] - longest;
    best.lay(best.placements);
    new NeighbourhoodSearch(this.planning, indices, {
      min,
      max: best.starts[indices[indices.length - 1]] + 2 * longest,
    }).descend();
  }
}
