import { FlexibilityGraph } from '../explain/flexibility-graph.js';
import { placementAt } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { earliestOpening, nextEnd } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import { withStuckAsClosed } from '../occupancy/standing.js';
import { insertOnRigidView } from './on-rigid-view.js';
import { feasible, type InsertOptions, notFound, type Obstacle, type Outcome } from './outcome.js';

/** An attempt with no more runs than this is too short to be worth interrupting. */
const FEW_RUNS = 16;

/** IA2: the first idle period that works while every run keeps its order. It is incomplete, so it proves nothing. */
export function ia2(given: Schedule, id: TaskId, options: InsertOptions = {}): Outcome {
  const schedule = withStuckAsClosed(given);
  return schedule.isPaperModel ? search(schedule, id, options) : insertOnRigidView(schedule, id, options, search);
}

// From here on, every task is rigid and every resource a plain machine.

function search(schedule: Schedule, id: TaskId, options: InsertOptions): Outcome {
  if (schedule.clashing.size > 0) return notFound({ kind: 'clashes' });
  if (options.at !== undefined) return attempt(schedule, id, options.at, options);
  const earliest = schedule.earliestStart(id);
  if (earliestOpening(schedule, id, earliest) === Infinity) return notFound({ kind: 'exhausted' });
  // Past this time, candidates only repeat earlier ones.
  const horizon = Math.max(earliest, schedule.steadyFrom()) + (schedule.closures?.cycle ?? 0);
  const last = Math.min(schedule.latestStart(id), horizon);
  for (let start = earliest; start <= last; start = nextCandidate(schedule, id, start)) {
    const outcome = attempt(schedule, id, start, options);
    if (outcome.status === 'feasible') return outcome;
    if (options.shouldStop?.()) return notFound({ kind: 'stopped' });
  }
  return notFound({ kind: 'exhausted' });
}

function attempt(schedule: Schedule, id: TaskId, start: number, { onStep, shouldStop }: InsertOptions): Outcome {
  onStep?.({ kind: 'try', task: id, start });
  const graph = new FlexibilityGraph(schedule, onStep);
  let obstacle: Obstacle | undefined;
  for (const [run, use] of schedule.tasks[id].uses.entries()) {
    if (run >= FEW_RUNS && shouldStop?.()) return notFound({ kind: 'stopped' });
    obstacle = graph.reserve(id, use, start);
    if (obstacle !== undefined) break;
  }
  if (obstacle === undefined) return feasible(schedule, graph.moved().set(id, placementAt(schedule.tasks[id], start)));
  onStep?.({ kind: 'fail', obstacle });
  return notFound(obstacle);
}

/**
 * The end of the next run or closed period. With several resources, each resource's ends are
 * candidates for the first run that the task has on it.
 */
function nextCandidate(schedule: Schedule, id: TaskId, start: number): number {
  const seen = new Set<number>();
  let next = Infinity;
  for (const { resource, offset } of schedule.tasks[id].uses) {
    if (!seen.has(resource)) next = Math.min(next, nextEnd(schedule, resource, start + offset) - offset);
    seen.add(resource);
  }
  const open = earliestOpening(schedule, id, start);
  return open > start ? open : next;
}
