// What a task meets first as it is postponed. Each costs by what it reaches, and not by the size of the graph.
import type { TaskId } from '../model/task.js';
import { IndexHeap } from '../support/index-heap.js';
import type { Nodes } from './nodes.js';
import { ownLimit } from './slack.js';

/** How far a placed task can be postponed without pushing another. Its own later parts may move. */
export function freeSlack(nodes: Nodes, id: TaskId): number {
  const first = nodes.schedule.firstMovablePart(id);
  if (first < 0) return 0;
  const queue = new IndexHeap();
  const settled = new Set<number>();
  let room = Infinity;
  queue.push(nodes.of(id, first), 0);
  while (queue.leastKey < room) {
    const amount = queue.leastKey;
    const node = queue.pop();
    if (nodes.task(node) !== id) return amount;
    if (settled.has(node)) continue;
    settled.add(node);
    room = Math.min(room, amount + (ownLimit(nodes, node, false)?.amount ?? Infinity));
    nodes.forEachHead(node, (head, gap) => queue.push(head, amount + gap));
  }
  return room;
}

/** Up to `most` of the tasks that move as soon as this one does, because zero gaps lead to them. */
export function pushedAtOnce(nodes: Nodes, id: TaskId, most: number): TaskId[] {
  const { schedule } = nodes;
  const first = schedule.firstMovablePart(id);
  const tasks = new Set([id]);
  const reached = new Set(first < 0 ? [] : [nodes.of(id, first)]);
  for (const node of reached) {
    if (tasks.size > most) break;
    nodes.forEachHead(node, (head, gap) => {
      if (gap > 0 || schedule.isFixed(nodes.task(head), nodes.part(head))) return;
      reached.add(head);
      tasks.add(nodes.task(head));
    });
  }
  return [...tasks].slice(1, most + 1);
}
