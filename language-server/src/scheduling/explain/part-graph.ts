import { ALL_RESOURCES } from '../model/closures.js';
import { type Lag, lagLength, lagsInto } from '../model/lag.js';
import type { ResourceId } from '../model/resource.js';
import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import type { Slot } from '../occupancy/lane.js';
import type { Schedule } from '../occupancy/schedule.js';
import { append } from '../support/lists.js';
import { sortAgain } from '../support/sorted.js';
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

type Visit = (arc: PartArc) => void;

/**
 * The flexibility graph over parts. Arcs come from the order on each unit, and from waits and links in both directions.
 * They are read off the schedule on demand, so the graph is good only until the schedule changes.
 */
export class PartGraph {
  private readonly handovers: (Handovers | undefined)[] = [];
  /** The arcs of tasks of several parts, by part. */
  private readonly sorted = new Map<TaskId, PartArc[][]>();
  private readonly growingByTask = new Map<TaskId, Slot[]>();
  private readonly keptEmpty = new Map<TaskId, ReadonlySet<number>>();
  private readonly growingOn = new Set<ResourceId>();

  /** A wait that names a resource and has no length keeps none, unless it is among `growing`. */
  constructor(
    readonly schedule: Schedule,
    private readonly growing: readonly Slot[] = [],
  ) {
    for (const slot of growing) {
      append(this.growingByTask, slot.task, slot);
      this.growingOn.add(slot.resource);
    }
  }

  /** Of a placed task. A closed period acts as a blocked task would, and has the arcs to `CLOSED`. */
  arcsFrom(id: TaskId, part: number): readonly PartArc[] {
    let byPart = this.sorted.get(id);
    if (byPart === undefined) {
      const arcs = this.schedule.tasks[id].parts.map((): PartArc[] => []);
      const keep = (arc: PartArc) => arc.from === id && arcs[arc.fromPart].push(arc);
      this.visitResourceArcs(id, keep);
      for (const lag of this.schedule.lagsOf(id)) this.visitLagArcs(lag, keep);
      if (arcs.length > 1) this.sorted.set(id, arcs);
      byPart = arcs;
    }
    return byPart[part];
  }

  /** There are no more between parts. A slot takes each of its units from one other at most, and a lag has two sides. */
  mostArcs(): number {
    let count = 0;
    this.schedule.tasks.forEach(({ parts, links }, id) => {
      for (const { amount } of this.slotsOf(id)) count += amount;
      count += 2 * (parts.length - 1 + links.length);
    });
    return count;
  }

  forEachArc(visit: Visit): void {
    const { tasks } = this.schedule;
    tasks.forEach(({ parts, links }, id) => {
      this.visitResourceArcs(id, visit);
      if (parts.length > 1 || links.length > 0) for (const lag of lagsInto(tasks, id)) this.visitLagArcs(lag, visit);
    });
  }

  /** From a task to what takes its units next, and to the closed periods that would stop it. */
  private visitResourceArcs(id: TaskId, visit: Visit): void {
    const { closures, tasks, placements } = this.schedule;
    for (const slot of this.slotsOf(id)) {
      const handovers = this.handoversOn(slot.resource);
      if (handovers !== undefined) for (const next of handovers.after.get(slot) ?? []) visit(orderArc(slot, next));
      else if (slot.next !== undefined) visit(orderArc(slot, slot.next));
      const closes = handovers ? handovers.closesAt.get(slot) : closures?.next(slot.resource, slot.start)?.start;
      if (closes !== undefined) visit(closureArc(id, slot.use.endPart, closes - slot.end, slot));
    }
    const starts = closures && placements[id]?.starts;
    if (starts === undefined) return;
    for (const { part, offset, endOffset } of tasks[id].runs) {
      const closes = closures?.next(ALL_RESOURCES, starts[part] + offset)?.start;
      if (closes !== undefined) visit(closureArc(id, part, closes - starts[part] - endOffset));
    }
  }

  private visitLagArcs(lag: Lag, visit: Visit): void {
    const length = lagLength(this.schedule, lag);
    if (length === undefined) return;
    const { from, fromPart, to, toPart } = lag;
    visit(partArc(from, fromPart, to, toPart, length - lag.min, undefined, undefined, lag, 'shortest'));
    const room = lag.kind === 'wait' && length <= 0 && this.isKeptEmpty(to, toPart) ? 0 : lag.max - length;
    if (room !== Infinity) visit(partArc(to, toPart, from, fromPart, room, undefined, undefined, lag, 'longest'));
  }

  /** Whether the wait before a part keeps no length. */
  private isKeptEmpty(id: TaskId, part: number): boolean {
    let parts = this.keptEmpty.get(id);
    if (parts === undefined) {
      const growing = new Set(this.growingByTask.get(id)?.map(({ use }) => use));
      const kept = emptyHoldsOf(this.schedule, id).filter(({ use }) => !growing.has(use));
      parts = new Set(kept.map(({ use }) => use.endPart));
      this.keptEmpty.set(id, parts);
    }
    return parts.has(part);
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
      sortAgain(slots, (a, b) => a.start - b.start);
      this.handovers[resource] = new Handovers(this.schedule, resource, slots);
    }
    return this.handovers[resource];
  }
}

/** All arcs are made here, and so have one shape. A broken rule leaves no room, rather than less than none. */
export function partArc(
  from: TaskId,
  fromPart: number,
  to: TaskId,
  toPart: number,
  room: number,
  slot?: Slot,
  next?: Slot,
  lag?: Lag,
  bound?: PartArc['bound'],
): PartArc {
  return { from, fromPart, to, toPart, gap: Math.max(0, room), slot, next, lag, bound };
}

function orderArc(slot: Slot, next: Slot): PartArc {
  return partArc(slot.task, slot.use.endPart, next.task, next.use.part, next.start - slot.end, slot, next);
}

function closureArc(id: TaskId, part: number, room: number, slot?: Slot): PartArc {
  return partArc(id, part, CLOSED, 0, room, slot);
}
