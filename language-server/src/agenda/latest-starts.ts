import { emptyHoldsWithRoom } from '../scheduling/explain/empty-holds.js';
import { Nodes } from '../scheduling/explain/nodes.js';
import { PartGraph } from '../scheduling/explain/part-graph.js';
import { Slack } from '../scheduling/explain/slack.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';
import { IndexHeap } from '../scheduling/support/index-heap.js';

/**
 * Each part's start plus the slack that it will have when its time comes. Its slack now may be more, since that can
 * drag along earlier parts, such as the one that began an incubation, and by then those have happened.
 */
export function latestStarts(schedule: Schedule): (id: TaskId, part: number) => number {
  const nodes = new Nodes(new PartGraph(schedule));
  const slack = new Slack(schedule, false, nodes);
  const startOf = (node: number): number => schedule.placements[nodes.task(node)]?.starts[nodes.part(node)] ?? Infinity;
  const inOrder = Array.from({ length: nodes.count }, (_, node) => node)
    .filter((node) => schedule.isPlaced(nodes.task(node)))
    .sort((a, b) => startOf(a) - startOf(b));
  const rooms = new Float64Array(nodes.count);
  for (const node of inOrder) rooms[node] = slack.ofPart(nodes.task(node), nodes.part(node));

  // The slack is that of one of these graphs, so what both allow is sure to work.
  const growing = schedule.isPaperModel ? [] : emptyHoldsWithRoom(schedule);
  for (const way of growing.length > 0 ? [nodes, new Nodes(new PartGraph(schedule, growing))] : [nodes]) {
    const past = new GrowingPast(way);
    let started = 0;
    for (const node of inOrder) {
      while (startOf(inOrder[started]) < startOf(node)) past.add(inOrder[started++]);
      rooms[node] = past.distanceFrom(node, rooms[node]);
    }
  }
  return (id, part) => startOf(nodes.of(id, part)) + rooms[nodes.of(id, part)];
}

/** Dijkstra's algorithm over the reversed arcs, from more and more sources. It goes no further than it is asked. */
class GrowingPast {
  private readonly distances: Float64Array;
  private readonly queue = new IndexHeap();

  constructor(private readonly nodes: Nodes) {
    this.distances = new Float64Array(nodes.count).fill(Infinity);
  }

  add(node: number): void {
    this.reach(node, 0);
  }

  /** How far a part can go before it would drag one that has started, up to `most`. */
  distanceFrom(node: number, most: number): number {
    const { distances, queue } = this;
    while (queue.leastKey < Math.min(most, distances[node])) {
      const distance = queue.leastKey;
      const next = queue.pop();
      if (distance === distances[next])
        this.nodes.forEachTail(next, (tail, _, gap) => this.reach(tail, distance + gap));
    }
    return Math.min(most, distances[node]);
  }

  private reach(node: number, distance: number): void {
    if (distance >= this.distances[node]) return;
    this.distances[node] = distance;
    this.queue.push(node, distance);
  }
}
