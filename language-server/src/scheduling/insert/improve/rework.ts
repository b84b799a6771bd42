import { LookAhead } from '../../engine/branching/look-ahead.js';
import { Sweep } from '../../engine/branching/sweep.js';
import { keepOrder } from '../../engine/keep-order.js';
import { Model } from '../../engine/model.js';
import { type Freed, groupsAmong, NeighbourhoodSize, neighbourhoodsFor } from '../../engine/neighbourhoods.js';
import type { Scope } from '../../engine/scope.js';
import { search } from '../../engine/search.js';
import type { Bound } from '../../engine/solver/bound.js';
import { addedDelayOf } from '../../model/objective.js';
import type { Solution } from '../../model/solution.js';
import { InsertionScope } from '../request.js';
import type { Improvement, Improving } from './improvement.js';

/** For one neighbourhood: so much, and so much more for each part that has moved. */
const STEP_WORK = { least: 150_000, perPart: 1500 };

/** In tasks. */
const FIRST_SIZE = 4;

/** The share of the neighbourhoods that are swept. The others are searched dearest first. */
const SWEPT = 0.6;

/** Neighbourhoods in a row that gain nothing, after which an outcome counts as a local optimum. */
const PATIENCE = 20;

/** In parts' shares of the delay: how much worse a jump may make it, and how much is taken after it on average. */
const WORSENING = { jump: 3, taken: 0.6 };

/**
 * Large-neighbourhood search on an insertion or a repair: a few of the parts that have moved are put back in the best
 * way, while the others slide but keep their order. From a local optimum it jumps to a slightly worse outcome.
 */
export class Rework implements Improvement {
  private readonly allowed: InsertionScope;
  private readonly sizes: NeighbourhoodSize[] = [];
  private lastBest: Solution | undefined = undefined;
  /** The outcome that it is descending from, and the one that the next jump would leave from. */
  private current: Solution = new Map();
  private base: Solution = new Map();
  private failures = 0;

  constructor(private readonly improving: Improving) {
    this.allowed = new InsertionScope(improving.schedule, improving.request, 'all');
  }

  applies(): boolean {
    const { solution, delay } = this.improving.incumbent;
    return solution !== undefined && solution.size > 0 && delay <= Number.MAX_SAFE_INTEGER;
  }

  run(): void {
    const { incumbent } = this.improving;
    if (incumbent.solution !== undefined && incumbent.solution !== this.lastBest) {
      this.lastBest = incumbent.solution;
      this.current = incumbent.solution;
      this.base = incumbent.solution;
      this.failures = 0;
    }
    const found =
      this.failures < PATIENCE ? this.searchNear(this.current, this.delayOf(this.current) - 1, false) : this.jump();
    this.failures = found === undefined ? this.failures + 1 : 0;
    if (found !== undefined && found.size > 0) this.current = found;
    incumbent.offer(found);
  }

  private jump(): Solution | undefined {
    const loosened = (shares: number): number => this.delayOf(this.base) * (1 + shares / partsOf(this.base));
    const taken = -WORSENING.taken * Math.log(1 - this.improving.random.next());
    if (this.delayOf(this.current) <= loosened(taken)) this.base = this.current;
    return this.searchNear(this.base, Math.min(Math.floor(loosened(WORSENING.jump)), Number.MAX_SAFE_INTEGER), true);
  }

  private delayOf(solution: Solution): number {
    return Number(addedDelayOf(this.improving.schedule, solution));
  }

  /** The best outcome within the cap that it finds in one neighbourhood, or the first. */
  private searchNear(from: Solution, cap: number, takesFirst: boolean): Solution | undefined {
    const { schedule, random, budget } = this.improving;
    const ids = [...from.keys()];
    const tasks = ids.map((id) => schedule.tasks[id]);
    const layout = { tasks, placements: [...from.values()], groups: groupsAmong(schedule, ids) };
    const kinds = neighbourhoodsFor(layout);
    const kind = random.int(0, kinds.length - 1);
    const parts = partsOf(from);
    this.sizes[kind] ??= new NeighbourhoodSize((FIRST_SIZE * parts) / ids.length);
    const model = this.modelOf(from, kinds[kind](layout, this.sizes[kind].draw(parts, random), random));
    budget.spend(60 * parts);
    model.delay.capAt(cap);
    let found: Solution | undefined;
    const onSolution = (): boolean => {
      found = model.solution();
      model.delay.capAt(model.delay.total - 1);
      return takesFirst;
    };
    const branching = random.chance(SWEPT) ? new Sweep(model, random) : new LookAhead(model);
    const ending = search(model.solver, branching, onSolution, STEP_WORK.least + STEP_WORK.perPart * parts);
    if (!takesFirst) this.sizes[kind].adapt(ending === 'exhausted', parts);
    return found;
  }

  /** The request itself, with the parts that are not freed in the order that `from` gives them. */
  private modelOf(from: Solution, isFreed: Freed): Model {
    const { allowed } = this;
    const { schedule, budget } = this.improving;
    const entries = [...from];
    const held = new Map(entries.filter(([, { starts }], place) => !starts.every((_, part) => isFreed(place, part))));
    const scope: Scope = {
      roots: [...allowed.roots, ...from.keys()],
      roleOf: (id) => allowed.roleOf(id),
      startsOf: (id, part) => allowed.startsOf(id, part),
      membersOf: (id) => held.get(id)?.members,
      isAnonymous: () => false,
    };
    const model = new Model(schedule, scope, budget);
    const kept = new Set<Bound>();
    for (const [place, [id, placement]] of entries.entries()) {
      const variables = model.tasks.get(id);
      variables?.hint(placement);
      for (const [part, start] of variables?.starts.entries() ?? []) if (!isFreed(place, part)) kept.add(start);
    }
    keepOrder(model, ({ start, end }) => kept.has(start) && kept.has(end));
    return model;
  }
}

function partsOf(solution: Solution): number {
  let parts = 0;
  for (const { starts } of solution.values()) parts += starts.length;
  return parts;
}
