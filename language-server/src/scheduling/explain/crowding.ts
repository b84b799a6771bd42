import { notFound, type Outcome, succeeded } from '../insert/outcome.js';
import type { TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import type { ShouldStop } from '../support/stop.js';
import { infeasibleTasks } from './feasibility.js';

/** Refuses an outcome that takes the last place of another pending task: an editor's action must add no error. */
export function unlessCrowding(schedule: Schedule, outcome: Outcome, shouldStop?: ShouldStop): Outcome {
  if (!succeeded(outcome)) return outcome;
  const task = crowdedOut(schedule, (action) => schedule.supposing(outcome.solution, action), shouldStop);
  return task === undefined ? outcome : notFound({ kind: 'crowds-out', task });
}

/** Runs an action on the schedule as a change would leave it. */
export type Supposing = <T>(action: () => T) => T;

/** A task that is pending after a change, and that it is proved to leave without a place. */
export function crowdedOut(schedule: Schedule, supposing: Supposing, shouldStop?: ShouldStop): TaskId | undefined {
  const infeasible = (ids: Iterable<TaskId>): Map<TaskId, unknown> => {
    const pending = [...ids].filter((id) => !schedule.isPlaced(id) && schedule.tasks[id].deadline !== Infinity);
    return pending.length === 0 ? new Map() : infeasibleTasks(schedule, pending, shouldStop);
  };
  if (schedule.tasks.every(({ deadline }) => deadline === Infinity)) return undefined;
  const after = [...supposing(() => infeasible(schedule.tasks.keys())).keys()];
  const before = infeasible(after);
  return after.find((id) => !before.has(id));
}
