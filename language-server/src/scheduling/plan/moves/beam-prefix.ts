import type { RigidTable } from '../rigid-table.js';

/** The first tasks of a plan, in the order in which they were added. Only the last few can still move. */
export interface Prefix {
  /** The tasks before `order`, which are out of reach. */
  readonly settled: Settled | undefined;
  readonly order: readonly number[];
  readonly starts: readonly number[];
  /** The next few tasks that it does not hold. */
  readonly waiting: readonly number[];
  /** Over all its tasks: a hash of which they are, their worth, and their delay. */
  readonly members: number;
  readonly worth: number;
  readonly delay: number;
  readonly score: number;
}

interface Settled {
  readonly task: number;
  readonly start: number;
  readonly before: Settled | undefined;
}

export function startsOf({ settled, order, starts }: Prefix, size: number): Float64Array {
  const byTask = new Float64Array(size);
  for (let each = settled; each !== undefined; each = each.before) byTask[each.task] = each.start;
  for (const [place, task] of order.entries()) byTask[task] = starts[place];
  return byTask;
}

/** The end of one prefix, in which room is made for a further task. */
export class Front {
  order: readonly number[] = [];
  /** By place, the starts once room has been made. */
  readonly times: number[] = [];
  /** Tasks before the place `live` end by the last start, and those before `near` end before any live one starts. */
  live = 0;
  near = 0;
  end = 0;
  work = 0;
  private starts: readonly number[] = [];

  constructor(private readonly table: RigidTable) {}

  takeUp({ order, starts }: Prefix): void {
    const { lengths } = this.table;
    const last = starts.at(-1) ?? -Infinity;
    this.order = order;
    this.starts = starts;
    this.live = order.length;
    this.end = -Infinity;
    for (let place = 0; place < order.length; place++) {
      this.times[place] = starts[place];
      this.end = Math.max(this.end, starts[place] + lengths[order[place]]);
      if (this.end > last) this.live = Math.min(this.live, place);
    }
    let firstLive = last;
    for (let place = this.live; place < order.length; place++) firstLive = Math.min(firstLive, starts[place]);
    for (this.near = 0; this.near < this.live && starts[this.near] + lengths[order[this.near]] <= firstLive; )
      this.near++;
  }

  /** The next start after `time` at which one of the task's runs has just cleared another's. */
  nextChance(task: number, time: number): number {
    const { order, starts, table } = this;
    let next = Infinity;
    for (let place = this.live; place < order.length; place++) {
      const pair = order[place] * table.size + task;
      const index = table.gapAbove(pair, time - starts[place]);
      if (index < table.to[pair]) next = Math.min(next, starts[place] + table.gaps[index + 1]);
    }
    this.work += order.length - this.live;
    return next;
  }

  /** Pushes the prefix's tasks clear of the new one with their order kept, as IA2 would. None may pass its start. */
  makeRoom(task: number, time: number): boolean {
    const { order, starts, table, times } = this;
    for (let place = this.live; place < order.length; place++) times[place] = starts[place];
    for (let place = order.length - 1; place >= this.live; place--) {
      const pair = order[place] * table.size + task;
      const index = table.gapAbove(pair, time - times[place]);
      this.work++;
      if (index === table.to[pair] || table.gaps[index] >= time - times[place]) continue;
      if (!this.push(place, time - table.gaps[index], time)) return false;
      place = order.length;
    }
    return true;
  }

  /** The work of the prefix that lies after `time`. */
  backlog(time: number): number {
    let work = 0;
    for (let place = this.live; place < this.order.length; place++) {
      const age = time - this.starts[place];
      for (const { offset, endOffset } of this.table.tasks[this.order[place]].runs) {
        if (endOffset > age) work += endOffset - Math.max(offset, age);
      }
    }
    this.work += 2 * (this.order.length - this.live);
    return work;
  }

  private push(place: number, time: number, most: number): boolean {
    const { order, starts, table, times } = this;
    const task = order[place];
    if (place < this.live || time > most || time > table.latest[task] || table.fit(task, time) !== time) return false;
    times[place] = time;
    for (let other = order.length - 1; other >= this.near; other--) {
      if (other === place) continue;
      const pair = task * table.size + order[other];
      const index = table.gapAbove(pair, starts[other] - starts[place]);
      this.work++;
      if (index === table.from[pair] || times[other] >= times[place] + table.gaps[index - 1]) continue;
      if (!this.push(other, times[place] + table.gaps[index - 1], most)) return false;
    }
    return true;
  }
}
