import { ALL_RESOURCES, type ClosedPeriod, type Closures } from '../model/closures.js';
import type { ResourceId } from '../model/resource.js';
import type { Interval } from '../model/time.js';
import { closedStretches } from '../occupancy/closed.js';
import type { Slot } from '../occupancy/lane.js';
import type { Schedule } from '../occupancy/schedule.js';
import { Heap } from '../support/heap.js';

/** A stretch of a slot, on one unit. */
export interface Piece extends Interval {
  readonly slot: Slot;
  readonly machine: ResourceId;
}

interface Unit {
  readonly resource: ResourceId;
  /** It is closed whenever so many units of its resource are: a closed period takes the highest. */
  readonly closesAt: number;
  /** The last answer about its closed periods, which holds until that period ends. */
  known?: { readonly from: number; readonly period: Interval | undefined };
}

/** The units of a schedule's resources, each as a plain machine with an id and closed periods of its own. */
export class UnitMachines {
  readonly closures: Closures | undefined;
  private readonly units: Unit[] = [];
  /** By resource, the ids of its units from the lowest up, as far as they have been asked for. */
  private readonly ids: ResourceId[][] = [];

  constructor(private readonly schedule: Schedule) {
    const { closures } = schedule;
    this.closures = closures && {
      steadyFrom: closures.steadyFrom,
      cycle: closures.cycle,
      next: (machine, time) => this.nextClosure(machine, time),
      within: (machine, start, end) => [...this.closuresWithin(machine, start, end)],
    };
  }

  /** The units of a resource that are in use, and up to `more` others. */
  machinesOf(resource: ResourceId, more: number): readonly ResourceId[] {
    const { capacity } = this.schedule.resource(resource);
    this.ids[resource] ??= [];
    const ids = this.ids[resource];
    for (const wanted = Math.min(capacity, ids.length + more); ids.length < wanted; ) {
      ids.push(this.units.push({ resource, closesAt: capacity - ids.length }) - 1);
    }
    return ids;
  }

  /**
   * Puts each slot of a resource on the lowest units that are free. The rules only count units, so a slot whose unit
   * closes goes on with another. Pieces then overlap only where the resource is overloaded.
   */
  *piecesOn(resource: ResourceId): Generator<Piece> {
    const { capacity } = this.schedule.resource(resource);
    const { first } = this.schedule.lane(resource);
    if (capacity === 1) {
      const [machine] = this.machinesOf(resource, 1);
      for (let slot = first; slot !== undefined; slot = slot.next) {
        // A slot that asks for too much overlaps itself.
        for (let unit = 0; unit < Math.min(2, slot.amount); unit++)
          yield { slot, machine, start: slot.start, end: slot.end };
      }
      return;
    }
    const waiting = new Heap<{ slot: Slot; start: number }>((a, b) => a.start - b.start);
    for (let slot = first; slot !== undefined; slot = slot.next) {
      for (let unit = 0; unit < slot.amount; unit++) waiting.push({ slot, start: slot.start });
    }
    const latest = new Map<ResourceId, Piece>();
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      const piece = this.pieceFrom(next.slot, next.start, latest);
      if (piece.end < piece.slot.end) waiting.push({ slot: piece.slot, start: piece.end });
      latest.set(piece.machine, piece);
      yield piece;
    }
  }

  private pieceFrom(slot: Slot, start: number, latest: ReadonlyMap<ResourceId, Piece>): Piece {
    const freeFrom = (machine: ResourceId): number => latest.get(machine)?.end ?? start;
    const isFree = (machine: ResourceId): boolean => freeFrom(machine) <= start;
    const free = this.machinesOf(slot.resource, 0).find(isFree) ?? this.machinesOf(slot.resource, 1).find(isFree);
    const closes = free === undefined ? start : (this.nextClosure(free, start)?.start ?? Infinity);
    if (free !== undefined && closes > start) return { slot, machine: free, start, end: Math.min(slot.end, closes) };
    const machines = this.machinesOf(slot.resource, 0);
    const others = machines.filter((machine) => isFree(machine) || latest.get(machine)?.slot.task !== slot.task);
    const [machine = machines[0]] = others.sort((a, b) => freeFrom(a) - freeFrom(b));
    return { slot, machine, start, end: slot.end };
  }

  private nextClosure(machine: ResourceId, time: number): Interval | undefined {
    const { schedule } = this;
    if (schedule.closures === undefined || machine === ALL_RESOURCES) return schedule.closures?.next(machine, time);
    const unit = this.units[machine];
    if (!schedule.isPool(unit.resource)) return schedule.closures.next(unit.resource, time);
    const { known } = unit;
    if (known !== undefined && known.from <= time && time < (known.period?.end ?? Infinity)) return known.period;
    let period: Interval | undefined;
    for (const stretch of closedStretches(schedule, unit.resource, time)) {
      if (stretch.amount < unit.closesAt) continue;
      period = stretch;
      break;
    }
    unit.known = { from: time, period };
    return period;
  }

  private *closuresWithin(resource: ResourceId, start: number, end: number): Generator<ClosedPeriod> {
    let period = this.nextClosure(resource, start);
    for (; period !== undefined && period.start < end; period = this.nextClosure(resource, period.end)) {
      yield { resource, start: period.start, end: period.end };
    }
  }
}
