import { Activity } from '../../engine/branching/activity.js';
import { Model } from '../../engine/model.js';
import { placingOnly, type Scope } from '../../engine/scope.js';
import { type Ending, search } from '../../engine/search.js';
import { workOf } from '../../model/chain.js';
import { endOf, type Placement } from '../../model/solution.js';
import type { Task } from '../../model/task.js';
import type { Planning } from '../move.js';

/** The window moves on by this share of its size. */
const STRIDE = 0.25;

/** The allowance grows after each try that fails, and a share of it is kept for the next window. */
const ALLOWANCE = { growth: 1.3, kept: 0.7 };

const MOST_TRIES = 30;

/** A try stalls if it runs out of work. After so many at one window, each further one narrows it to a share. */
const STALLS = { borne: 2, kept: 0.7 };

/** Once a window fits, this share of the effort goes to making it less late. */
const TIGHTENING = 0.3;

/** For each cost that a pass may lower: when a task is to end, and what each tick past that adds. */
const TERMS = {
  overrun: ({ deadline }: Task) => ({ end: deadline, weight: 1 }),
  delay: ({ due, weight }: Task) => ({ end: due, weight }),
};

export type PassEnding = 'whole' | 'given up';

/**
 * One pass of a rolling horizon: the engine plans a window of groups as if no later ones were to come, the first few are
 * settled, and the next few come in. A cap on a sum prunes little, and a limit on each end prunes much. So each task must
 * end on time but for an allowance, which is as small as the engine can make do with.
 */
export class Horizon {
  /** By free task. Those in the window may yet change. */
  readonly placements: (Placement | undefined)[] = [];
  /** The groups before `first` are settled, those before `fitted` have a place, and those before `next` have come in. */
  private first = 0;
  private fitted = 0;
  private next = 0;
  private settledCost = 0;
  /** What each task in the window may cost, which is more time for a lighter task. */
  private allowance = 0;
  /** The cost of a task of mean weight that is late by a mean run. */
  private readonly leastAllowance: number;
  private tries = 0;
  private stalls = 0;

  /** `size` is the uses in a window, and `effort` the work for one try. */
  constructor(
    private readonly planning: Planning,
    private readonly level: keyof typeof TERMS,
    private readonly groups: readonly (readonly number[])[],
    private readonly size: number,
    private readonly effort: number,
  ) {
    const { best } = planning;
    this.leastAllowance =
      best.meanOf((task) => TERMS[level](task).weight) * best.meanOf((task) => workOf(task) / task.runs.length);
  }

  /** Goes on for about so much work. Undefined if the pass has not ended by then. */
  roll(work: number): PassEnding | undefined {
    const { best, budget } = this.planning;
    const settled = new Set(this.groups.slice(0, this.first).flat());
    best.lay(this.placements.map((placement, index) => (settled.has(index) ? placement : undefined)));
    for (const lastWork = budget.work + work; budget.spend(100) && budget.work < lastWork; ) {
      if (this.tries === 0) this.moveOn();
      if (this.isBeaten()) return 'given up';
      const ending = this.fitWindow();
      if (ending === 'satisfied') {
        if (this.next === this.groups.length) return 'whole';
        [this.tries, this.stalls] = [0, 0];
        this.allowance = this.allowance <= this.leastAllowance ? 0 : this.allowance * ALLOWANCE.kept;
      } else {
        if (ending === 'paused' && ++this.stalls > STALLS.borne) {
          if (this.first === this.fitted) return 'given up';
          this.settleDownTo(STALLS.kept * best.usesOf(this.window));
        }
        this.tries++;
        this.allowance = this.allowance * ALLOWANCE.growth + this.leastAllowance;
      }
    }
    return undefined;
  }

  private get window(): number[] {
    return this.groups.slice(this.first, this.next).flat();
  }

  private moveOn(): void {
    const { groups, size } = this;
    const { best } = this.planning;
    this.fitted = this.next;
    for (let uses = 0; uses < STRIDE * size && this.next < groups.length; ) uses += best.usesOf(groups[this.next++]);
    this.settleDownTo(size);
  }

  private settleDownTo(uses: number): void {
    const { groups, placements } = this;
    const { best } = this.planning;
    while (this.first < this.fitted && best.usesOf(this.window) > uses) {
      for (const index of groups[this.first++]) {
        best.board.place(best.ids[index], placements[index]);
        this.settledCost += this.costOf(best.tasks[index], placements[index] as Placement);
      }
    }
  }

  /** An allowance that every task of the best plan keeps within asks for nothing new. */
  private isBeaten(): boolean {
    const { cost, tasks, placements } = this.planning.best;
    if (this.tries === MOST_TRIES) return true;
    const isWithin = (task: Task, index: number): boolean => this.costOf(task, placements[index]) < this.allowance;
    return cost !== undefined && (this.settledCost >= cost[this.level] || tasks.every(isWithin));
  }

  private fitWindow(): Ending {
    const { window, placements, effort } = this;
    const { best, budget } = this.planning;
    const model = new Model(best.board, this.scopeOf(window), budget);
    const cost = model[this.level];
    const lean = (): void => {
      for (const index of window) {
        const placement = placements[index];
        if (placement !== undefined) model.tasks.get(best.ids[index])?.hint(placement);
      }
    };
    /** Returns whether to look no further. */
    const take = (): boolean => {
      for (const index of window) placements[index] = model.tasks.get(best.ids[index])?.placement();
      if (cost.total === 0 || cost.total > Number.MAX_SAFE_INTEGER) return true;
      lean();
      cost.capAt(cost.total - 1);
      return false;
    };
    lean();
    model.anticipate();
    const branching = new Activity(model);
    const ending = search(model.solver, branching, () => true, effort);
    if (ending === 'satisfied' && !take()) search(model.solver, branching, take, TIGHTENING * effort);
    return ending;
  }

  private scopeOf(window: readonly number[]): Scope {
    const { board, ids } = this.planning.best;
    return {
      ...placingOnly(
        board,
        window.map((index) => ids[index]),
      ),
      softDeadlines: this.level === 'overrun',
      startsOf: (id, part) => {
        const task = board.tasks[id];
        const { end, weight } = TERMS[this.level](task);
        if (part < task.parts.length - 1 || weight === 0) return undefined;
        const earliest = board.earliestStart(id);
        const last = Math.max(end, earliest + task.length) + Math.floor(this.allowance / weight);
        return { min: part === 0 ? earliest : board.now, max: last - task.parts[part].length };
      },
    };
  }

  private costOf(task: Task, placement: Placement): number {
    const { end, weight } = TERMS[this.level](task);
    return weight * Math.max(0, endOf(task, placement) - end);
  }
}
