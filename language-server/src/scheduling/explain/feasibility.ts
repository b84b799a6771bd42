import { resolveOverlaps } from '../insert/ia1.js';
import { succeeded } from '../insert/outcome.js';
import type { TaskId } from '../model/task.js';
import { earliestFit } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import type { ShouldStop } from '../support/stop.js';
import { culpritsOf } from './culprits.js';

/** A proof that a pending task cannot be inserted. */
export interface Infeasibility {
  /** The tasks in the way, and `CLOSED` for closed periods. Empty if the task's own window is too short. */
  readonly culprits: readonly TaskId[];
  /** A deadline that works, or Infinity if none does. Undefined if the time ran out first. */
  readonly remedy: { readonly end: number; readonly earliest: boolean } | undefined;
}

/** Whether the quick test settles everything: no task that can move has a hard deadline. */
export function quickTestIsExact(schedule: Schedule): boolean {
  return schedule.tasks.every(
    ({ deadline }, id) => deadline === Infinity || !schedule.isPlaced(id) || schedule.isBlocked(id),
  );
}

/** The quick test: whether the task fits between the blocked tasks and closed periods inside its window. */
export function blockedOut(schedule: Schedule, id: TaskId): Infeasibility | undefined {
  const until = schedule.latestStart(id);
  if (until === Infinity && schedule.closures === undefined) return undefined;
  const culprits = new Set<TaskId>();
  if (earliestFit(schedule, id, { until, onObstacle: (other) => culprits.add(other) }) !== Infinity) return undefined;
  return {
    culprits: [...culprits],
    remedy: { end: earliestFit(schedule, id) + schedule.tasks[id].length, earliest: true },
  };
}

/** The proofs, by task, for those of some pending tasks that cannot be inserted, each on its own. */
export function infeasibleTasks(
  schedule: Schedule,
  ids: readonly TaskId[],
  shouldStop?: ShouldStop,
): Map<TaskId, Infeasibility> {
  const exact = quickTestIsExact(schedule);
  // Overlaps that cannot be resolved would defeat every task, through no fault of its own.
  const searchable =
    !exact && schedule.clashing.size <= MOST_TANGLED && succeeded(resolveOverlaps(schedule, { shouldStop }));
  const proofs = new Map<TaskId, Infeasibility>();
  for (const id of ids) {
    const quick = blockedOut(schedule, id);
    const culprits = quick?.culprits ?? (searchable ? searchedCulprits(schedule, id, shouldStop) : undefined);
    if (culprits === undefined) continue;
    if (quick !== undefined && (exact || quick.remedy?.end === Infinity)) proofs.set(id, quick);
    else proofs.set(id, { culprits, remedy: searchable ? earliestDeadline(schedule, id, shouldStop) : undefined });
  }
  return proofs;
}

function searchedCulprits(schedule: Schedule, id: TaskId, shouldStop?: ShouldStop): TaskId[] | undefined {
  if (schedule.tasks[id].deadline === Infinity) return undefined;
  const { starts, finished, touched } = anyPlace(schedule, id, undefined, shouldStop);
  return starts === undefined && finished ? culpritsOf(schedule, id, touched, shouldStop) : undefined;
}

/** Bisects between the deadline that fails and one that works. */
function earliestDeadline(schedule: Schedule, id: TaskId, shouldStop?: ShouldStop): Infeasibility['remedy'] {
  const task = schedule.tasks[id];
  let least = Math.max(task.deadline + 1, earliestFit(schedule, id) + task.length);
  let end = Infinity;
  for (let deadline = least; least < end; deadline = end === Infinity ? end : least + Math.floor((end - least) / 2)) {
    const { starts, finished } = schedule.supposingTerms(id, { deadline }, () =>
      anyPlace(schedule, id, undefined, shouldStop),
    );
    if (!finished) return end === Infinity ? undefined : { end, earliest: false };
    if (starts === undefined) least = deadline + 1;
    else end = (starts.get(id) ?? Infinity) + task.length;
  }
  return { end, earliest: true };
}
