import { Background } from '../engine/constraints/background.js';
import { needsOf, Openings } from '../engine/constraints/openings.js';
import type { Task } from '../model/task.js';
import type { BestPlan } from './best-plan.js';
import { compareCosts, costOf, type Goal, type PlanCost } from './cost.js';
import { forbiddenGaps, shapeKey } from './gaps.js';

const UNKNOWN = -1;

/** Rigid free tasks in flat arrays, for the moves that place millions of them. */
export class RigidTable {
  readonly size: number;
  readonly objective: Goal;
  readonly tasks: readonly Task[];
  readonly lengths: Float64Array;
  readonly weights: Float64Array;
  /** The last start that is not late, and the last that meets the deadline. */
  readonly dueStarts: Float64Array;
  readonly latest: Float64Array;
  /** The first start at which each fits among the fixed tasks. */
  readonly earliest: Float64Array;
  /** Tasks of one shape have the same number here. */
  readonly shapes: number[];
  /**
   * The forbidden gaps of the pair `a * size + b` are `gaps` from `from[pair]` up to `to[pair]`.
   * A move meets few of a large table's pairs, so each is entered when `gapAbove` is first asked about it.
   */
  readonly gaps: number[] = [];
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The last end of a fixed task, which no plan can bring forward. */
  readonly endFloor: number;
  private readonly openings: Openings[];
  /** From this start on, a task meets nothing fixed. */
  private readonly openFrom: number;

  constructor(private readonly best: BestPlan) {
    const { board, tasks } = best;
    const size = tasks.length;
    this.size = size;
    this.objective = best.objective;
    this.tasks = tasks;
    this.lengths = Float64Array.from(tasks, (task) => task.length);
    this.weights = Float64Array.from(tasks, (task) => task.weight);
    this.dueStarts = Float64Array.from(tasks, (task) => task.due - task.length);
    this.latest = Float64Array.from(tasks, (task) => task.deadline - task.length);
    this.endFloor = best.fixedEnd;
    const cleanup = board.resources.reduce((longest, each) => Math.max(longest, each.cleanup), 0);
    this.openFrom = board.closures === undefined ? this.endFloor + cleanup : Infinity;
    const background = new Background(board, ({ task }) => board.tasks[task].blocked);
    this.openings = tasks.map(({ uses, runs }) => new Openings(background, needsOf(board, uses, runs), Infinity));
    this.earliest = Float64Array.from(best.earliest, (time, task) => this.fit(task, time));

    const keys = tasks.map(shapeKey);
    const shapes = new Map(keys.map((key, task) => [key, task]));
    this.shapes = keys.map((key) => shapes.get(key) ?? 0);
    this.from = new Int32Array(size * size);
    this.to = new Int32Array(size * size).fill(UNKNOWN);
  }

  /** The index in `gaps` of the pair's first forbidden interval that ends above `gap`, or `to[pair]`. */
  gapAbove(pair: number, gap: number): number {
    if (this.to[pair] === UNKNOWN) this.enter(pair);
    const last = this.to[pair];
    let index = this.from[pair];
    while (index < last && this.gaps[index + 1] <= gap) index += 2;
    return index;
  }

  /** Whether two tasks overlap when the second starts `gap` after the first. */
  overlaps(first: number, second: number, gap: number): boolean {
    const pair = first * this.size + second;
    const index = this.gapAbove(pair, gap);
    return index < this.to[pair] && this.gaps[index] < gap;
  }

  /** The first start from `time` on at which the task keeps clear of everything fixed, or Infinity. */
  fit(task: number, time: number): number {
    return time >= this.openFrom || time === Infinity ? time : this.openings[task].from(time);
  }

  /** Those of the best plan. */
  starts(): Float64Array {
    return Float64Array.from(this.best.starts);
  }

  cost(starts: ArrayLike<number>): PlanCost {
    return costOf(this.tasks, (task) => starts[task] + this.lengths[task], this.endFloor);
  }

  isBetter(a: PlanCost, b: PlanCost): boolean {
    return compareCosts(this.objective, a, b) < 0;
  }

  private enter(pair: number): void {
    const { size, shapes, gaps, from, to } = this;
    const [a, b] = [shapes[Math.floor(pair / size)], shapes[pair % size]];
    const same = a * size + b;
    if (to[same] === UNKNOWN) {
      from[same] = gaps.length;
      for (const gap of forbiddenGaps(this.tasks[a], this.tasks[b])) gaps.push(gap);
      to[same] = gaps.length;
    }
    from[pair] = from[same];
    to[pair] = to[same];
  }
}
