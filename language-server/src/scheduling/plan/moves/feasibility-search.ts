import { Activity } from '../../engine/branching/activity.js';
import { LookAhead } from '../../engine/branching/look-ahead.js';
import { Model } from '../../engine/model.js';
import { placingOnly } from '../../engine/scope.js';
import { type Branching, search } from '../../engine/search.js';
import { isPlain } from '../../insert/request.js';
import { fitsForEver } from '../../occupancy/fit.js';
import type { Placements } from '../best-plan.js';
import { type Move, missesDeadlines, type Planning } from '../move.js';

const WORK_PER_RUN = 600_000;

/** With more uses than this, it would not get far. */
const MOST_USES = 2500;

/**
 * While there is no plan that meets every deadline, searches for one among the tasks that cannot simply go last.
 * If it finishes with none, that is a proof.
 */
export class FeasibilitySearch implements Move {
  private readonly bounded: number[];
  private readonly claim: number;
  private searches: { readonly model: Model; readonly branching: Branching }[] | undefined = undefined;
  private runs = 0;

  /** `completeWith` gives the other tasks their places. */
  constructor(
    private readonly planning: Planning,
    private readonly completeWith: (given: Placements) => void,
  ) {
    const { best } = planning;
    const { board, ids, tasks } = best;
    const canGoLast = (index: number): boolean => {
      const id = ids[index];
      if (tasks[index].deadline !== Infinity || board.isLinked(id) || best.isUnderWay(index)) return false;
      return isPlain(board, id) ? fitsForEver(board, id) : best.cost !== undefined && !board.closures?.cycle;
    };
    this.bounded = [...ids.keys()].filter((index) => !canGoLast(index));
    const isLarge = best.isRigid ? this.bounded.length > 48 : best.usesOf(this.bounded) > MOST_USES;
    this.claim = isLarge ? 0 : ids.length <= 16 || !best.isRigid ? 4 : 0.3;
  }

  share(): number {
    if (this.planning.best.cost === undefined) return 4;
    return missesDeadlines(this.planning) ? this.claim : 0;
  }

  run(): void {
    const { best, bounds, budget } = this.planning;
    const { board } = best;
    const ids = this.bounded.map((index) => best.ids[index]);
    best.lay([]);
    // The two ways to branch fail on different problems, so they take turns.
    this.searches ??= [LookAhead, Activity].map((Kind) => {
      const model = new Model(board, placingOnly(board, ids), budget);
      if (Kind === Activity && this.claim > 0) model.anticipate();
      return { model, branching: new Kind(model) };
    });
    const { model, branching } = this.searches[this.runs++ % this.searches.length];
    const ending = search(model.solver, branching, () => true, WORK_PER_RUN);
    if (ending === 'exhausted') bounds.hopeless = this.bounded;
    const solution = ending === 'satisfied' ? model.solution() : undefined;
    if (solution !== undefined) this.completeWith(best.ids.map((id) => solution.get(id)));
  }
}
