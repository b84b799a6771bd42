import type { BestPlan } from './best-plan.js';

/** Free tasks that must be placed together, since each has a longest lag to another: a cycle structure. */
export interface Cluster {
  readonly indices: readonly number[];
  /** The clusters that wait for this one, once for each link. */
  readonly followers: Cluster[];
  /** The number of links from other clusters. */
  leaders: number;
  /** The least time from its start to the end of all that follow it, roughly. */
  tail: number;
}

/**
 * The strongly connected components of the links, with every leader before its followers. Placed in such an order,
 * each meets lower bounds alone (Neumann and Zhan, 1995).
 */
export function clustersOf({ ids, tasks }: BestPlan): Cluster[] {
  const indexOf = new Map(ids.map((id, index) => [id, index]));
  const forward = ids.map((): number[] => []);
  const backward = ids.map((): number[] => []);
  const connect = (from: number, to: number): void => {
    forward[from].push(to);
    backward[to].push(from);
  };
  tasks.forEach(({ links }, index) => {
    for (const { after, max } of links) {
      const leader = indexOf.get(after);
      if (leader === undefined) continue;
      connect(leader, index);
      if (max !== Infinity) connect(index, leader);
    }
  });

  // Kosaraju's two passes, without recursion.
  const clusterOf: Cluster[] = [];
  const clusters: Cluster[] = [];
  for (const first of finishingOrder(forward).reverse()) {
    if (clusterOf[first] !== undefined) continue;
    const indices = [first];
    const cluster: Cluster = { indices, followers: [], leaders: 0, tail: 0 };
    clusterOf[first] = cluster;
    clusters.push(cluster);
    for (const index of indices) {
      for (const leader of backward[index]) {
        if (clusterOf[leader] === undefined) indices.push(leader);
        clusterOf[leader] ??= cluster;
        if (clusterOf[leader] === cluster) continue;
        clusterOf[leader].followers.push(cluster);
        cluster.leaders++;
      }
    }
  }
  for (const cluster of clusters.toReversed()) {
    const own = cluster.indices.reduce((sum, index) => sum + tasks[index].length, 0);
    cluster.tail = own + cluster.followers.reduce((longest, { tail }) => Math.max(longest, tail), 0);
  }
  return clusters;
}

function finishingOrder(arcs: readonly (readonly number[])[]): number[] {
  const finished: number[] = [];
  const cursors = new Int32Array(arcs.length).fill(-1);
  for (const root of arcs.keys()) {
    if (cursors[root] >= 0) continue;
    cursors[root] = 0;
    for (const path = [root]; path.length > 0; ) {
      const node = path[path.length - 1];
      const next = arcs[node][cursors[node]++];
      if (next === undefined) finished.push(path.pop() as number);
      else if (cursors[next] < 0) cursors[path[path.push(next) - 1]] = 0;
    }
  }
  return finished;
}
