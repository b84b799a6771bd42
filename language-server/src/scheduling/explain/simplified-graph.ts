import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import type { Arc } from './flexibility-graph.js';
import { type PartArc, PartGraph } from './part-graph.js';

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
export function rigidGroups(schedule: Schedule): Int32Array {
  const graph = new PartGraph(schedule);
  const components = zeroComponents(graph);
  const leaders = new Int32Array(components.length).fill(-1);
  return new Int32Array(schedule.tasks.length).map((_, id) => {
    const component = components[graph.node(id, Math.max(0, schedule.firstMovablePart(id)))];
    if (leaders[component] < 0) leaders[component] = id;
    return leaders[component];
  });
}

type Part = readonly [task: TaskId, part: number];

/** By node, one node of its strongly connected component of the zero arcs: Kosaraju's two passes, without recursion. */
function zeroComponents(graph: PartGraph): Int32Array {
  const { schedule } = graph;
  const drags = ({ from, fromPart, to, gap }: PartArc): boolean =>
    gap === 0 && to !== CLOSED && !schedule.isFixed(from, fromPart);
  const components = new Int32Array(graph.nodeCount).fill(-1);
  for (const root of inOrderOfFinishing(graph, drags).reverse()) {
    const leader = graph.node(root[0], root[1]);
    if (components[leader] >= 0) continue;
    components[leader] = leader;
    const group = [root];
    for (const [task, part] of group) {
      for (const arc of graph.arcsInto(task, part)) {
        if (!drags(arc) || components[graph.node(arc.from, arc.fromPart)] >= 0) continue;
        components[graph.node(arc.from, arc.fromPart)] = leader;
        group.push([arc.from, arc.fromPart]);
      }
    }
  }
  return components;
}

function inOrderOfFinishing(graph: PartGraph, follows: (arc: PartArc) => boolean): Part[] {
  const finished: Part[] = [];
  const seen = new Uint8Array(graph.nodeCount);
  const path: { at: Part; arcs: readonly PartArc[]; next: number }[] = [];
  const enter = (task: TaskId, part: number): void => {
    if (seen[graph.node(task, part)]) return;
    seen[graph.node(task, part)] = 1;
    path.push({ at: [task, part], arcs: graph.arcsFrom(task, part), next: 0 });
  };
  graph.schedule.tasks.forEach(({ parts }, task) => {
    for (let part = 0; part < parts.length; part++) {
      for (enter(task, part); path.length > 0; ) {
        const top = path[path.length - 1];
        if (top.next === top.arcs.length) {
          finished.push(top.at);
          path.pop();
        } else if (follows(top.arcs[top.next++])) enter(top.arcs[top.next - 1].to, top.arcs[top.next - 1].toPart);
      }
    }
  });
  return finished;
}
