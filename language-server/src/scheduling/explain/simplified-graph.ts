import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import type { Arc } from './flexibility-graph.js';
import { Nodes } from './nodes.js';
import { PartGraph } from './part-graph.js';

/** A flexibility graph, whole. Arcs name each node by its first task. */
export interface Graph {
  readonly nodes: readonly (readonly TaskId[])[];
  readonly arcs: readonly Arc[];
}

/** One node for each placed task, with the least gap from any of its parts to any of another's. */
export function plainGraph(schedule: Schedule): Graph {
  const graph = new PartGraph(schedule);
  const placed = [...schedule.tasks.keys()].filter((id) => schedule.isPlaced(id));
  const arcsFrom = (from: TaskId): Arc[] => {
    const gaps = new Map<TaskId, number>();
    for (const part of schedule.tasks[from].parts.keys()) {
      for (const { to, gap } of graph.arcsFrom(from, part)) {
        if (to !== from && gap < (gaps.get(to) ?? Infinity)) gaps.set(to, gap);
      }
    }
    return Array.from(gaps, ([to, gap]) => ({ from, to, gap }));
  };
  return { nodes: placed.map((id) => [id]), arcs: placed.flatMap(arcsFrom) };
}

/** The paper's simplification: no arcs out of blocked tasks, and one node for tasks that hold each other by zero gaps. */
export function simplifiedGraph(schedule: Schedule): Graph {
  const leaders = rigidGroups(schedule);
  const plain = plainGraph(schedule);
  const nodes = new Map<TaskId, TaskId[]>();
  for (const [id] of plain.nodes) {
    const node = nodes.get(leaders[id]);
    if (node === undefined) nodes.set(leaders[id], [id]);
    else node.push(id);
  }
  const nameOf = (id: TaskId): TaskId => nodes.get(leaders[id])?.[0] ?? CLOSED;
  const arcs = new Map<string, Arc>();
  for (const arc of plain.arcs) {
    const [from, to] = [nameOf(arc.from), nameOf(arc.to)];
    if (from === to || schedule.firstMovablePart(arc.from) < 0) continue;
    const key = `${from} ${to}`;
    if (arc.gap < (arcs.get(key)?.gap ?? Infinity)) arcs.set(key, { from, to, gap: arc.gap });
  }
  return { nodes: [...nodes.values()], arcs: [...arcs.values()] };
}

/**
 * By task, one member of its group: the tasks that cannot move without each other, going by the first part of each that
 * can move.
 */
export function rigidGroups(schedule: Schedule, nodes = new Nodes(new PartGraph(schedule))): Int32Array {
  const [backwards, forwards] = [new Adjacency(nodes.count), new Adjacency(nodes.count)];
  const enter = (tail: number, head: number, gap: number): void => {
    if (gap > 0 || schedule.isFixed(nodes.task(tail), nodes.part(tail))) return;
    forwards.add(tail, head);
    backwards.add(head, tail);
  };
  for (let node = 0; node < nodes.count; node++) nodes.forEachTail(node, enter);
  const components = strongComponents(forwards, backwards);
  const leaders = new Int32Array(nodes.count).fill(-1);
  return new Int32Array(schedule.tasks.length).map((_, id) => {
    const component = components[nodes.of(id, Math.max(0, schedule.firstMovablePart(id)))];
    if (leaders[component] < 0) leaders[component] = id;
    return leaders[component];
  });
}

/** For each node, the nodes that its arcs lead to. Each is handed out once. */
class Adjacency {
  private readonly latest: Int32Array;
  private readonly earlier: number[] = [];
  private readonly heads: number[] = [];

  constructor(readonly count: number) {
    this.latest = new Int32Array(count).fill(-1);
  }

  add(tail: number, head: number): void {
    this.earlier.push(this.latest[tail]);
    this.latest[tail] = this.heads.push(head) - 1;
  }

  take(tail: number): number | undefined {
    const arc = this.latest[tail];
    if (arc < 0) return undefined;
    this.latest[tail] = this.earlier[arc];
    return this.heads[arc];
  }
}

/** By node, one node of its strongly connected component: Kosaraju's two passes, without recursion. */
function strongComponents(forwards: Adjacency, backwards: Adjacency): Int32Array {
  const finished: number[] = [];
  const path: number[] = [];
  const explore = (root: number, arcs: Adjacency, roots: Int32Array, done?: number[]): void => {
    if (roots[root] >= 0) return;
    roots[root] = root;
    for (path.push(root); path.length > 0; ) {
      const node = path[path.length - 1];
      const next = arcs.take(node);
      if (next === undefined) {
        done?.push(node);
        path.pop();
      } else if (roots[next] < 0) {
        roots[next] = root;
        path.push(next);
      }
    }
  };
  const roots = new Int32Array(forwards.count).fill(-1);
  for (let node = 0; node < forwards.count; node++) explore(node, forwards, roots, finished);
  roots.fill(-1);
  for (const node of finished.reverse()) explore(node, backwards, roots);
  return roots;
}
