import { placementAt } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { earliestFit } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import { best } from './best.js';
import { check } from './check.js';
import { ia1 } from './ia1.js';
import { ia2 } from './ia2.js';
import { feasible, type InsertOptions, notFound, type Obstacle, type Outcome, succeeded } from './outcome.js';
import type { Pin } from './request.js';
import { tightened } from './tighten.js';

export const ALGORITHMS = ['best', 'ia1', 'ia2'] as const;

export type Algorithm = (typeof ALGORITHMS)[number];

/**
 * Finds a place for a pending task and its group, or for a placed one at `options.at`, and leaves the schedule as it
 * is. `Schedule.apply` takes the result.
 */
export function insert(schedule: Schedule, id: TaskId, algorithm: Algorithm, options: InsertOptions = {}): Outcome {
  const { at, part = 0 } = options;
  const pin = at === undefined ? undefined : { task: id, part, at };
  const obstacle = pin && forbids(schedule, pin);
  if (obstacle !== undefined) return { status: algorithm === 'ia2' ? 'not-found' : 'infeasible', obstacle };
  const outcome = algorithm === 'best' ? byBest(schedule, id, pin, options) : byPaper(schedule, id, algorithm, options);
  if (succeeded(outcome)) check(schedule, outcome.solution, schedule.isPlaced(id) ? { moved: id } : 'insert');
  return outcome;
}

/** What rules out this start, whatever the other tasks do. A placed part may always stay where it is. */
function forbids(schedule: Schedule, { task, part, at }: Pin): Obstacle | undefined {
  if (at === schedule.placements[task]?.starts[part]) return undefined;
  if (schedule.isFixed(task, part)) return { kind: 'blocked', task, other: task };
  if (at < schedule.earliestStart(task)) return { kind: 'early', task };
  const { starts } = placementAt(schedule.tasks[task], schedule.latestStart(task));
  return at > starts[part] ? { kind: 'deadline', task } : undefined;
}

function byBest(schedule: Schedule, id: TaskId, pin: Pin | undefined, options: InsertOptions): Outcome {
  const pending = schedule.isPlaced(id) ? [] : schedule.groupOf(id);
  // The search would work round a clash between things that cannot move, but here it is the very thing to mend.
  const stuck = pin && schedule.isBlocked(id) ? obstacleAt(schedule, pin) : undefined;
  if (stuck !== undefined) return { status: 'infeasible', obstacle: stuck };
  const outcome = best(schedule, { pending, pin }, options);
  if (!succeeded(outcome)) {
    const obstacle = outcome.status === 'infeasible' && pin !== undefined ? obstacleAt(schedule, pin) : undefined;
    return obstacle === undefined ? outcome : { ...outcome, obstacle };
  }
  return tightened(schedule, outcome, pending, pin?.task);
}

/** What a rigid task would meet at its pin, and could not move. */
function obstacleAt(schedule: Schedule, { task, at }: Pin): Obstacle | undefined {
  if (!schedule.isRigid(task)) return undefined;
  let other: TaskId | undefined;
  earliestFit(schedule, task, { from: at, until: at, onObstacle: (each) => (other ??= each) });
  return other === undefined ? undefined : { kind: 'blocked', task, other };
}

/** In the paper's model IA1 tries every gap between the blocked tasks, so where there is none its failure is a proof. */
function byPaper(schedule: Schedule, id: TaskId, algorithm: 'ia1' | 'ia2', options: InsertOptions): Outcome {
  const search = (): Outcome => (algorithm === 'ia1' ? ia1 : ia2)(schedule, id, options);
  if (!schedule.isPaperModel) return search();
  if (schedule.isPlaced(id)) {
    const outcome = schedule.supposing(new Map([[id, undefined]]), search);
    return succeeded(outcome) ? feasible(schedule, outcome.solution) : outcome;
  }
  const outcome = search();
  if (algorithm !== 'ia1' || succeeded(outcome)) return outcome;
  const fits = earliestFit(schedule, id, { until: schedule.latestStart(id) }) !== Infinity;
  return fits ? notFound(outcome.obstacle) : { ...outcome, status: 'infeasible' };
}
