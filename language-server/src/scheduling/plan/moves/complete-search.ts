import type { Placement } from '../../model/solution.js';
import { Copies } from '../copies.js';
import type { PlanCost } from '../cost.js';
import { isLate, type Move, type Planning } from '../move.js';
import { hasDistances, Subproblem } from '../subproblem.js';
import { isSearchedWhole } from './large-neighbourhoods.js';

const WORK_PER_RUN = 600_000;

/** Up to so many parts, a proof is likely. With distances, it is worth trying up to twice as many. */
const LIKELY_PROVED = 16;

/** Up to so many, a search for a shorter plan that is not rigid often ends in a proof, or in the best plan. */
const PROMISING = { parts: 320, claim: 40 };

/**
 * Searches all the free tasks at once for a better plan, and keeps what it learns from one run to the next. When it
 * finishes, the bound rises to meet the best plan.
 */
export class CompleteSearch implements Move {
  /** Its claims while there is lateness to win, and while there is only time. */
  private readonly claims = { delay: 0, end: 0 };
  private copies: Copies | undefined = undefined;
  private subproblem: Subproblem | undefined = undefined;
  private hinted: readonly Placement[] | undefined = undefined;

  constructor(private readonly planning: Planning) {
    const { best } = planning;
    if (!isSearchedWhole(best)) return;
    const parts = best.tasks.reduce((sum, task) => sum + task.parts.length, 0);
    const [isSmall, isShort] = [parts <= LIKELY_PROVED, parts <= PROMISING.parts];
    this.claims.delay = isSmall ? 4 : best.isRigid || !isShort ? 0.3 : 3;
    this.claims.end = !best.isRigid && isShort ? PROMISING.claim : this.claims.delay;
    if (hasDistances(planning) && parts <= 2 * LIKELY_PROVED) this.claims.end = isSmall ? PROMISING.claim : 2;
  }

  share(): number {
    const { cost } = this.planning.best;
    return cost?.overrun !== 0 || cost.delay > Number.MAX_SAFE_INTEGER ? 0 : this.claims[this.level];
  }

  run(): void {
    const { planning, level } = this;
    const { best, bounds } = planning;
    best.lay([]);
    const subproblem = this.subproblem?.level === level ? this.subproblem : this.begin();
    this.tighten(subproblem);
    const ending = subproblem.solve((placements) => !best.offer(placements) || this.tighten(subproblem), WORK_PER_RUN);
    if (ending === 'exhausted') bounds[level] = (best.cost as PlanCost)[level];
  }

  private get level(): 'delay' | 'end' {
    return isLate(this.planning) ? 'delay' : 'end';
  }

  private begin(): Subproblem {
    const { planning } = this;
    const { best, without } = planning;
    const subproblem = new Subproblem(planning, [...best.ids.keys()], this.level, best.fixedEnd);
    this.subproblem = subproblem;
    this.hinted = undefined;
    if (!without.has('copies')) this.copies ??= new Copies(best);
    for (const pair of this.copies?.inOrder() ?? []) {
      const [first, second] = pair.map((index) => subproblem.variablesAt(index).starts[0]);
      subproblem.model.solver.require(first, second, 0);
    }
    this.tighten(subproblem);
    subproblem.strengthen();
    return subproblem;
  }

  /** Makes it lean towards the best plan, and look only for a better one. Returns whether there can be none. */
  private tighten(subproblem: Subproblem): boolean {
    const { best, bounds } = this.planning;
    const [cost, level] = [best.cost as PlanCost, subproblem.level as 'delay' | 'end'];
    if (this.hinted !== best.placements) {
      const hints = this.copies?.ordered(best.placements) ?? best.placements;
      for (const [index, placement] of hints.entries()) subproblem.variablesAt(index).hint(placement);
      subproblem.capAt(cost[level] - 1, cost.delay);
    }
    this.hinted = best.placements;
    return cost[level] <= bounds[level];
  }
}
