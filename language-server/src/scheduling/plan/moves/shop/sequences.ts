import type { Shop } from './shop.js';

export const NONE = -1;

/** A plan of a shop, small enough to keep many of. */
export interface Snapshot {
  readonly makespan: number;
  readonly heads: Float64Array;
  readonly machines: Int32Array;
}

/** The waits and links of all operations one way, in flat arrays. Those of `o` are from `firsts[o]` to `firsts[o + 1]`. */
class Arcs {
  readonly firsts: Int32Array;
  readonly others: Int32Array;
  /** The lag, and the length of the other operation. */
  readonly spans: Float64Array;

  constructor({ operations }: Shop, side: 'before' | 'after') {
    const all = operations.flatMap((operation) => operation[side]);
    this.firsts = new Int32Array(operations.length + 1);
    for (const [index, operation] of operations.entries())
      this.firsts[index + 1] = this.firsts[index] + operation[side].length;
    this.others = Int32Array.from(all, ({ other }) => other);
    this.spans = Float64Array.from(all, ({ other, lag }) => lag + operations[other].length);
  }
}

/** An order on each machine, with the longest path before each operation (its head) and after it (its tail). */
export class Sequences {
  readonly size: number;
  readonly lengths: Float64Array;
  readonly machines: Int32Array;
  /** On its machine. */
  readonly previous: Int32Array;
  readonly next: Int32Array;
  /** By machine. */
  readonly firsts: Int32Array;
  readonly lasts: Int32Array;
  readonly heads: Float64Array;
  readonly tails: Float64Array;
  /** The same, by way of waits and links alone. */
  readonly ownHeads: Float64Array;
  readonly ownTails: Float64Array;
  readonly before: Arcs;
  readonly after: Arcs;
  makespan = 0;
  work = 0;
  private readonly releases: Float64Array;
  /** Every arc leads forward in this order. */
  private readonly order: Int32Array;
  private readonly ranks: Int32Array;
  private readonly marks: Uint8Array;
  private readonly carried: Int32Array;

  constructor(shop: Shop) {
    const { operations } = shop;
    const size = operations.length;
    const [integers, times] = [() => new Int32Array(size), () => new Float64Array(size)];
    this.size = size;
    this.lengths = Float64Array.from(operations, ({ length }) => length);
    this.releases = Float64Array.from(operations, ({ release }) => release);
    this.machines = integers();
    this.previous = integers();
    this.next = integers();
    this.order = integers();
    this.ranks = integers();
    this.carried = integers();
    this.heads = times();
    this.tails = times();
    this.ownHeads = times();
    this.ownTails = times();
    this.firsts = new Int32Array(shop.capacities.length);
    this.lasts = new Int32Array(shop.capacities.length);
    this.marks = new Uint8Array(size);
    this.before = new Arcs(shop, 'before');
    this.after = new Arcs(shop, 'after');
  }

  /** Orders each machine by `keys`, which must rise along every wait and link. */
  load(keys: ArrayLike<number>, machines: ArrayLike<number>): void {
    const { order, firsts } = this;
    order.set([...order.keys()].sort((a, b) => keys[a] - keys[b]));
    firsts.fill(NONE);
    this.lasts.fill(NONE);
    for (let rank = this.size - 1; rank >= 0; rank--) {
      this.ranks[order[rank]] = rank;
      this.link(order[rank], machines[order[rank]], NONE);
    }
    this.work += 10 * this.size;
    this.update(0, this.size - 1);
  }

  snapshot(): Snapshot {
    return { makespan: this.makespan, heads: this.heads.slice(), machines: this.machines.slice() };
  }

  /** Puts an operation behind another on a machine, or first. That must make no cycle. */
  move(operation: number, machine: number, behind: number): void {
    const { previous, next, ranks } = this;
    const [left, right] = [previous[operation], next[operation]];
    if (left === NONE) this.firsts[this.machines[operation]] = right;
    else next[left] = right;
    if (right === NONE) this.lasts[this.machines[operation]] = left;
    else previous[right] = left;
    this.link(operation, machine, behind);
    const [rank, ahead] = [ranks[operation], next[operation]];
    let other = rank;
    if (behind !== NONE && ranks[behind] > rank) other = this.carry(rank, ranks[behind], this.before, previous);
    else if (ahead !== NONE && ranks[ahead] < rank) other = this.carry(rank, ranks[ahead], this.after, next);
    this.update(Math.min(rank, other), Math.max(rank, other));
  }

  private link(operation: number, machine: number, behind: number): void {
    const { previous, next, firsts } = this;
    const ahead = behind === NONE ? firsts[machine] : next[behind];
    this.machines[operation] = machine;
    previous[operation] = behind;
    next[operation] = ahead;
    if (behind === NONE) firsts[machine] = operation;
    else next[behind] = operation;
    if (ahead === NONE) this.lasts[machine] = operation;
    else previous[ahead] = operation;
  }

  /** Takes the operation at one rank past another rank, with all between that depend on it. Returns that other. */
  private carry(from: number, to: number, { firsts, others }: Arcs, onMachine: Int32Array): number {
    const { order, ranks, marks, carried } = this;
    const step = from < to ? 1 : -1;
    let [count, free] = [0, from];
    for (let rank = from; rank !== to + step; rank += step) {
      const operation = order[rank];
      let depends = rank === from || (onMachine[operation] !== NONE && marks[onMachine[operation]] === 1);
      for (let arc = firsts[operation]; !depends && arc < firsts[operation + 1]; arc++)
        depends = marks[others[arc]] === 1;
      if (depends) {
        marks[operation] = 1;
        carried[count++] = operation;
      } else {
        order[free] = operation;
        ranks[operation] = free;
        free += step;
      }
    }
    for (let index = 0; index < count; index++, free += step) {
      marks[carried[index]] = 0;
      order[free] = carried[index];
      ranks[carried[index]] = free;
    }
    return to;
  }

  /** Heads can have changed only from the rank `low` on, and tails only up to `high`. */
  private update(low: number, high: number): void {
    const { size, order, lengths, heads, tails, ownHeads, ownTails, previous, next, releases } = this;
    let { firsts, others, spans } = this.before;
    for (let rank = low; rank < size; rank++) {
      const operation = order[rank];
      let head = releases[operation];
      for (let arc = firsts[operation], end = firsts[operation + 1]; arc < end; arc++)
        head = larger(head, heads[others[arc]] + spans[arc]);
      const other = previous[operation];
      ownHeads[operation] = head;
      heads[operation] = other === NONE ? head : larger(head, heads[other] + lengths[other]);
    }
    ({ firsts, others, spans } = this.after);
    for (let rank = high; rank >= 0; rank--) {
      const operation = order[rank];
      let tail = 0;
      for (let arc = firsts[operation], end = firsts[operation + 1]; arc < end; arc++)
        tail = larger(tail, tails[others[arc]] + spans[arc]);
      const other = next[operation];
      ownTails[operation] = tail;
      tails[operation] = other === NONE ? tail : larger(tail, tails[other] + lengths[other]);
    }
    let makespan = heads[order[size - 1]];
    for (let machine = 0; machine < this.lasts.length; machine++) {
      const last = this.lasts[machine];
      if (last !== NONE) makespan = larger(makespan, heads[last] + lengths[last]);
    }
    this.makespan = makespan;
    this.work += (size - low + high) >> 1;
  }
}

/** `Math.max` must mind NaN and the sign of zero, and a branch here would often be mispredicted. */
export function larger(a: number, b: number): number {
  return a + (b - a + Math.abs(b - a)) * 0.5;
}
