import { Activity } from '../engine/branching/activity.js';
import { LookAhead } from '../engine/branching/look-ahead.js';
import { Narrowest } from '../engine/branching/narrowest.js';
import { Distances } from '../engine/constraints/distances.js';
import { Model } from '../engine/model.js';
import { placingOnly, type Scope } from '../engine/scope.js';
import { type Branching, type Ending, search } from '../engine/search.js';
import type { Bound } from '../engine/solver/bound.js';
import type { TaskVariables } from '../engine/task-variables.js';
import type { Placement } from '../model/solution.js';
import type { Planning } from './move.js';

/** The level of the objective that a search lowers, while those above it get no worse. */
export type Level = 'overrun' | 'delay' | 'end';

/** Every two uses of a resource may need an order of their own. */
const MOST_USES_ORDERED = 250;

/** Whether a search of all the tasks keeps the distance between every two. */
export function hasDistances({ best, without }: Planning): boolean {
  return best.interleaves && best.usesOf([...best.ids.keys()]) <= MOST_USES_ORDERED && !without.has('distances');
}

/** Some free tasks as a model, with every other task where the board has it, and caps on what they cost. */
export class Subproblem {
  readonly model: Model;
  private readonly end: Bound;
  private branching: Branching | undefined = undefined;

  /** `indices` are among the free tasks. Ends up to `endFloor` are all as good. */
  constructor(
    private readonly planning: Planning,
    readonly indices: readonly number[],
    readonly level: Level,
    endFloor: number,
    limits: Partial<Scope> = {},
  ) {
    const { best, budget } = planning;
    const ids = indices.map((index) => best.ids[index]);
    this.model = new Model(
      best.board,
      { ...placingOnly(best.board, ids), softDeadlines: level === 'overrun', ...limits },
      budget,
    );
    this.end = this.model.lastEndOf(level === 'end' ? ids : [], endFloor);
  }

  /** No solution within the caps has less of the level. Only at the root. */
  get bound(): number {
    return this.level === 'end' ? this.end.value : this.model[this.level].total;
  }

  variablesAt(place: number): TaskVariables {
    return this.model.tasks.get(this.planning.best.ids[this.indices[place]]) as TaskVariables;
  }

  /** From now on a solution has at most this much of the level, and in a plan by delay no more delay than `delay`. */
  capAt(most: number, delay: number): void {
    const { model, level } = this;
    if (level !== 'end') model[level].capAt(Math.min(model[level].cap, most));
    else {
      if (this.planning.best.objective === 'delay') model.delay.capAt(delay);
      if (most === Infinity) return;
      model.solver.post({ bound: this.end.opposite, value: -most });
      model.solver.settleByHints();
    }
  }

  /** For a search that will meet many conflicts: adds the rules that pay only then. After the first cap. */
  strengthen(): void {
    const { model, planning } = this;
    if (this.level !== 'end') return;
    if (!planning.best.interleaves && !planning.without.has('edge-finding')) model.findEdges();
    if (planning.best.interleaves && hasDistances(planning)) {
      model.anticipate();
      const starts = Array.from(model.tasks.values(), ({ lastStart }) => lastStart);
      this.branching = new Narrowest(model, new Distances(model.solver, starts));
    }
  }

  /** Calls `onSolution` with the placements, by place in `indices`. It must lower the cap, or return true to end. */
  solve(onSolution: (placements: Placement[]) => boolean, mostWork: number): Ending {
    const { model } = this;
    this.branching ??= this.createBranching();
    const placements = (): Placement[] =>
      this.indices.map((_, place) => this.variablesAt(place).placement() as Placement);
    return search(model.solver, this.branching, () => onSolution(placements()), mostWork);
  }

  /**
   * A sum is bounded well only by trying a step, and only that shows whether interleaved tasks fit. Otherwise a cap on
   * the end bounds every part, and propagation does the work.
   */
  private createBranching(): Branching {
    const { model, level } = this;
    if (level !== 'end' || this.planning.best.interleaves) return new LookAhead(model);
    model.anticipate();
    return new Activity(model);
  }
}
