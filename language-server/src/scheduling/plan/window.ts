import { PENDING } from '../model/solution.js';
import type { Task } from '../model/task.js';
import { type Cost, compareCosts, costOf, type Objective } from './cost.js';
import { type Draft, lastEnd } from './draft.js';
import { forbiddenGaps, shapeKey } from './gaps.js';

/** For the searches that compare every two tasks of a window, and so every two of its runs. */
export const MOST_RUNS = 1200;

const UNKNOWN = -1;

/**
 * Some of the free tasks, to be rearranged while all else stays, in flat arrays for the searches.
 * It reads the draft's board, so it lasts until that is laid again.
 */
export class Window {
  readonly size: number;
  readonly objective: Objective;
  readonly tasks: readonly Task[];
  readonly lengths: Float64Array;
  readonly weights: Float64Array;
  /** The last start that is not late, and the last that meets the deadline. */
  readonly punctual: Float64Array;
  readonly latest: Float64Array;
  /** The first start at which each fits among the tasks outside. */
  readonly earliest: Float64Array;
  /** Tasks of one shape have the same number here. */
  readonly shapes: number[];
  /**
   * The forbidden gaps of the pair `a * size + b` are `gaps` from `from[pair]` up to `to[pair]`.
   * A search meets few of a large window's pairs, so each is entered when `gapAbove` is first asked about it.
   */
  readonly gaps: number[] = [];
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The last end outside, which no rearranging can bring forward. */
  readonly endFloor: number;
  /** Whether these are all the free tasks, free to go anywhere. */
  readonly whole: boolean;
  private readonly openings: Openings[];
  /** From this start on, the task meets nothing outside. */
  private readonly openFrom: number;

  /** `members` are numbered as in the draft, and `others` are the starts of the rest. No start leaves `span`. */
  constructor(
    private readonly draft: Draft,
    readonly members: readonly number[],
    readonly span?: { readonly from: number; readonly until: number },
    others: readonly number[] = draft.starts,
  ) {
    const { board, ids } = draft;
    const size = members.length;
    const outside = [...others];
    for (const member of members) outside[member] = PENDING;
    draft.lay(outside);
    this.size = size;
    this.objective = draft.objective;
    this.whole = size === ids.length && span === undefined;
    this.tasks = members.map((member) => draft.tasks[member]);
    this.lengths = Float64Array.from(this.tasks, (task) => task.length);
    this.weights = Float64Array.from(this.tasks, (task) => task.weight);
    this.punctual = Float64Array.from(this.tasks, (task) => task.due - task.length);
    this.latest = Float64Array.from(this.tasks, (task) => task.deadline - task.length);
    this.endFloor = Math.max(draft.fixedEnd, lastEnd(draft.tasks, outside));
    this.openFrom = board.closures === undefined ? this.endFloor : Infinity;
    this.openings = members.map((member) => new Openings(board, ids[member], span?.until ?? Infinity, () => true));
    this.earliest = Float64Array.from(members, (member, task) =>
      this.fit(task, Math.max(draft.earliest[member], span?.from ?? -Infinity)),
    );

    const keys = this.tasks.map(shapeKey);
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

  /** The first start from `time` on at which the task keeps clear of everything outside, or Infinity. */
  fit(task: number, time: number): number {
    return time >= this.openFrom ? time : this.openings[task].from(time);
  }

  /** No start need be later than this. */
  horizon(): number {
    const { board } = this.draft;
    const lengths = this.lengths.reduce((sum, length) => sum + length + (board.closures?.cycle ?? 0), 0);
    return Math.max(board.steadyFrom(), ...this.earliest) + lengths;
  }

  /** The members' starts in the draft. */
  starts(): Float64Array {
    return Float64Array.from(this.members, (member) => this.draft.starts[member]);
  }

  cost(starts: ArrayLike<number>): Cost {
    return costOf(this.tasks, starts, this.whole ? this.endFloor : -Infinity);
  }

  isBetter(a: Cost, b: Cost): boolean {
    return compareCosts(this.objective, a, b) < 0;
  }

  offer(starts: ArrayLike<number>): boolean {
    const all = [...this.draft.starts];
    this.members.forEach((member, task) => {
      all[member] = starts[task];
    });
    return this.draft.offer(all);
  }
}
