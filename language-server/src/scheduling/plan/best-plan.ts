import { lastEnd } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import { endOf, type Placement, placementAt, samePlacement } from '../model/solution.js';
import type { Task, TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import { compareCosts, compareValues, costOf, type Goal, type Objective, type PlanCost } from './cost.js';
import { fixedPart } from './free-tasks.js';

/** By free task. One that is undefined has no place yet. */
export type Placements = readonly (Placement | undefined)[];

/** The best plan so far. The free tasks are numbered by their place in `ids`. It breaks no rule but deadlines. */
export class BestPlan {
  /** The fixed tasks, and whichever free ones were last laid on it. */
  readonly board: Schedule;
  readonly tasks: readonly Task[];
  readonly earliest: readonly number[];
  /** The last end of a fixed task. */
  readonly fixedEnd: number;
  /** Whether one start places each free task, and its runs take machines alone. The quickest moves need that. */
  readonly isRigid: boolean;
  /** Whether they are rigid and mostly of several runs, so that what counts is how they fit into each other. */
  readonly interleaves: boolean;
  placements: readonly Placement[] = [];
  /** Of the first parts. */
  starts: readonly number[] = [];
  cost: PlanCost | undefined = undefined;
  /** The placed tasks that it changes. */
  moved = 0;
  /** Counts the plans that were better by the objective itself, with no regard to who moves. */
  improvements = 0;
  readonly objective: Goal;
  /** Whether who moves counts for more than the makespan. */
  readonly movesCount: boolean;
  /** Where the file has the free tasks. */
  readonly homes: Placements;
  private readonly hasHomes: boolean;
  /** The `improvements` at which it was proved that no plan as good moves fewer tasks. */
  private calmestAt = -1;
  /** Where the tasks that are under way stand. They never leave the board, since their first parts cannot move. */
  private readonly underWay: Placements;

  constructor(
    problem: Problem,
    readonly ids: readonly TaskId[],
    private readonly asked: Objective,
  ) {
    this.movesCount = asked === 'moves';
    this.objective = asked === 'moves' ? 'delay' : asked;
    this.homes = ids.map((id) => problem.placements[id]);
    this.hasHomes = this.homes.some((home) => home !== undefined);
    const board = fixedPart(problem, ids);
    this.board = board;
    this.tasks = ids.map((id) => board.tasks[id]);
    this.earliest = ids.map((id) => board.earliestStart(id));
    this.underWay = ids.map((id) => board.placements[id]);
    this.fixedEnd = lastEnd(
      board.tasks,
      board.placements.map((each, id) => (board.tasks[id].blocked ? each : undefined)),
    );
    this.isRigid = ids.every(
      (id) =>
        board.isRigid(id) &&
        board.tasks[id].uses.every(({ resource, isRun, amount }) => isRun && amount === 1 && !board.isPool(resource)),
    );
    this.interleaves = this.isRigid && this.usesOf([...ids.keys()]) > 1.5 * ids.length;
  }

  get isCalmest(): boolean {
    return this.moved === 0 || this.calmestAt === this.improvements;
  }

  proveCalmest(): void {
    this.calmestAt = this.improvements;
  }

  hasMoved(index: number, placement: Placement): boolean {
    return this.homes[index] !== undefined && !samePlacement(this.homes[index], placement);
  }

  countMoved(placements: readonly Placement[]): number {
    return this.hasHomes ? placements.filter((placement, index) => this.hasMoved(index, placement)).length : 0;
  }

  costOf(placements: readonly Placement[]): PlanCost {
    return costOf(this.tasks, (index) => endOf(this.tasks[index], placements[index]), this.fixedEnd);
  }

  /** Keeps these placements if they are whole and better, and returns whether they were. */
  offer(placements: Placements | undefined): boolean {
    if (!placements?.every((placement) => placement !== undefined)) return false;
    return this.keepIfBetter(this.costOf(placements), () => placements);
  }

  /** The same, for rigid tasks. */
  offerStarts(starts: ArrayLike<number> | undefined): boolean {
    const { tasks } = this;
    if (starts === undefined) return false;
    const cost = costOf(tasks, (index) => starts[index] + tasks[index].length, this.fixedEnd);
    return this.keepIfBetter(cost, () => tasks.map((task, index) => placementAt(task, starts[index])));
  }

  /** Puts the free tasks on the board at these placements, and takes off those that have none. */
  lay(placements: Placements): void {
    const { board } = this;
    this.ids.forEach((id, index) => {
      const placement = placements[index] ?? this.underWay[index];
      if (!samePlacement(board.placements[id], placement)) board.place(id, placement);
    });
  }

  isUnderWay(index: number): boolean {
    return this.underWay[index] !== undefined;
  }

  usesOf(indices: readonly number[]): number {
    return indices.reduce(
      (sum, index) => sum + Math.max(this.tasks[index].uses.length, this.tasks[index].runs.length),
      0,
    );
  }

  /** Over the free tasks. */
  meanOf(value: (task: Task) => number): number {
    return this.tasks.reduce((sum, task) => sum + value(task), 0) / this.tasks.length;
  }

  /** The free tasks in order of start. */
  chronological(): number[] {
    return [...this.ids.keys()].sort((a, b) => this.starts[a] - this.starts[b] || a - b);
  }

  private keepIfBetter(cost: PlanCost, placements: () => readonly Placement[]): boolean {
    if (!Number.isFinite(cost.sumOfEnds)) return false;
    const old = this.cost ?? { overrun: Infinity, delay: Infinity, end: Infinity, sumOfEnds: Infinity };
    const gain = compareCosts(this.objective, cost, this.movesCount ? { ...old, end: cost.end } : old);
    if (gain > 0 || (gain === 0 && !this.hasHomes && cost.end >= old.end && cost.sumOfEnds >= old.sumOfEnds))
      return false;
    const offered = placements();
    const moved = this.countMoved(offered);
    const order = compareValues(this.asked, { ...cost, moved }, { ...old, moved: this.moved });
    if ((order || cost.sumOfEnds - old.sumOfEnds) >= 0) return false;
    if (gain < 0) this.improvements++;
    this.moved = moved;
    this.placements = offered;
    this.starts = this.placements.map(({ starts }) => starts[0]);
    this.cost = cost;
    return true;
  }
}
