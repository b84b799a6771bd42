import type { Random } from '../../../support/random.js';
import { larger, NONE, type Sequences } from './sequences.js';
import type { Shop } from './shop.js';

/** For so many steps, and up to as many again, what a step has undone may not be done again. */
const TENURE = { order: 7, machine: 8, perStepOfPath: 0.05 };

/** To weigh a step takes as long as it is, and long ones are seldom good. */
const LONGEST_SHIFT = 20;

/** Orders are remembered in a table of this size, by a hash of the pair. A collision only forbids one more step. */
const SLOTS = 1 << 16;

/**
 * Tabu search on a shop. A step moves one operation of a longest path: to the edge of its block or from there into it
 * (Zhang, Li, Guan and Rao, 2007), or to another machine (Mastrolilli and Gambardella, 2000). What it would gain is
 * estimated from the heads and tails (Balas and Vazacopoulos, 1998).
 */
export class TabuWalk {
  private time = 0;
  private readonly ordersUntil = new Int32Array(SLOTS);
  private readonly machinesUntil: Int32Array;
  private readonly path: Int32Array;
  private readonly starts: Float64Array;
  /** The step that is best so far, and among how many as good it was drawn. */
  private chosen = { operation: NONE, machine: 0, behind: NONE, from: 0, to: 0, value: Infinity, ties: 0 };
  private aspiration = 0;

  constructor(
    private readonly shop: Shop,
    private readonly plan: Sequences,
    private readonly random: Random,
  ) {
    this.machinesUntil = new Int32Array(plan.size * shop.capacities.length);
    this.path = new Int32Array(plan.size);
    this.starts = new Float64Array(plan.size);
  }

  forget(): void {
    this.time += 2 * (TENURE.order + TENURE.machine) + this.plan.size;
  }

  /** A forbidden step is taken if it promises less than `aspiration`. Returns false if there is no step. */
  step(aspiration: number): boolean {
    const { plan, path, chosen, shop } = this;
    const length = this.findPath();
    this.aspiration = aspiration;
    chosen.operation = NONE;
    chosen.value = Infinity;
    for (let first = 0, last = 0; first < length; first = ++last) {
      while (last + 1 < length && plan.next[path[last]] === path[last + 1]) last++;
      this.tryBlock(first, last, length);
    }
    for (let place = 0; place < length; place++) {
      const { machines } = shop.operations[path[place]];
      if (machines.length > 1) for (const machine of machines) this.tryMachine(path[place], machine);
    }
    if (chosen.operation === NONE) return false;
    this.forbidReturn(length);
    plan.move(chosen.operation, chosen.machine, chosen.behind);
    this.time++;
    return true;
  }

  /** One longest path, drawn at random. Returns the number of its operations. */
  private findPath(): number {
    const { plan, path, random } = this;
    const { heads, lengths, previous, before, makespan } = plan;
    let [operation, ties, length] = [NONE, 0, 0];
    for (const each of plan.lasts)
      if (each !== NONE && heads[each] + lengths[each] === makespan && random.next() * ++ties < 1) operation = each;
    while (operation !== NONE) {
      path[length++] = operation;
      const [head, left] = [heads[operation], previous[operation]];
      let chosen = left !== NONE && heads[left] + lengths[left] === head ? left : NONE;
      ties = chosen === NONE ? 0 : 1;
      for (let arc = before.firsts[operation]; arc < before.firsts[operation + 1]; arc++) {
        const other = before.others[arc];
        if (heads[other] + before.spans[arc] === head && (++ties === 1 || random.next() * ties < 1)) chosen = other;
      }
      operation = chosen;
    }
    for (let low = 0, high = length - 1; low < high; low++, high--) {
      const last = path[high];
      path[high] = path[low];
      path[low] = last;
    }
    plan.work += 10 + 2 * length;
    return length;
  }

  /** Only a change of a block's first or last operation can shorten the path. */
  private tryBlock(first: number, last: number, length: number): void {
    const opens = first > 0 || this.plan.heads[this.path[0]] > 0;
    const closes = last < length - 1;
    for (let place = first; place <= last; place++) {
      if (closes && place < last) this.tryShift(place, last);
      if (closes && place < last - 1) this.tryShift(last, place);
      if (!opens || place === first || (closes && place === last)) continue;
      this.tryShift(place, first);
      if (place > first + 1) this.tryShift(first, place);
    }
  }

