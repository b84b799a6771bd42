import type { Placement } from '../../model/solution.js';
import type { PlanCost } from '../cost.js';
import { isLate, type Move, type Planning } from '../move.js';
import { Subproblem } from '../subproblem.js';
import { isSearchedWhole } from './large-neighbourhoods.js';

const WORK_PER_RUN = 600_000;

/** Up to so many parts, a proof is likely. */
const LIKELY_PROVED = 16;

/** Up to so many, a search for a shorter plan that is not rigid often ends in a proof, or in the best plan. */
const PROMISING = { parts: 320, claim: 40 };

/**
 * Searches all the free tasks at once for a better plan, and keeps what it learns from one run to the next. When it
 * finishes, the bound rises to meet the best plan.
 */
export class CompleteSearch implements Move {
  private readonly all: number[];
  private readonly claim: number;
  private readonly isPromising: boolean;
  private subproblem: Subproblem | undefined = undefined;
  private hinted: readonly Placement[] | undefined = undefined;

  constructor(private readonly planning: Planning) {
    const { best } = planning;
    this.all = [...best.ids.keys()];
    const parts = best.tasks.reduce((sum, task) => sum + task.parts.length, 0);
    this.isPromising = !best.isRigid && parts <= PROMISING.parts && isSearchedWhole(best);
    this.claim = !isSearchedWhole(best) ? 0 : parts <= LIKELY_PROVED ? 4 : best.isRigid ? 0.3 : 3;
  }

  share(): number {
    const { cost } = this.planning.best;
    if (cost?.overrun !== 0 || cost.delay > Number.MAX_SAFE_INTEGER) return 0;
    return this.isPromising && !isLate(this.planning) ? PROMISING.claim : this.claim;
  }

  run(): void {
    const { planning } = this;
    const { best, bounds } = planning;
    const level = isLate(planning) ? 'delay' : 'end';
    best.lay([]);
    if (this.subproblem?.level !== level) {
      this.subproblem = new Subproblem(planning, this.all, level, best.fixedEnd);
      if (level === 'end' && !best.interleaves) this.subproblem.model.strengthen(planning.without);
      this.hinted = undefined;
    }
    const { subproblem } = this;
    const tighten = (): boolean => {
      const cost = best.cost as PlanCost;
      if (this.hinted !== best.placements) {
        for (const [index, placement] of best.placements.entries()) subproblem.variablesAt(index).hint(placement);
        subproblem.capAt(cost[level] - 1, cost.delay);
      }
      this.hinted = best.placements;
      return cost[level] <= bounds[level];
    };
    tighten();
    const ending = subproblem.solve((placements) => !best.offer(placements) || tighten(), WORK_PER_RUN);
    if (ending === 'exhausted') bounds[level] = (best.cost as PlanCost)[level];
  }
}
