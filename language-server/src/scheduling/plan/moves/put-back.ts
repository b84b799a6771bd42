import { LookAhead } from '../../engine/branching/look-ahead.js';
import { Model } from '../../engine/model.js';
import { placingOnly } from '../../engine/scope.js';
import { type Branching, type Ending, search } from '../../engine/search.js';
import { type Bound, TRUE, truthOf } from '../../engine/solver/bound.js';
import { Cost } from '../../engine/solver/cost.js';
import type { TaskVariables } from '../../engine/task-variables.js';
import { tardiness } from '../../model/objective.js';
import type { Placement } from '../../model/solution.js';
import type { PlanCost } from '../cost.js';
import type { Move, Planning } from '../move.js';
import { isSearchedWhole } from './large-neighbourhoods.js';

const WORK_PER_RUN = 400_000;

/** The tasks round one that has moved, which are searched together. */
const NEAR = { fewest: 4, most: 20 };

/** In a replan, finds a plan that is as good, and leaves more tasks where the file has them. */
export class PutBack implements Move {
  private whole: { readonly improvements: number; readonly search: FewestMoves } | undefined = undefined;
  private runs = 0;

  constructor(private readonly planning: Planning) {}

  share(): number {
    const { best } = this.planning;
    if (best.cost?.overrun !== 0 || best.isCalmest || best.cost.delay > Number.MAX_SAFE_INTEGER) return 0;
    return best.movesCount ? 4 : 1;
  }

  run(): void {
    const { planning } = this;
    const { best } = planning;
    if (this.runs++ % 2 === 1 || !isSearchedWhole(best)) {
      best.lay(best.placements);
      new FewestMoves(planning, this.nearOneThatMoved()).run();
      return;
    }
    best.lay([]);
    if (this.whole?.improvements !== best.improvements)
      this.whole = { improvements: best.improvements, search: new FewestMoves(planning, [...best.ids.keys()]) };
    if (this.whole.search.run() === 'exhausted' && this.whole.improvements === best.improvements) best.proveCalmest();
  }

  private nearOneThatMoved(): number[] {
    const { best, random, budget } = this.planning;
    const all = [...best.ids.keys()];
    const moved = all.filter((index) => best.hasMoved(index, best.placements[index]));
    const centre = moved[random.int(0, moved.length - 1)];
    const timesOf = (index: number): number[] => [
      best.starts[index],
      best.homes[index]?.starts[0] ?? best.starts[index],
    ];
    const [now, before] = timesOf(centre);
    const distances = all.map(
      (index) =>
        Math.min(...timesOf(index).flatMap((time) => [Math.abs(time - now), Math.abs(time - before)])) *
        (0.5 + random.next()),
    );
    budget.spend(1000 + 60 * all.length);
    const near = all.sort((a, b) => distances[a] - distances[b]).slice(0, random.int(NEAR.fewest, NEAR.most));
    return near.includes(centre) ? near : [centre, ...near];
  }
}

/** Some free tasks, each of which costs one if it leaves its place, under caps that keep the plan as good as it is. */
class FewestMoves implements Branching {
  private readonly model: Model;
  private readonly moved: Cost;
  private readonly moves: Bound[] = [];
  private readonly lookAhead: LookAhead;

  constructor(
    private readonly planning: Planning,
    private readonly indices: readonly number[],
  ) {
    const { best, budget } = planning;
    const ids = indices.map((index) => best.ids[index]);
    const placed = new Set(ids.filter((_, place) => best.homes[indices[place]] !== undefined));
    const model = new Model(
      best.board,
      { ...placingOnly(best.board, ids), isAnonymous: (id) => !placed.has(id) },
      budget,
    );
    this.model = model;
    this.moved = new Cost(model.solver.trail);
    this.lookAhead = new LookAhead(model);
    let delay = 0;
    for (const index of indices) {
      const home = best.homes[index];
      if (home !== undefined) this.addHome(this.variablesOf(index), home);
      delay += best.tasks[index].weight * tardiness(best.tasks[index], best.placements[index]);
    }
    model.delay.capAt(delay);
    if (best.movesCount) return;
    const end = model.lastEndOf(ids, -Infinity);
    model.solver.post({ bound: end.opposite, value: -(best.cost as PlanCost).end });
  }

  run(): Ending {
    const { best } = this.planning;
    const { indices, model, moved } = this;
    const beat = (): void =>
      moved.capAt(
        Math.min(moved.cap, indices.filter((index) => best.hasMoved(index, best.placements[index])).length - 1),
      );
    beat();
    const onSolution = (): boolean => {
      const placements = [...best.placements];
      for (const index of indices) placements[index] = this.variablesOf(index).placement() as Placement;
      const isTaken = best.offer(placements);
      beat();
      return !isTaken;
    };
    return search(model.solver, this, onSolution, WORK_PER_RUN);
  }

  /** Every task stays if it can, and first those that have had most to do with conflicts. */
  step(): boolean {
    let chosen: Bound | undefined;
    for (const move of this.moves) {
      if (move.value >= TRUE || move.opposite.value >= TRUE) continue;
      if (chosen === undefined || move.variable.activity > chosen.variable.activity) chosen = move;
    }
    if (chosen === undefined) return this.lookAhead.step();
    this.model.solver.decide(truthOf(chosen.opposite));
    return true;
  }

  private variablesOf(index: number): TaskVariables {
    return this.model.tasks.get(this.planning.best.ids[index]) as TaskVariables;
  }

  private addHome(variables: TaskVariables, home: Placement): void {
    const { solver } = this.model;
    const move = solver.createBoolean();
    this.moves.push(move);
    this.moved.add(move, 1, -TRUE);
    for (const literal of variables.literalsOf(home)) solver.requireAny([truthOf(move), literal]);
  }
}
