import type { ResourceId } from '../model/resource.js';
import type { TaskId } from '../model/task.js';
import { closedStretches } from '../occupancy/closed.js';
import type { Slot } from '../occupancy/lane.js';
import type { Load } from '../occupancy/profile.js';
import type { Schedule } from '../occupancy/schedule.js';
import { Heap } from '../support/heap.js';
import { append } from '../support/lists.js';

/** The units of a slot that nothing has taken over yet. */
interface Holding {
  readonly slot: Slot;
  units: number;
}

/**
 * An order on each unit of a resource: which slot hands units to which, or to a closed period. Any postponement that
 * keeps this order keeps within the capacity. To leave much room, a slot takes its own task's units first, then those
 * that nothing can be pushed onto, and then those that have been free for longest.
 */
export class Handovers {
  readonly after = new Map<Slot, Slot[]>();
  /** By slot, the start of the first closed period that needs one of its units. */
  readonly closesAt = new Map<Slot, number>();

  private readonly capacity: number;
  /** The units that no holding has. Some of them may be closed. */
  private spare: number;
  private readonly movable = new Heap<Holding>((a, b) => a.slot.end - b.slot.end);
  private readonly fixed = new Heap<Holding>((a, b) => a.slot.end - b.slot.end);
  private readonly own = new Map<TaskId, Holding>();
  private lastEnd = -Infinity;

  /** The slots come in order of start. */
  constructor(
    private readonly schedule: Schedule,
    private readonly resource: ResourceId,
    slots: readonly Slot[],
  ) {
    this.capacity = schedule.resource(resource).capacity;
    this.spare = this.capacity;
    for (const [index, slot] of slots.entries()) {
      this.enter(slot);
      this.close(slot.start, slots[index + 1]?.start ?? Infinity);
    }
  }

  private enter(slot: Slot): void {
    const closed = this.closedAt(slot.start);
    this.makeSpare(closed);
    let needed = slot.amount;
    const takeFrom = (holding: Holding): void => {
      const units = Math.min(needed, holding.units);
      holding.units -= units;
      needed -= units;
      append(this.after, holding.slot, slot);
    };
    const own = this.own.get(slot.task);
    if (own !== undefined && own.units > 0 && own.slot.end <= slot.start) takeFrom(own);
    const spare = Math.max(0, Math.min(needed, this.spare - closed.amount));
    this.spare -= spare;
    needed -= spare;
    for (let holding = this.oldest(); holding !== undefined && needed > 0; holding = this.oldest()) takeFrom(holding);

    const holding = { slot, units: slot.amount - needed };
    const isFixed = this.schedule.isFixed(slot.task, slot.use.endPart);
    (isFixed ? this.fixed : this.movable).push(holding);
    if (!isFixed) this.own.set(slot.task, holding);
    this.lastEnd = Math.max(this.lastEnd, slot.end);
  }

  private closedAt(time: number): Load {
    const [stretch] = this.schedule.closureIn(this.resource, time, time + 1)
      ? closedStretches(this.schedule, this.resource, time)
      : [];
    return stretch ?? { start: time, end: time, amount: 0 };
  }

  /** Gives the closed periods between two times their units. */
  private close(from: number, until: number): void {
    if (this.schedule.closureIn(this.resource, from, until) === undefined) return;
    for (const stretch of closedStretches(this.schedule, this.resource, from, this.lastEnd)) {
      if (stretch.start > until || this.oldest() === undefined) return;
      this.makeSpare(stretch);
    }
  }

  private makeSpare({ start, amount }: Load): void {
    while ((this.fixed.peek()?.slot.end ?? Infinity) <= start) this.spare += this.fixed.pop()?.units ?? 0;
    const closed = Math.min(amount, this.capacity);
    for (let holding = this.oldest(); holding !== undefined && this.spare < closed; holding = this.oldest()) {
      const units = Math.min(holding.units, closed - this.spare);
      holding.units -= units;
      this.spare += units;
      if (!this.closesAt.has(holding.slot)) this.closesAt.set(holding.slot, start);
    }
  }

  private oldest(): Holding | undefined {
    while (this.movable.peek()?.units === 0) this.movable.pop();
    return this.movable.peek();
  }
}
