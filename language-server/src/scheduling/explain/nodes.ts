import type { Lag } from '../model/lag.js';
import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import type { Slot } from '../occupancy/lane.js';
import type { Schedule } from '../occupancy/schedule.js';
import { type PartArc, type PartGraph, partArc } from './part-graph.js';

const NONE = -1;

/** By node, the first of its arcs; and by arc, the next. */
interface ArcLists {
  readonly firsts: Int32Array;
  readonly nexts: Int32Array;
}

/** `ends` are by arc. */
function listArcs(nodes: number, ends: Int32Array): ArcLists {
  const [firsts, nexts] = [new Int32Array(nodes).fill(NONE), new Int32Array(ends.length)];
  for (let arc = ends.length - 1; arc >= 0; arc--) {
    nexts[arc] = firsts[ends[arc]];
    firsts[ends[arc]] = arc;
  }
  return { firsts, nexts };
}

/** A whole graph with its parts and arcs numbered, for algorithms that cover all of it. It keeps no object for an arc. */
export class Nodes {
  readonly schedule: Schedule;
  readonly count: number;
  /** By node, its gap to the next closed period. */
  readonly closedIn: Float64Array;
  /** By task, its first node. */
  private readonly firsts: Int32Array;
  /** By node. */
  private readonly tasks: Int32Array;
  // By arc.
  private readonly tails: Int32Array;
  private readonly heads: Int32Array;
  private readonly gaps: Float64Array;
  /** The slot that it leaves, or its wait or link. */
  private readonly causes: (Slot | Lag)[];
  private readonly takers: (Slot | undefined)[];
  private readonly into: ArcLists;
  private from: ArcLists | undefined = undefined;

  constructor(graph: PartGraph) {
    this.schedule = graph.schedule;
    const { tasks } = graph.schedule;
    this.firsts = new Int32Array(tasks.length + 1);
    for (let id = 0; id < tasks.length; id++) this.firsts[id + 1] = this.firsts[id] + tasks[id].parts.length;
    this.count = this.firsts[tasks.length];
    this.tasks = new Int32Array(this.count);
    for (let node = 0, id = 0; node < this.count; node++) this.tasks[node] = node < this.firsts[id + 1] ? id : ++id;
    this.closedIn = new Float64Array(this.count).fill(Infinity);

    const most = graph.mostArcs();
    this.tails = new Int32Array(most);
    this.heads = new Int32Array(most);
    this.gaps = new Float64Array(most);
    this.causes = new Array(most);
    this.takers = new Array(most);
    let arcs = 0;
    graph.forEachArc(({ from, fromPart, to, toPart, gap, slot, next, lag }) => {
      const tail = this.of(from, fromPart);
      if (to === CLOSED) {
        this.closedIn[tail] = Math.min(this.closedIn[tail], gap);
        return;
      }
      this.tails[arcs] = tail;
      this.heads[arcs] = this.of(to, toPart);
      this.gaps[arcs] = gap;
      this.causes[arcs] = lag ?? (slot as Slot);
      this.takers[arcs++] = next;
    });
    this.into = listArcs(this.count, this.heads.subarray(0, arcs));
  }

  of(id: TaskId, part: number): number {
    return this.firsts[id] + part;
  }

  task(node: number): TaskId {
    return this.tasks[node];
  }

  part(node: number): number {
    return node - this.firsts[this.tasks[node]];
  }

  /** Visits the arcs into a node. */
  forEachTail(head: number, visit: (tail: number, head: number, gap: number, arc: number) => void): void {
    const { firsts, nexts } = this.into;
    for (let arc = firsts[head]; arc !== NONE; arc = nexts[arc]) visit(this.tails[arc], head, this.gaps[arc], arc);
  }

  /** Visits the arcs out of a node. */
  forEachHead(tail: number, visit: (head: number, gap: number) => void): void {
    this.from ??= listArcs(this.count, this.tails.subarray(0, this.into.nexts.length));
    const { firsts, nexts } = this.from;
    for (let arc = firsts[tail]; arc !== NONE; arc = nexts[arc]) visit(this.heads[arc], this.gaps[arc]);
  }

  headOf(arc: number): number {
    return this.heads[arc];
  }

  arc(arc: number): PartArc {
    const [from, fromPart] = [this.task(this.tails[arc]), this.part(this.tails[arc])];
    const [to, toPart] = [this.task(this.heads[arc]), this.part(this.heads[arc])];
    const cause = this.causes[arc];
    if (!('kind' in cause)) return partArc(from, fromPart, to, toPart, this.gaps[arc], cause, this.takers[arc]);
    const bound = cause.from === from && cause.fromPart === fromPart ? 'shortest' : 'longest';
    return partArc(from, fromPart, to, toPart, this.gaps[arc], undefined, undefined, cause, bound);
  }
}
