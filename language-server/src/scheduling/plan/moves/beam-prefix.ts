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
  /** Tasks before the place `live` end by the last start. Those before `near` meet none from `movable` on. */
  live = 0;
  movable = 0;
  near = 0;
  end = 0;
  work = 0;
  private starts: readonly number[] = [];

  /** A live task may push one that is not, and so on, `reach` times over. */
  constructor(
    private readonly table: RigidTable,
    private readonly reach = 0,
  ) {}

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
    this.near = this.live;
    for (let round = 0; round <= this.reach; round++) {
      this.movable = this.near;
      let first = last;
      for (let place = this.movable; place < order.length; place++) first = Math.min(first, starts[place]);
      for (this.near = 0; this.near < this.movable && starts[this.near] + lengths[order[this.near]] <= first; )
        this.near++;
    }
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
    for (let place = this.movable; place < order.length; place++) times[place] = starts[place];
    for (let place = order.length - 1; place >= this.movable; place--) {
      // One that had ended is in the way only if it has been pushed.
      if (place < this.live && times[place] === starts[place]) continue;
      const pair = order[place] * table.size + task;
      const index = table.gapAbove(pair, time - times[place]);
      this.work++;
      if (index === table.to[pair] || table.gaps[index] >= time - times[place]) continue;
      if (!this.push(place, time - table.gaps[index], time)) return false;
      place = order.length;
    }
    return true;
  }

  /** A hash of which tasks are in, and of how long ago each that is under way began, once `task` starts at `time`. */
  pattern(members: number, task: number, time: number, markOf: (task: number) => number): number {
    const { order, times } = this;
    let pattern = Math.imul(members, 0xc2b2ae35) ^ markOf(task);
    for (let place = this.live; place < order.length; place++) {
      const age = time - times[place];
      if (age >= this.table.lengths[order[place]]) continue;
      pattern = (pattern + Math.imul(markOf(order[place]) ^ Math.imul(age + 1, 0x9e3779b1), 0x85ebca6b + 2 * age)) | 0;
    }
    this.work += 10 + order.length;
    return pattern;
  }

  /** The prefix with the task for which room has been made. */
  extended(prefix: Prefix, task: number, time: number): Pick<Prefix, 'settled' | 'order' | 'starts'> {
    const { times, near } = this;
    let { settled } = prefix;
    for (let place = 0; place < near; place++)
      settled = { task: this.order[place], start: times[place], before: settled };
    const [order, starts] = [this.order.slice(near), times.slice(near, this.order.length)];
    order.push(task);
    starts.push(time);
    return { settled, order, starts };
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

  private push(place: number, least: number, most: number): boolean {
    const { order, starts, table, times } = this;
    const task = order[place];
    const time = place < this.movable || least > most ? Infinity : table.fit(task, least);
    if (time > most || time > table.latest[task]) return false;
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
