import { keepOrder } from '../engine/keep-order.js';
import {
  type Freed,
  groupsAmong,
  type Neighbourhood,
  NeighbourhoodSize,
  neighbourhoodsFor,
} from '../engine/neighbourhoods.js';
import type { Bound } from '../engine/solver/bound.js';
import { endOf, type Placement } from '../model/solution.js';
import type { Task } from '../model/task.js';
import type { Range } from '../model/time.js';
import { compareCosts, costOf, type PlanCost } from './cost.js';
import type { Planning } from './move.js';
import { type Level, Subproblem } from './subproblem.js';

/** For one neighbourhood: so much, and so much more for each use in the model. */
const STEP_WORK = { least: 150_000, perUse: 600 };

/** Neighbourhoods in a row that gain nothing, after which a plan counts as a local optimum. */
const PATIENCE = { whole: { rigid: 6, other: 20 }, window: { rigid: 20, other: 5 } };

/** In parts' shares of the cost: how much worse a jump may make the plan, and how much is taken after it on average. */
const WORSENING = { jump: 1, taken: 0.2 };

/** A descent on a large plan can gain a little for ever. After so much work, it lets other moves have their turn. */
const WORK_PER_TURN = 3_000_000;

interface Kind {
  readonly pick: Neighbourhood;
  readonly size: NeighbourhoodSize;
}

/** Placements for the tasks of a search, by their place in it. */
interface State {
  readonly placements: readonly Placement[];
  readonly cost: PlanCost;
}

/**
 * Large-neighbourhood search (Shaw, 1998) on some of the free tasks: it takes a few parts out and puts them back in the
 * best way, while the others slide but keep their order. From a local optimum it jumps to a slightly worse plan, and
 * descends again.
 */
export class NeighbourhoodSearch {
  private readonly tasks: readonly Task[];
  private readonly groups: readonly number[];
  private readonly kinds: readonly Kind[];
  private readonly parts: number;
  private readonly stepWork: number;
  private readonly endFloor: number;
  private current: State;
  private seenImprovements: number;
  /** A descent that has been broken off. */
  private unfinished: { readonly state: State; readonly failures: number } | undefined = undefined;

  /** With a `window`, no task starts outside it, and the other free tasks must stay where the board has them. */
  constructor(
    private readonly planning: Planning,
    private readonly indices: readonly number[],
    private readonly window?: Range,
  ) {
    const { best } = planning;
    const groups = groupsAmong(
      best.board,
      indices.map((index) => best.ids[index]),
    );
    this.groups = groups;
    this.tasks = indices.map((index) => best.tasks[index]);
    this.parts = this.tasks.reduce((sum, { parts }) => sum + parts.length, 0);
    this.stepWork = STEP_WORK.least + STEP_WORK.perUse * best.usesOf(indices);
    this.endFloor = window === undefined ? best.fixedEnd : -Infinity;
    this.current = this.stateOf(indices.map((index) => best.placements[index]));
    this.seenImprovements = best.improvements;
    const size = Math.min(this.parts, (4 * this.parts) / indices.length, 24);
    const layout = { tasks: this.tasks, placements: this.current.placements, groups };
    this.kinds = neighbourhoodsFor(layout, planning.without).map((pick) => ({
      pick,
      size: new NeighbourhoodSize(size),
    }));
  }

  /** Descends from these placements, offers the result, and goes on from there unless it is much worse. */
  descend(from = this.current.placements, mostWork = Infinity, failedBefore = 0): void {
    const { best, budget, random } = this.planning;
    const patience = PATIENCE[this.window === undefined ? 'whole' : 'window'][best.isRigid ? 'rigid' : 'other'];
    const lastWork = budget.work + mostWork;
    let [state, failures] = [this.stateOf(from), failedBefore];
    while (failures < patience && budget.spend(0) && budget.work < lastWork) {
      const better = this.improve(state);
      failures = better === undefined ? failures + 1 : 0;
      if (better === undefined) continue;
      state = better;
      this.offer(state);
    }
    this.offer(state);
    this.seenImprovements = best.improvements;
    this.unfinished = failures < patience ? { state, failures } : undefined;
    if (this.unfinished !== undefined) return;
    const level = this.levelOf(this.current.cost, true);
    const allowed = this.loosened(level, -WORSENING.taken * Math.log(1 - random.next()));
    if (compareCosts(best.objective, state.cost, { ...this.current.cost, end: Infinity, [level]: allowed }) <= 0)
      this.current = state;
  }

