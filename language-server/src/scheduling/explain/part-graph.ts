import { ALL_RESOURCES } from '../model/closures.js';
import { type Lag, lagLength } from '../model/lag.js';
import type { ResourceId } from '../model/resource.js';
import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import type { Slot } from '../occupancy/lane.js';
import type { Schedule } from '../occupancy/schedule.js';
import { emptyHoldsOf } from './empty-holds.js';
import { Handovers } from './handovers.js';

/** One part can be postponed by `gap` before it drags another along. */
export interface PartArc {
  readonly from: TaskId;
  readonly fromPart: number;
  /** A task, or `CLOSED`. */
  readonly to: TaskId;
  readonly toPart: number;
  readonly gap: number;
  /** For the order on a unit: the slot that has it, and the one that takes it over unless that is a closed period. */
  readonly slot?: Slot;
  readonly next?: Slot;
  /** For a wait or a link. The arc runs with it for its shortest length, and against it for its longest. */
  readonly lag?: Lag;
  readonly bound?: 'shortest' | 'longest';
}

interface Arcs {
  readonly from: PartArc[][];
  readonly into: PartArc[][];
}

/**
 * The flexibility graph over parts. Arcs come from the order on each unit, and from waits and links in both directions.
 * They are read off the schedule on demand, so the graph is good only until the schedule changes.
 */
export class PartGraph {
  private readonly handovers: (Handovers | undefined)[] = [];
  /** The arcs of tasks of several parts, by part. */
  private readonly sorted = new Map<TaskId, Arcs>();
  private readonly growingByTask = new Map<TaskId, Slot[]>();
  private readonly growingOn = new Set<ResourceId>();

  /** A wait that names a resource and has no length keeps none, unless it is among `growing`. */
  constructor(
    readonly schedule: Schedule,
    private readonly growing: readonly Slot[] = [],
  ) {
    for (const slot of growing) {
      const slots = this.growingByTask.get(slot.task) ?? [];
      slots.push(slot);
      this.growingByTask.set(slot.task, slots);
      this.growingOn.add(slot.resource);
    }
  }

  /** Of a placed task. A closed period acts as a blocked task would, and has the arcs to `CLOSED`. */
  arcsFrom(id: TaskId, part: number): readonly PartArc[] {
    return this.schedule.tasks[id].parts.length === 1 ? this.allArcsFrom(id) : this.byPart(id).from[part];
  }

  arcsInto(id: TaskId, part: number): readonly PartArc[] {
    return this.schedule.tasks[id].parts.length === 1 ? this.allArcsInto(id) : this.byPart(id).into[part];
  }

  private byPart(id: TaskId): Arcs {
    let arcs = this.sorted.get(id);
    if (arcs === undefined) {
      const { parts } = this.schedule.tasks[id];
      arcs = { from: parts.map(() => []), into: parts.map(() => []) };
      for (const arc of this.allArcsFrom(id)) arcs.from[arc.fromPart].push(arc);
      for (const arc of this.allArcsInto(id)) arcs.into[arc.toPart].push(arc);
      this.sorted.set(id, arcs);
    }
    return arcs;
  }

  private allArcsFrom(id: TaskId): PartArc[] {
    const { closures, tasks, placements } = this.schedule;
    const arcs: PartArc[] = [];
    const toClosure = (fromPart: number, end: number, closes: number | undefined, slot?: Slot): void => {
      if (closes !== undefined)
        arcs.push({ from: id, fromPart, to: CLOSED, toPart: 0, gap: Math.max(0, closes - end), slot });
    };
    for (const slot of this.slotsOf(id)) {
      const handovers = this.handoversOn(slot.resource);
      if (handovers !== undefined) for (const next of handovers.after.get(slot) ?? []) arcs.push(orderArc(slot, next));
      else if (slot.next !== undefined) arcs.push(orderArc(slot, slot.next));
      const closes = handovers ? handovers.closesAt.get(slot) : closures?.next(slot.resource, slot.start)?.start;
      toClosure(slot.use.endPart, slot.end, closes, slot);
    }
    const starts = placements[id]?.starts;
    if (closures !== undefined && starts !== undefined) {
      for (const { part, offset, endOffset } of tasks[id].runs) {
        toClosure(part, starts[part] + endOffset, closures.next(ALL_RESOURCES, starts[part] + offset)?.start);
      }
    }
    for (const arc of this.lagArcs(id)) if (arc.from === id) arcs.push(arc);
    return arcs;
  }

  private allArcsInto(id: TaskId): PartArc[] {
    const arcs: PartArc[] = [];
    for (const next of this.slotsOf(id)) {
      const handovers = this.handoversOn(next.resource);
      if (handovers !== undefined) for (const slot of handovers.before.get(next) ?? []) arcs.push(orderArc(slot, next));
      else if (next.previous !== undefined) arcs.push(orderArc(next.previous, next));
    }
    for (const arc of this.lagArcs(id)) if (arc.to === id) arcs.push(arc);
    return arcs;
  }

  private lagArcs(id: TaskId): readonly PartArc[] {
    const lags = this.schedule.lagsOf(id);
    if (lags.length === 0) return NO_ARCS;
    const keptEmpty = this.keptEmpty(id);
    const arcs: PartArc[] = [];
    for (const lag of lags) {
      const length = lagLength(this.schedule, lag);
      if (length === undefined) continue;
      const { from, fromPart, to, toPart } = lag;
      arcs.push({ from, fromPart, to, toPart, gap: Math.max(0, length - lag.min), lag, bound: 'shortest' });
      const gap = lag.kind === 'wait' && keptEmpty?.has(toPart) ? 0 : Math.max(0, lag.max - length);
      if (gap !== Infinity)
        arcs.push({ from: to, fromPart: toPart, to: from, toPart: fromPart, gap, lag, bound: 'longest' });
    }
    return arcs;
  }

  /** The parts whose waits keep no length. */
  private keptEmpty(id: TaskId): Set<number> | undefined {
    const empty = emptyHoldsOf(this.schedule, id);
    if (empty.length === 0) return undefined;
    const growing = new Set(this.growingByTask.get(id)?.map(({ use }) => use));
    return new Set(empty.filter(({ use }) => !growing.has(use)).map(({ use }) => use.endPart));
  }

  private slotsOf(id: TaskId): readonly Slot[] {
    const growing = this.growing.length === 0 ? undefined : this.growingByTask.get(id);
    return growing === undefined ? this.schedule.slots[id] : [...this.schedule.slots[id], ...growing];
  }

  /** Undefined where the lane itself is the order. */
  private handoversOn(resource: ResourceId): Handovers | undefined {
    if (!this.schedule.isPool(resource) && (this.growing.length === 0 || !this.growingOn.has(resource)))
      return undefined;
    if (this.handovers[resource] === undefined) {
      const slots = this.growing.filter((slot) => slot.resource === resource);
      for (let slot = this.schedule.lane(resource).first; slot !== undefined; slot = slot.next) slots.push(slot);
      slots.sort((a, b) => a.start - b.start);
      this.handovers[resource] = new Handovers(this.schedule, resource, slots);
    }
    return this.handovers[resource];
  }
}

const NO_ARCS: readonly PartArc[] = [];

function orderArc(slot: Slot, next: Slot): PartArc {
  const gap = Math.max(0, next.start - slot.end);
  return { from: slot.task, fromPart: slot.use.endPart, to: next.task, toPart: next.use.part, gap, slot, next };
}
