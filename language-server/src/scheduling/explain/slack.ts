import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import { Heap } from '../support/heap.js';
import { emptyHoldsWithRoom } from './empty-holds.js';
import { type PartArc, PartGraph } from './part-graph.js';

/** What ends a chain of pushes. */
export type LimitKind = 'blocked' | 'deadline' | 'closed' | 'due';

export interface Limit {
  readonly task: TaskId;
  readonly part: number;
  readonly kind: LimitKind;
}

/**
 * How far every part can be postponed while it pushes what it must: the paper's Result 3. Where a part is not named,
 * it is the task's first that can move.
 */
export class Slack {
  /** By task; Infinity for no limit. */
  readonly amounts: Float64Array;
  private readonly ways: readonly ShortestPaths[];

  /** With `keepDelay`, a chain also ends where a task would become late, or later. */
  constructor(
    private readonly schedule: Schedule,
    keepDelay = false,
  ) {
    // A held wait of no length has no place in the order. It can keep no length, or grow where it stands: both work.
    const growing = schedule.isPaperModel ? [] : emptyHoldsWithRoom(schedule);
    const graphs = [new PartGraph(schedule), ...(growing.length > 0 ? [new PartGraph(schedule, growing)] : [])];
    this.ways = graphs.map((graph) => new ShortestPaths(graph, keepDelay));
    this.amounts = new Float64Array(schedule.tasks.length).map((_, id) => this.ofPart(id, this.leadingPart(id)));
  }

  ofPart(id: TaskId, part: number): number {
    return this.wayFor(id, part).amount(id, part);
  }

  /** The arcs that lead from a part to its limit, less the last one if that is a closed period. */
  *path(id: TaskId, part = this.leadingPart(id)): Generator<PartArc> {
    const way = this.wayFor(id, part);
    for (let arc = way.arcFrom(id, part); arc !== undefined; arc = way.arcFrom(arc.to, arc.toPart)) yield arc;
  }

  /** The task, then at most `most` of the tasks that it pushes on the way to its limit. */
  chain(id: TaskId, most = Infinity, part = this.leadingPart(id)): TaskId[] {
    const tasks = [id];
    for (const { from, to } of this.path(id, part)) {
      if (tasks.length > most) break;
      if (to !== from) tasks.push(to);
    }
    return tasks;
  }

  /** The arc by which the chain leaves the task: the gap that closes first on the way to its limit. */
  firstGap(id: TaskId, part = this.leadingPart(id)): PartArc | undefined {
    for (const arc of this.path(id, part)) if (arc.to !== id) return arc;
    return undefined;
  }

  /** The part at the end of the chain, and what stops it there. */
  limit(id: TaskId, part = this.leadingPart(id)): Limit | undefined {
    return this.wayFor(id, part).limit(id, part);
  }

  /** The arc that leads into the limit, unless the part is its own. */
  lastArc(id: TaskId, part = this.leadingPart(id)): PartArc | undefined {
    return this.wayFor(id, part).lastArc(id, part);
  }

  private leadingPart(id: TaskId): number {
    return this.schedule.isBlocked(id) ? Math.max(0, this.schedule.firstMovablePart(id)) : 0;
  }

  private wayFor(id: TaskId, part: number): ShortestPaths {
    const [first, second] = this.ways;
    return second !== undefined && second.amount(id, part) > first.amount(id, part) ? second : first;
  }
}

interface Reached {
  readonly task: TaskId;
  readonly part: number;
  readonly amount: number;
}

/** From every part to its nearest limit: one run of Dijkstra's algorithm over the reversed arcs, from all limits at once. */
class ShortestPaths {
  // All by node.
  private readonly amounts: Float64Array;
  private readonly firstArcs: (PartArc | undefined)[];
  private readonly lastArcs: (PartArc | undefined)[];
  private readonly limits: (Limit | undefined)[];

  constructor(
    private readonly graph: PartGraph,
    keepDelay: boolean,
  ) {
    const { schedule, nodeCount } = graph;
    this.amounts = new Float64Array(nodeCount).fill(Infinity);
    this.firstArcs = new Array(nodeCount).fill(undefined);
    this.lastArcs = new Array(nodeCount).fill(undefined);
    this.limits = new Array(nodeCount).fill(undefined);
    const queue = new Heap<Reached>((a, b) => a.amount - b.amount);
    for (let task = 0; task < schedule.tasks.length; task++) {
      for (let part = 0; part < (schedule.placements[task]?.starts.length ?? 0); part++) {
        const own = ownLimit(graph, task, part, keepDelay);
        if (own === undefined) continue;
        this.amounts[graph.node(task, part)] = own.amount;
        this.limits[graph.node(task, part)] = { task, part, kind: own.kind };
        queue.push({ task, part, amount: own.amount });
      }
    }
    for (let reached = queue.pop(); reached !== undefined; reached = queue.pop()) this.relax(reached, queue);
  }