  /** Descends for a while: from a better plan that another move has found, from where it broke off, or after a jump. */
  takeTurn(): void {
    const { best } = this.planning;
    const { unfinished } = this;
    const found = (): Placement[] => this.indices.map((index) => best.placements[index]);
    if (best.improvements > this.seenImprovements) this.descend(found(), WORK_PER_TURN);
    else if (unfinished !== undefined) this.descend(unfinished.state.placements, WORK_PER_TURN, unfinished.failures);
    else this.descend(this.jump(), WORK_PER_TURN);
  }

  private jump(): Placement[] | undefined {
    const { current } = this;
    const level = this.levelOf(current.cost, true);
    const subproblem = this.subproblem(current, level, this.freed(current, this.anyKind(), 0.75), false);
    subproblem.capAt(this.loosened(level, WORSENING.jump), current.cost.delay);
    let found: Placement[] | undefined;
    subproblem.solve((placements) => {
      found = placements;
      return true;
    }, this.stepWork);
    return found;
  }

  private improve(from: State): State | undefined {
    const { random, best } = this.planning;
    const level = this.levelOf(from.cost, random.chance(0.9));
    const kind = this.anyKind();
    const subproblem = this.subproblem(from, level, this.freed(from, kind), true);
    let found: State | undefined;
    subproblem.capAt(from.cost[level] - 1, from.cost.delay);
    const ending = subproblem.solve((placements) => {
      found = this.stateOf(placements);
      for (const [place, placement] of placements.entries()) subproblem.variablesAt(place).hint(placement);
      subproblem.capAt(found.cost[level] - 1, from.cost.delay);
      return found.cost[level] > Number.MAX_SAFE_INTEGER;
    }, this.stepWork);
    kind.size.adapt(ending === 'exhausted', this.parts);
    return found && compareCosts(best.objective, found.cost, from.cost) < 0 ? found : undefined;
  }

  /** `hintsAll`: whether the parts that are taken out lean towards where they were, too. */
  private subproblem({ placements }: State, level: Level, isFreed: Freed, hintsAll: boolean): Subproblem {
    const { planning, indices, tasks, window } = this;
    const { best, random } = planning;
    const placeOf = new Map(indices.map((index, place) => [best.ids[index], place]));
    const isWhollyFreed = tasks.map(({ parts }, place) => parts.every((_, part) => isFreed(place, part)));
    const subproblem = new Subproblem(planning, indices, level, this.endFloor, {
      startsOf: (id, part) =>
        window && part === 0 ? { min: Math.max(window.min, best.board.earliestStart(id)), max: window.max } : undefined,
      membersOf: (id) => (isWhollyFreed[placeOf.get(id) ?? 0] ? undefined : placements[placeOf.get(id) ?? 0].members),
      isAnonymous: (id) => isWhollyFreed[placeOf.get(id) ?? 0],
    });
    const loose = new Set<Bound>();
    for (const [place, placement] of placements.entries()) {
      const variables = subproblem.variablesAt(place);
      variables.hint(placement);
      for (const [part, start] of variables.starts.entries()) if (isFreed(place, part)) loose.add(start);
    }
    keepOrder(subproblem.model, ({ start, end }) => !loose.has(start) && !loose.has(end));
    for (const { variable } of hintsAll ? [] : loose)
      variable.hint = placements[random.int(0, placements.length - 1)].starts[0];
    return subproblem;
  }

  private anyKind(): Kind {
    return this.kinds[this.planning.random.int(0, this.kinds.length - 1)];
  }

  private freed({ placements }: State, { pick, size }: Kind, share = 1): Freed {
    const { random } = this.planning;
    return pick({ tasks: this.tasks, placements, groups: this.groups }, size.draw(this.parts, random, share), random);
  }

  private levelOf({ overrun, delay }: PlanCost, prefersDelay: boolean): Level {
    if (overrun > 0) return 'overrun';
    return this.planning.best.objective === 'delay' && delay > 0 && prefersDelay ? 'delay' : 'end';
  }

  /** A cap above the present cost, by so many tasks' shares of it. */
  private loosened(level: Level, shares: number): number {
    const { cost, placements } = this.current;
    const factor = shares / this.parts;
    if (level !== 'end') return Math.floor(cost[level] * (1 + 3 * factor));
    const first = placements.reduce((least, { starts }) => Math.min(least, starts[0]), Infinity);
    return cost.end + Math.floor(factor * (cost.end - first));
  }

  private stateOf(placements: readonly Placement[]): State {
    const { tasks } = this;
    return { placements, cost: costOf(tasks, (place) => endOf(tasks[place], placements[place]), this.endFloor) };
  }

  private offer({ placements }: State): void {
    const { best } = this.planning;
    const all = [...best.placements];
    this.indices.forEach((index, place) => {
      all[index] = placements[place];
    });
    best.offer(all);
  }
}