  /** Moves the operation at one place of the path past all up to another. */
  private tryShift(from: number, to: number): void {
    const { plan, path, starts, ordersUntil, time } = this;
    const { lengths, heads, tails, ownHeads, ownTails } = plan;
    const moved = path[from];
    const other = path[to];
    const forward = from < to;
    if (Math.abs(from - to) > 1 ? this.mayCycle(moved, other, forward) : this.isTied(moved, other, forward)) return;
    const low = forward ? from : to;
    const high = forward ? to : from;
    if (high - low > LONGEST_SHIFT) return;
    const step = forward ? 1 : -1;
    const left = plan.previous[path[low]];
    const right = plan.next[path[high]];
    let end = left === NONE ? ownHeads[path[forward ? low + 1 : high]] : heads[left] + lengths[left];
    for (let place = low; place <= high; place++) {
      const operation = place === to ? moved : path[place + step];
      starts[place] = larger(end, ownHeads[operation]);
      end = starts[place] + lengths[operation];
    }
    let value = end;
    let rest = right === NONE ? 0 : tails[right] + lengths[right];
    let isTabu = false;
    for (let place = high; place >= low; place--) {
      const operation = place === to ? moved : path[place + step];
      rest = larger(rest, ownTails[operation]) + lengths[operation];
      value = larger(value, starts[place] + rest);
      isTabu ||= place !== to && ordersUntil[forward ? slotOf(operation, moved) : slotOf(moved, operation)] > time;
    }
    plan.work += 2 + high - low;
    if (this.isChosen(value, isTabu)) this.choose(moved, plan.machines[moved], forward ? other : left, from, to);
  }

  /** Finds the operation's best place on another machine, among those that surely make no cycle. */
  private tryMachine(moved: number, machine: number): void {
    const { plan } = this;
    if (machine === plan.machines[moved]) return;
    const { lengths, heads, tails, next } = plan;
    const head = plan.ownHeads[moved];
    const tail = plan.ownTails[moved];
    let least = Infinity;
    let best = NONE;
    for (let left = NONE, right = plan.firsts[machine]; ; left = right, right = next[right]) {
      const rest = right === NONE ? 0 : tails[right] + lengths[right];
      const end = left === NONE ? -Infinity : heads[left] + lengths[left];
      // What leads to it ends by its head and has a longer tail, and the other way round for what follows from it.
      if (left !== NONE && heads[left] >= heads[moved] + lengths[moved] && tails[left] + lengths[left] <= tail) break;
      const leads =
        right !== NONE && heads[right] + lengths[right] <= head && tails[right] >= tails[moved] + lengths[moved];
      const value = Math.max(head, end) + lengths[moved] + Math.max(tail, rest);
      if (!leads && value < least) {
        least = value;
        best = left;
      }
      plan.work++;
      if (right === NONE || rest <= tail) break;
    }
    const isTabu = this.machinesUntil[moved * this.shop.capacities.length + machine] > this.time;
    if (least !== Infinity && this.isChosen(least, isTabu)) this.choose(moved, machine, best, 0, 0);
  }

  /** Whether a path could lead from `moved` to `other` by way of a wait or a link, or back if it moves backward. */
  private mayCycle(moved: number, other: number, forward: boolean): boolean {
    const { heads, tails, lengths, before, after } = this.plan;
    const { firsts, others } = forward ? after : before;
    for (let arc = firsts[moved]; arc < firsts[moved + 1]; arc++) {
      const a = forward ? others[arc] : other;
      const b = forward ? other : others[arc];
      if (a === b || (heads[a] + lengths[a] <= heads[b] && tails[b] + lengths[b] <= tails[a])) return true;
    }
    return false;
  }

  /** Two neighbours on a longest path have no other path between them, unless it is a single arc. */
  private isTied(moved: number, other: number, forward: boolean): boolean {
    const { firsts, others } = forward ? this.plan.after : this.plan.before;
    for (let arc = firsts[moved]; arc < firsts[moved + 1]; arc++) if (others[arc] === other) return true;
    return false;
  }

  /** Forbidden steps come last, and all count the same. */
  private isChosen(estimate: number, isTabu: boolean): boolean {
    const { chosen } = this;
    const value = isTabu && estimate >= this.aspiration ? Number.MAX_VALUE : estimate;
    if (value > chosen.value) return false;
    chosen.ties = value < chosen.value ? 1 : chosen.ties + 1;
    chosen.value = value;
    return chosen.ties === 1 || this.random.next() * chosen.ties < 1;
  }

  private choose(operation: number, machine: number, behind: number, from: number, to: number): void {
    const { chosen } = this;
    chosen.operation = operation;
    chosen.machine = machine;
    chosen.behind = behind;
    chosen.from = from;
    chosen.to = to;
  }

  private forbidReturn(pathLength: number): void {
    const { path, random, time, plan } = this;
    const { operation, from, to } = this.chosen;
    const extra = TENURE.perStepOfPath * pathLength;
    const until = (tenure: number): number => time + Math.ceil((tenure + extra) * (1 + random.next()));
    if (from === to)
      this.machinesUntil[operation * this.shop.capacities.length + plan.machines[operation]] = until(TENURE.machine);
    const last = until(TENURE.order);
    for (let place = from + 1; place <= to; place++) this.ordersUntil[slotOf(operation, path[place])] = last;
    for (let place = to; place < from; place++) this.ordersUntil[slotOf(path[place], operation)] = last;
  }
}

function slotOf(first: number, second: number): number {
  return (Math.imul(first, 0x9e3779b1) + Math.imul(second, 0x85ebca6b)) >>> 16;
}
