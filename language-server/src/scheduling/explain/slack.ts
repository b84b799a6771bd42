import type { TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import { IndexHeap } from '../support/index-heap.js';
import { emptyHoldsWithRoom } from './empty-holds.js';
import { Nodes } from './nodes.js';
import { type PartArc, PartGraph } from './part-graph.js';

/** What ends a chain of pushes. */
export type LimitKind = (typeof LIMIT_KINDS)[number];
const LIMIT_KINDS = ['blocked', 'deadline', 'closed', 'due'] as const;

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
    nodes = new Nodes(new PartGraph(schedule)),
  ) {
    // A held wait of no length has no place in the order. It can keep no length, or grow where it stands: both work.
    const growing = schedule.isPaperModel ? [] : emptyHoldsWithRoom(schedule);
    const graphs = growing.length > 0 ? [nodes, new Nodes(new PartGraph(schedule, growing))] : [nodes];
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

  /** The first of those arcs. */
  firstArc(id: TaskId, part: number): PartArc | undefined {
    return this.wayFor(id, part).arcFrom(id, part);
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
    const { ways } = this;
    return ways.length > 1 && ways[1].amount(id, part) > ways[0].amount(id, part) ? ways[1] : ways[0];
  }
}

const NOWHERE = -1;

/** From every part to its nearest limit: one run of Dijkstra's algorithm over the reversed arcs, from all limits at once. */
class ShortestPaths {
  // All by node.
  private readonly amounts: Float64Array;
  /** The first arc of its path. */
  private readonly towards: Int32Array;
  /** The last node but one on its path, or the node itself if it is its own limit. */
  private readonly lastTails: Int32Array;
  /** The kind of its own limit, as a place in `LIMIT_KINDS`. */
  private readonly kinds: Int8Array;

  constructor(
    private readonly nodes: Nodes,
    keepDelay: boolean,
  ) {
    this.kinds = new Int8Array(nodes.count).fill(NOWHERE);
    const amounts = new Float64Array(nodes.count);
    const towards = new Int32Array(nodes.count).fill(NOWHERE);
    const lastTails = new Int32Array(nodes.count);
    const queue = new IndexHeap(nodes.count);
    // Nothing is nearer than a limit that is reached already, so such nodes need no queue.
    const held: number[] = [];
    const enter = (node: number, amount: number): void => {
      amounts[node] = amount;
      if (amount === 0) held.push(node);
      else if (amount !== Infinity) queue.push(node, amount);
    };
    for (let node = 0; node < nodes.count; node++) {
      lastTails[node] = node;
      const own = ownLimit(nodes, node, keepDelay);
      if (own !== undefined) this.kinds[node] = LIMIT_KINDS.indexOf(own.kind);
      enter(node, own?.amount ?? Infinity);
    }
    const relax = (tail: number, head: number, gap: number, arc: number): void => {
      if (amounts[head] + gap >= amounts[tail]) return;
      towards[tail] = arc;
      lastTails[tail] = towards[head] === NOWHERE ? tail : lastTails[head];
      enter(tail, amounts[head] + gap);
    };
    for (const node of held) nodes.forEachTail(node, relax);
    while (queue.size > 0) {
      const amount = queue.leastKey;
      const node = queue.pop();
      if (amount === amounts[node]) nodes.forEachTail(node, relax);
    }
    this.amounts = amounts;
    this.towards = towards;
    this.lastTails = lastTails;
  }

  amount(id: TaskId, part: number): number {
    return this.amounts[this.nodes.of(id, part)];
  }

  arcFrom(id: TaskId, part: number): PartArc | undefined {
    const arc = this.towards[this.nodes.of(id, part)];
    return arc === NOWHERE ? undefined : this.nodes.arc(arc);
  }

  lastArc(id: TaskId, part: number): PartArc | undefined {
    const tail = this.lastTails[this.nodes.of(id, part)];
    return this.arcFrom(this.nodes.task(tail), this.nodes.part(tail));
  }

  limit(id: TaskId, part: number): Limit | undefined {
    const { nodes } = this;
    const tail = this.lastTails[nodes.of(id, part)];
    const end = this.towards[tail] === NOWHERE ? tail : nodes.headOf(this.towards[tail]);
    const kind = this.kinds[end];
    return kind === NOWHERE ? undefined : { task: nodes.task(end), part: nodes.part(end), kind: LIMIT_KINDS[kind] };
  }
}

interface OwnLimit {
  readonly amount: number;
  readonly kind: LimitKind;
}

/** What stops a part even if it pushes nothing. */
export function ownLimit(nodes: Nodes, node: number, keepDelay: boolean): OwnLimit | undefined {
  const { schedule } = nodes;
  const id = nodes.task(node);
  const part = nodes.part(node);
  if (!schedule.isPlaced(id)) return undefined;
  if (schedule.isFixed(id, part)) return { amount: 0, kind: 'blocked' };
  const { parts, deadline, due } = schedule.tasks[id];
  let least: OwnLimit | undefined;
  if (part === parts.length - 1) {
    const end = schedule.endOf(id);
    least = nearer(least, deadline - end, 'deadline');
    if (keepDelay) least = nearer(least, due - end, 'due');
  }
  return nearer(least, nodes.closedIn[node], 'closed');
}

function nearer(least: OwnLimit | undefined, room: number, kind: LimitKind): OwnLimit | undefined {
  return Math.max(0, room) < (least?.amount ?? Infinity) ? { amount: Math.max(0, room), kind } : least;
}