  amount(id: TaskId, part: number): number {
    return this.amounts[this.graph.node(id, part)];
  }

  arcFrom(id: TaskId, part: number): PartArc | undefined {
    return this.firstArcs[this.graph.node(id, part)];
  }

  lastArc(id: TaskId, part: number): PartArc | undefined {
    return this.lastArcs[this.graph.node(id, part)];
  }

  limit(id: TaskId, part: number): Limit | undefined {
    return this.limits[this.graph.node(id, part)];
  }

  private relax(reached: Reached, queue: Heap<Reached>): void {
    const { graph, amounts } = this;
    const head = graph.node(reached.task, reached.part);
    if (reached.amount > amounts[head]) return;
    for (const arc of graph.arcsInto(reached.task, reached.part)) {
      const tail = graph.node(arc.from, arc.fromPart);
      const amount = reached.amount + arc.gap;
      if (amount >= amounts[tail]) continue;
      amounts[tail] = amount;
      this.firstArcs[tail] = arc;
      this.lastArcs[tail] = this.lastArcs[head] ?? arc;
      this.limits[tail] = this.limits[head];
      queue.push({ task: arc.from, part: arc.fromPart, amount });
    }
  }
}

/** What stops a part of a placed task even if it pushes nothing. */
function ownLimit(
  graph: PartGraph,
  id: TaskId,
  part: number,
  keepDelay: boolean,
): { amount: number; kind: LimitKind } | undefined {
  const { schedule } = graph;
  if (schedule.isFixed(id, part)) return { amount: 0, kind: 'blocked' };
  const { parts, deadline, due } = schedule.tasks[id];
  let least: { amount: number; kind: LimitKind } | undefined;
  const offer = (room: number, kind: LimitKind): void => {
    if (Math.max(0, room) < (least?.amount ?? Infinity)) least = { amount: Math.max(0, room), kind };
  };
  if (part === parts.length - 1) {
    offer(deadline - schedule.endOf(id), 'deadline');
    if (keepDelay) offer(due - schedule.endOf(id), 'due');
  }
  if (schedule.closures !== undefined) {
    for (const { to, gap } of graph.arcsFrom(id, part)) if (to === CLOSED) offer(gap, 'closed');
  }
  return least;
}

/** How far a placed task can be postponed without pushing another. Its own later parts may move. */
export function freeSlack(schedule: Schedule, id: TaskId): number {
  const first = schedule.firstMovablePart(id);
  if (first < 0) return 0;
  const graph = new PartGraph(schedule);
  const queue = new Heap<Reached>((a, b) => a.amount - b.amount);
  const settled = new Set<number>();
  let room = Infinity;
  queue.push({ task: id, part: first, amount: 0 });
  for (let reached = queue.pop(); reached !== undefined; reached = queue.pop()) {
    const { task, part, amount } = reached;
    if (task !== id) return Math.min(room, amount);
    if (settled.has(part)) continue;
    settled.add(part);
    room = Math.min(room, amount + (ownLimit(graph, id, part, false)?.amount ?? Infinity));
    for (const { to, toPart, gap } of graph.arcsFrom(id, part))
      queue.push({ task: to, part: toPart, amount: amount + gap });
  }
  return room;
}

/** Up to `most` of the tasks that move as soon as this one does, because zero gaps lead to them. */
export function pushedAtOnce(schedule: Schedule, id: TaskId, most: number): TaskId[] {
  const first = schedule.firstMovablePart(id);
  const graph = new PartGraph(schedule);
  const reached = new Map([[id, new Set([first])]]);
  const queue = first < 0 ? [] : [[id, first]];
  for (const [task, part] of queue) {
    if (reached.size > most) break;
    for (const { to, toPart, gap } of graph.arcsFrom(task, part)) {
      if (gap > 0 || to === CLOSED || schedule.isFixed(to, toPart) || reached.get(to)?.has(toPart)) continue;
      reached.set(to, (reached.get(to) ?? new Set<number>()).add(toPart));
      queue.push([to, toPart]);
    }
  }
  return [...reached.keys()].slice(1, most + 1);
}
