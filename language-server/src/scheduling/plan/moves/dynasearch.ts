import type { Budget } from '../../engine/budget.js';
import type { Task } from '../../model/task.js';

const [SWAP, FORWARD, BACKWARD] = [0, 1, 2];

/**
 * Descends over the orders of a row of tasks. Moves on separate stretches do not affect each other, so dynamic
 * programming finds the best set of them at once. A move swaps the two ends of a stretch, or carries one
 * end to the other.
 */
export class Dynasearch {
  readonly order: Int32Array;
  /** By place. */
  private readonly lengths: Float64Array;
  private readonly weights: Float64Array;
  private readonly dues: Float64Array;
  private readonly firstEnds: Float64Array;
  private readonly deadlines: Float64Array;
  private readonly ends: Float64Array;
  private readonly costs: Float64Array;
  /** By place, over the tasks before it: their cost, and the weight of those that any wait makes dearer. */
  private readonly costSums: Float64Array;
  private readonly lateWeights: Float64Array;
  /** By place, what the tasks after it, up to the place in hand, save if it leaves. */
  private readonly vacated: Float64Array;
  /** By count of places: the best change, and where its last move begins and what it is. */
  private readonly gains: Float64Array;
  private readonly begins: Int32Array;
  private readonly kinds: Int32Array;
  /** For each tick outside a task's table: dearer than any delay that it could save. */
  private readonly penalty: number;

  constructor(
    private readonly tasks: readonly Task[],
    private readonly earliest: readonly number[],
    private readonly start: number,
  ) {
    const array = (): Float64Array => new Float64Array(tasks.length + 1);
    this.order = Int32Array.from(tasks.keys());
    [this.lengths, this.weights, this.dues, this.firstEnds, this.deadlines, this.ends] = Array.from(
      { length: 6 },
      array,
    );
    [this.costs, this.costSums, this.lateWeights, this.vacated, this.gains] = Array.from({ length: 5 }, array);
    this.begins = new Int32Array(tasks.length + 1);
    this.kinds = new Int32Array(tasks.length + 1);
    this.penalty =
      tasks.reduce((sum, task) => sum + task.weight, 1) * tasks.reduce((sum, task) => sum + task.length, 0);
  }

  /** Changes `order` until no move helps, and returns its cost. */
  descend(budget: Budget): number {
    const count = this.order.length;
    for (let cost = this.measure(); ; ) {
      let work = 0;
      for (let last = 0; last < count; last++) work += this.bestUpTo(last);
      if (!budget.spend(work) || this.gains[count] >= 0) return cost;
      for (let end = count; end > 0; end = this.begins[end]) this.apply(this.begins[end], end - 1, this.kinds[end]);
      const before = cost;
      cost = this.measure();
      // Costs past the safe integers may promise a gain that is not there.
      if (cost >= before) return cost;
    }
  }

  private measure(): number {
    let time = this.start;
    this.order.forEach((index, place) => {
      const { length, weight, due, deadline } = this.tasks[index];
      time += length;
      this.lengths[place] = length;
      this.weights[place] = weight;
      this.dues[place] = due;
      this.deadlines[place] = deadline;
      this.firstEnds[place] = this.earliest[index] + length;
      this.ends[place] = time;
      this.costs[place] = this.costAt(place, time);
      this.costSums[place + 1] = this.costSums[place] + this.costs[place];
      this.lateWeights[place + 1] = this.lateWeights[place] + (time >= due ? weight : 0);
    });
    return this.costSums[this.order.length];
  }

  private costAt(place: number, end: number): number {
    const delay = end > this.dues[place] ? this.weights[place] * (end - this.dues[place]) : 0;
    if (end < this.firstEnds[place]) return delay + this.penalty * (this.firstEnds[place] - end);
    return end > this.deadlines[place] ? delay + this.penalty * (end - this.deadlines[place]) : delay;
  }

  /** The best set of moves within the places up to `last`. Returns the work done. */
  private bestUpTo(last: number): number {
    const { lengths, ends, costs, gains, vacated } = this;
    let best = gains[last];
    let begin = last;
    let kind = SWAP;
    let pushed = 0;
    let work = last >> 1;
    vacated[last] = 0;
    for (let first = last - 1; first >= 0; first--) {
      const firstGoesLast = this.costAt(first, ends[last]) - costs[first];
      const lastGoesFirst = this.costAt(last, ends[first] - lengths[first] + lengths[last]) - costs[last];
      vacated[first] += this.costAt(last, ends[last] - lengths[first]) - costs[last];
      pushed += this.costAt(first, ends[first] + lengths[last]) - costs[first];
      const forward = gains[first] + firstGoesLast + vacated[first];
      const backward = gains[first] + lastGoesFirst + pushed;
      let swap = gains[first] + firstGoesLast + lastGoesFirst;
      // The tasks in between shift. A bound on what that costs rules out most swaps without visiting them.
      const shift = lengths[last] - lengths[first];
      const atLeast = Math.max(
        shift * (this.lateWeights[last] - this.lateWeights[first + 1]),
        this.costSums[first + 1] - this.costSums[last],
      );
      if (swap + atLeast >= best) swap = Infinity;
      else {
        for (let place = first + 1; place < last; place++)
          swap += this.costAt(place, ends[place] + shift) - costs[place];
        work += (last - first) >> 3;
      }
      const least = Math.min(forward, backward, swap);
      if (least >= best) continue;
      best = least;
      begin = first;
      kind = least === swap ? SWAP : least === forward ? FORWARD : BACKWARD;
    }
    gains[last + 1] = best;
    this.begins[last + 1] = begin;
    this.kinds[last + 1] = kind;
    return work;
  }

  private apply(first: number, last: number, kind: number): void {
    const { order } = this;
    const [head, tail] = [order[first], order[last]];
    if (kind === FORWARD) order.copyWithin(first, first + 1, last + 1);
    if (kind === BACKWARD) order.copyWithin(first + 1, first, last);
    if (kind !== FORWARD) order[first] = tail;
    if (kind !== BACKWARD) order[last] = head;
  }
}
