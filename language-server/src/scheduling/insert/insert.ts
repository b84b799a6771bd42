import { exactDelay } from '../model/objective.js';
import { PENDING } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { earliestFit } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import { ia1 } from './ia1.js';
import { ia2 } from './ia2.js';
import { type InsertOptions, notFound, type Obstacle, type Outcome, succeeded } from './outcome.js';

const IMPLEMENTATIONS = { best, ia1, ia2 };

export type Algorithm = keyof typeof IMPLEMENTATIONS;

export const ALGORITHMS = Object.keys(IMPLEMENTATIONS) as Algorithm[];

/**
 * Finds a place for a pending task, or for a placed one at `options.at`, and leaves the schedule as it is.
 * `Schedule.apply` takes the result.
 */
export function insert(schedule: Schedule, id: TaskId, algorithm: Algorithm, options: InsertOptions = {}): Outcome {
  const { at } = options;
  const obstacle = at === undefined ? undefined : forbids(schedule, id, at);
  if (obstacle !== undefined) return { status: algorithm === 'ia2' ? 'not-found' : 'infeasible', obstacle };
  const search = (): Outcome => IMPLEMENTATIONS[algorithm](schedule, id, options);
  if (!schedule.isPlaced(id)) return sharpen(schedule, id, algorithm, search());

  const outcome = schedule.supposing(new Map([[id, PENDING]]), search);
  if (!succeeded(outcome)) return outcome;
  // The search counted the task's delay as new.
  const before = exactDelay(schedule.tasks[id], schedule.starts[id]);
  const lowerBound = outcome.lowerBound === undefined ? undefined : outcome.lowerBound - before;
  return { ...outcome, addedDelay: outcome.addedDelay - before, lowerBound };
}

/** What rules out this start, whatever the other tasks do. A placed task may always stay where it is. */
function forbids(schedule: Schedule, task: TaskId, start: number): Obstacle | undefined {
  if (start === schedule.starts[task]) return undefined;
  if (schedule.isPlaced(task) && schedule.isBlocked(task)) return { kind: 'blocked', task, other: task };
  if (start < schedule.earliestStart(task)) return { kind: 'early', task };
  if (start > schedule.latestStart(task)) return { kind: 'deadline', task };
  return undefined;
}

/** IA1 tries every gap between the blocked tasks, so where there is none its failure is a proof. */
function sharpen(schedule: Schedule, id: TaskId, algorithm: Algorithm, outcome: Outcome): Outcome {
  if (algorithm !== 'ia1' || succeeded(outcome)) return outcome;
  const fits = earliestFit(schedule, id, { until: schedule.latestStart(id) }) !== Infinity;
  return fits ? notFound(outcome.obstacle) : { ...outcome, status: 'infeasible' };
}
