import { notFound, type Outcome, succeeded } from '../insert/outcome.js';
import type { TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import type { ShouldStop } from '../support/stop.js';
import { Feasibility } from './feasibility.js';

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
  // A task with no deadline and no link can go behind all the others, wherever they stand.
  const atRisk = [...schedule.tasks.keys()].filter(
    (id) => schedule.tasks[id].deadline !== Infinity || schedule.isLinked(id),
  );
  const withoutPlace = (ids: readonly TaskId[]): TaskId[] => {
    const pending = ids.filter((id) => !schedule.isPlaced(id));
    if (pending.length === 0) return pending;
    const feasibility = new Feasibility(schedule, shouldStop);
    return pending.filter((id) => feasibility.hasNoPlace(id));
  };
  if (atRisk.length === 0) return undefined;
  const after = supposing(() => withoutPlace(atRisk));
  const before = new Set(withoutPlace(after));
  return after.find((id) => !before.has(id));
}
