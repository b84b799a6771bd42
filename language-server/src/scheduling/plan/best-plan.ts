import { lastEnd } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import { endOf, type Placement, placementAt, samePlacement } from '../model/solution.js';
import type { Task, TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import { compareCosts, costOf, type Objective, type PlanCost } from './cost.js';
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
  placements: readonly Placement[] = [];
  /** Of the first parts. */
  starts: readonly number[] = [];
  cost: PlanCost | undefined = undefined;
  /** Counts the plans that were better by the objective itself. */
  improvements = 0;
  /** Where the tasks that are under way stand. They never leave the board, since their first parts cannot move. */
  private readonly underWay: Placements;

  constructor(
    problem: Problem,
    readonly ids: readonly TaskId[],
    readonly objective: Objective,
  ) {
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

  /** The free tasks in order of start. */
  chronological(): number[] {
    return [...this.ids.keys()].sort((a, b) => this.starts[a] - this.starts[b] || a - b);
  }

  private keepIfBetter(cost: PlanCost, placements: () => readonly Placement[]): boolean {
    if (!Number.isFinite(cost.sumOfEnds)) return false;
    const order = this.cost === undefined ? -1 : compareCosts(this.objective, cost, this.cost);
    if (order > 0 || (order === 0 && cost.sumOfEnds >= (this.cost?.sumOfEnds ?? Infinity))) return false;
    if (order < 0) this.improvements++;
    this.placements = placements();
    this.starts = this.placements.map(({ starts }) => starts[0]);
    this.cost = cost;
    return true;
  }
}
