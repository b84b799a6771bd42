import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import { type Arc, FlexibilityGraph } from './flexibility-graph.js';

/** A flexibility graph, whole. Arcs name each node by its first task. */
export interface Graph {
  readonly nodes: readonly (readonly TaskId[])[];
  readonly arcs: readonly Arc[];
}

export function plainGraph(schedule: Schedule): Graph {
  const graph = new FlexibilityGraph(schedule);
  const placed = [...schedule.tasks.keys()].filter((id) => schedule.isPlaced(id));
  return { nodes: placed.map((id) => [id]), arcs: placed.flatMap((id) => graph.arcsFrom(id)) };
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
    if (from === to || schedule.isBlocked(arc.from)) continue;
    const key = `${from} ${to}`;
    if (arc.gap < (arcs.get(key)?.gap ?? Infinity)) arcs.set(key, { from, to, gap: arc.gap });
  }
  return { nodes: [...nodes.values()], arcs: [...arcs.values()] };
}

/**
 * By task, one member of its group: the tasks that cannot move without each other.
 * These are the strongly connected components of the zero arcs, found by Kosaraju's two passes, without recursion.
 */
export function rigidGroups(schedule: Schedule): Int32Array {
  const count = schedule.tasks.length;
  const finished: TaskId[] = [];
  const cursors = new Int32Array(count).fill(-1);
  for (let root = 0; root < count; root++) {
    if (cursors[root] >= 0) continue;
    cursors[root] = 0;
    for (const path = [root]; path.length > 0; ) {
      const id = path[path.length - 1];
      const slot = schedule.isBlocked(id) ? undefined : schedule.slots[id][cursors[id]++];
      if (slot === undefined) {
        finished.push(id);
        path.pop();
      } else if (slot.next?.start === slot.end && cursors[slot.next.task] < 0) {
        cursors[slot.next.task] = 0;
        path.push(slot.next.task);
      }
    }
  }

  const leaders = new Int32Array(count).fill(-1);
  for (const leader of finished.reverse()) {
    if (leaders[leader] >= 0) continue;
    leaders[leader] = leader;
    const group = [leader];
    for (const id of group) {
      for (const { previous, start } of schedule.slots[id]) {
        if (previous?.end !== start || leaders[previous.task] >= 0 || schedule.isBlocked(previous.task)) continue;
        leaders[previous.task] = leader;
        group.push(previous.task);
      }
    }
  }
  return leaders;
}
