import type { RigidTable } from '../rigid-table.js';

/** An order, its starts, and the running totals that let a change be decoded from where it begins. */
export class Decoding {
  readonly order: Int32Array;
  /** By place. */
  private readonly times: Float64Array;
  /** By place, over the tasks before it: the last end, and the rest of the energy. */
  private readonly ends: Float64Array;
  private readonly sums: Float64Array;
  energy = 0;
  /** The energy of a typical small change. */
  readonly scale: number;
  private readonly delayPrice: number;
  private readonly endPrice: number;
  private readonly lagPrice: number;
  private readonly overrunPrice: number;
  private readonly origin: number;

  /** A task starts no earlier than all of the `lookback` tasks before it. */
  constructor(
    private readonly table: RigidTable,
    private readonly lookback: number,
  ) {
    const { size, objective, tasks, weights } = table;
    this.order = new Int32Array(size);
    this.times = new Float64Array(size);
    this.origin = Math.min(...table.earliest);
    this.ends = new Float64Array(size + 1).fill(this.origin);
    this.sums = new Float64Array(size + 1);
    const weight = weights.reduce((sum, each) => sum + each, 0) / size || 1;
    const runs = tasks.flatMap((task) => task.runs);
    this.scale = runs.reduce((sum, run) => sum + run.endOffset - run.offset, 0) / runs.length;
    const byDelay = objective === 'delay' && table.dueStarts.some(Number.isFinite);
    this.delayPrice = byDelay ? 0.3 / weight : 0;
    this.endPrice = byDelay ? 0.01 : 1;
    this.lagPrice = (byDelay ? 0.01 : 0.1) / size;
    this.overrunPrice = 4;
  }

  copy(other: Decoding): void {
    for (let place = 0; place < this.order.length; place++) {
      this.order[place] = other.order[place];
      this.times[place] = other.times[place];
      this.ends[place + 1] = other.ends[place + 1];
      this.sums[place + 1] = other.sums[place + 1];
    }
  }

  /** By task. */
  starts(): Float64Array {
    const starts = new Float64Array(this.order.length);
    this.order.forEach((task, place) => {
      starts[task] = this.times[place];
    });
    return starts;
  }

  /** Decodes from a place on, or until the energy passes `most`. Returns the work done. */
  decode(first: number, most: number): number {
    const { order, times, ends, sums, table, origin } = this;
    const { size, gaps, to, lengths, latest, dueStarts, weights } = table;
    let work = 0;
    for (let place = first; place < size; place++) {
      const task = order[place];
      let time = place < this.lookback ? -Infinity : Infinity;
      for (let back = 1; back <= this.lookback && back <= place; back++) time = Math.min(time, times[place - back]);
      time = table.fit(task, Math.max(time, table.earliest[task]));
      // Back through the tasks that have not ended by `time`, and again from the last whenever one makes it wait.
      for (let other = place - 1; other >= 0 && ends[other + 1] > time; other--) {
        const pair = order[other] * size + task;
        const gap = time - times[other];
        const index = table.gapAbove(pair, gap);
        work++;
        if (index === to[pair] || gaps[index] >= gap) continue;
        time = table.fit(task, times[other] + gaps[index + 1]);
        other = place;
      }
      times[place] = time;
      ends[place + 1] = Math.max(ends[place], time + lengths[task]);
      let sum = sums[place] + this.lagPrice * (time - origin);
      if (time > dueStarts[task]) sum += this.delayPrice * weights[task] * (time - dueStarts[task]);
      if (time > latest[task]) sum += this.overrunPrice * (this.scale + time - latest[task]);
      sums[place + 1] = sum;
      this.energy = time === Infinity ? time : sum + this.endPrice * (ends[place + 1] - origin);
      work += 2;
      if (this.energy > most || time === Infinity) break;
    }
    return work;
  }
}
