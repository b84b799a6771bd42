import { LookAhead } from '../engine/branching/look-ahead.js';
import { Budget } from '../engine/budget.js';
import { Model } from '../engine/model.js';
import type { Scope } from '../engine/scope.js';
import { search } from '../engine/search.js';
import type { Solution } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import { Heap } from '../support/heap.js';
import type { BestPlan, Placements } from './best-plan.js';
import type { Cluster } from './link-order.js';
import type { Planning } from './move.js';

/** A cluster gets this much work to find its place, even once the time is up. */
const LEAST_WORK = 3_000_000;
/** And no more than this, since the complete search is better at a hard one. */
const MOST_WORK = 30_000_000;

/** A lone task looks for room no further back than so many placed before it, or a long plan would take quadratic time. */
const LOOKBACK = 64;

/** Clusters go in the order of this, of those whose leaders are placed. `ready` is the earliest that it could start. */
export type ClusterRule = (cluster: Cluster, ready: number) => number;

/** Of the first so many clusters, the one goes next whose place begins soonest, less the head start that it is given. */
export interface BestFit {
  readonly among: number;
  readonly headStart: (cluster: Cluster) => number;
}

interface Candidate {
  readonly cluster: Cluster;
  readonly key: number;
  /** Where its place began when it was last tried. The board only fills, so none is earlier now. */
  start?: number;
}

/** Ahead of every key that a rule gives. */
const FIRST = -Number.MAX_VALUE;

/** The most urgent first, and of those that are not, the one that can start first and has most to follow. */
export function urgencyRule({ tasks }: BestPlan, tailWeight = 0.1): ClusterRule {
  return ({ indices, tail }, ready) => {
    const last = indices.reduce((least, index) => Math.min(least, tasks[index].due, tasks[index].deadline), Infinity);
    return (last === Infinity ? ready : Math.max(ready, last - tail)) - tailWeight * tail;
  };
}

/**
 * Builds a plan of tasks that stretch, choose, share pools or are linked. The engine gives each cluster that is not
 * `given` its first free place in turn. Undefined if one finds none, or if the budget ends in a search for a `fit`.
 */
export function dispatchClusters(
  { best, budget }: Planning,
  clusters: readonly Cluster[],
  rule: ClusterRule,
  given: Placements,
  fit?: BestFit,
): Placements | undefined {
  const { board, ids, tasks } = best;
  const placements = ids.map((_, index) => given[index]);
  best.lay(placements);
  const waiting = new Map(clusters.map((cluster) => [cluster, cluster.leaders]));
  const undone = new Set(ids.filter((_, index) => placements[index] === undefined));
  const queue = new Heap<Candidate>((a, b) => a.key - b.key || a.cluster.indices[0] - b.cluster.indices[0]);
  const readyTime = (index: number): number =>
    tasks[index].links.reduce(
      (time, { after, min }) => (undone.has(after) ? time : Math.max(time, board.endOf(after) + min)),
      best.earliest[index],
    );
  // What has least freedom goes first: a task under way, or one with a longest lag to a fixed task.
  const isBound = (index: number): boolean =>
    best.isUnderWay(index) ||
    board
      .lagsOf(ids[index])
      .some((lag) => board.isFixed(lag.to, 0) || (lag.max !== Infinity && board.isFixed(lag.from, 0)));
  const enqueue = (cluster: Cluster): void => {
    const ready = cluster.indices.reduce((least, index) => Math.min(least, readyTime(index)), Infinity);
    queue.push({ cluster, key: cluster.indices.some(isBound) ? FIRST : rule(cluster, ready) });
  };
  for (const cluster of clusters) if (cluster.leaders === 0) enqueue(cluster);

  const recentStarts: number[] = [];
  const openIn = ({ indices }: Cluster): number[] => indices.filter((index) => placements[index] === undefined);
  const takeNext = (): { cluster: Cluster; solution: Solution } | undefined => {
    const floor = recentStarts.length < 8 * LOOKBACK ? -Infinity : Math.min(...recentStarts.slice(-LOOKBACK));
    const among = fit === undefined || queue.peek()?.key === FIRST ? 1 : fit.among;
    const tried: { candidate: Candidate; solution: Solution; score: number }[] = [];
    while (tried.length < among && queue.peek() !== undefined) {
      const candidate = queue.pop() as Candidate;
      const open = openIn(candidate.cluster).map((index) => ids[index]);
      const solution =
        open.length === 0
          ? new Map()
          : firstPlace(board, open, undone, Math.max(floor, candidate.start ?? floor), budget);
      if (solution === undefined || (fit !== undefined && budget.exhausted)) return undefined;
      candidate.start = open.reduce((least, id) => Math.min(least, solution.get(id).starts[0]), Infinity);
      tried.push({ candidate, solution, score: candidate.start - (fit?.headStart(candidate.cluster) ?? 0) });
    }
    const [chosen, ...others] = tried.sort((a, b) => a.score - b.score);
    for (const { candidate } of others) queue.push(candidate);
    return { cluster: chosen.candidate.cluster, solution: chosen.solution };
  };
  while (queue.peek() !== undefined) {
    const next = takeNext();
    if (next === undefined) return undefined;
    const { followers } = next.cluster;
    for (const index of openIn(next.cluster)) {
      placements[index] = next.solution.get(ids[index]);
      board.place(ids[index], placements[index]);
      undone.delete(ids[index]);
      if (board.starts[ids[index]] > best.earliest[index]) recentStarts.push(board.starts[ids[index]]);
    }
    for (const follower of followers) {
      const left = (waiting.get(follower) ?? 1) - 1;
      waiting.set(follower, left);
      if (left === 0) enqueue(follower);
    }
  }
  return placements;
}

function firstPlace(
  board: Schedule,
  ids: readonly TaskId[],
  undone: ReadonlySet<TaskId>,
  floor: number,
  overall: Budget,
): Solution | undefined {
  const free = new Set(ids);
  const from = (id: TaskId): number =>
    board.isLinked(id) || board.tasks[id].deadline !== Infinity ? -Infinity : floor;
  const scope: Scope = {
    roots: ids,
    roleOf: (id) => (free.has(id) ? 'free' : undone.has(id) ? 'absent' : 'fixed'),
    startsOf: (id, part) =>
      part === 0 ? { min: Math.max(from(id), board.earliestStart(id)), max: Infinity } : undefined,
    softDeadlines: true,
  };
  let counted = 0;
  const goesOn = (): boolean => {
    const work = budget.work - counted;
    counted = budget.work;
    return overall.spend(work);
  };
  const budget: Budget = new Budget(() => !goesOn() && budget.work > LEAST_WORK, MOST_WORK);
  const model = new Model(board, scope, budget);
  const ending = search(model.solver, new LookAhead(model), () => true);
  goesOn();
  return ending === 'satisfied' ? model.solution() : undefined;
}
