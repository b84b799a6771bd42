import { group } from 'd3-array';
import type { GraphPicture } from '../../chart/picture.js';
import type { Analysis } from '../../language/analysis.js';
import { nameOf } from '../../language/messages/describe.js';
import { count } from '../../language/messages/phrases.js';
import { plainGraph, simplifiedGraph } from '../../scheduling/explain/simplified-graph.js';
import { CLOSED } from '../../scheduling/occupancy/fit.js';
import type { Question } from './protocol.js';

/** A larger graph cannot be read, and is slow to lay out. */
const MOST_NODES = 20;

/** The flexibility graph; of a large one, the nodes nearest to a task. */
export function graph({ model, schedule }: Analysis, { simplified, around }: Question<'graph'>): GraphPicture {
  if (schedule.clashing.size > 0) {
    return { nodes: [], arcs: [], note: 'Runs that overlap have no order. Resolve the overlaps to see the graph.' };
  }
  const { nodes, arcs } = (simplified ? simplifiedGraph : plainGraph)(schedule);
  if (nodes.length === 0) return { nodes, arcs, note: 'No task is placed yet.' };
  if (nodes.length <= MOST_NODES) return withClosed({ nodes, arcs });

  const chosen = nodes.find((ids) => around !== undefined && ids.includes(around));
  const [centre] = chosen ?? nodes[0];
  // Nearly every task has an arc to the closed periods, which makes no two of them neighbours.
  const between = arcs.filter(({ to }) => to !== CLOSED);
  const [outgoing, incoming] = [group(between, ({ from }) => from), group(between, ({ to }) => to)];
  const near = new Set([centre]);
  for (const id of near) {
    for (const { from, to } of [...(outgoing.get(id) ?? []), ...(incoming.get(id) ?? [])]) {
      if (near.size < MOST_NODES) near.add(from).add(to);
    }
  }
  const shown = `Showing ${near.size} of ${count(nodes.length, 'node')}, those nearest to ${nameOf(model, centre)}.`;
  return withClosed({
    nodes: nodes.filter(([id]) => near.has(id)),
    arcs: arcs.filter(({ from, to }) => near.has(from) && (near.has(to) || to === CLOSED)),
    note: `${shown} Select another task to look around it.`,
  });
}

function withClosed(graph: GraphPicture): GraphPicture {
  return graph.arcs.some(({ to }) => to === CLOSED) ? { ...graph, nodes: [...graph.nodes, [CLOSED]] } : graph;
}
