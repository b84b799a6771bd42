import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import { Schedule } from '../occupancy/schedule.js';
import type { ShouldStop } from '../support/stop.js';

/**
 * A set of tasks, with `CLOSED` for the closed periods, that alone leaves no place for the task `id`.
 * `touched` are the tasks that the proof looked at. Given the time, no member of the set can be spared.
 */
export function culpritsOf(
  schedule: Schedule,
  id: TaskId,
  touched: readonly TaskId[],
  shouldStop?: ShouldStop,
): TaskId[] {
  let culprits = suspects(schedule, id, touched);
  // Dropping many at a time first makes this quick when few are to blame.
  for (let size = Math.ceil(culprits.length / 2); size > 0; size >>= 1) {
    for (let end = culprits.length; end > 0 && !shouldStop?.(); end -= size) {
      const rest = [...culprits.slice(0, Math.max(0, end - size)), ...culprits.slice(end)];
      if (ruleOut(schedule, id, rest, shouldStop)) culprits = rest;
    }
  }
  return culprits;
}

/** The tasks that the proof moved, and the blocked ones within their reach. */
function suspects(schedule: Schedule, id: TaskId, touched: readonly TaskId[]): TaskId[] {
  const found = new Set(touched);
  let from = Infinity;
  let to = -Infinity;
  for (const task of touched) {
    from = Math.min(from, schedule.isPlaced(task) ? schedule.starts[task] : schedule.earliestStart(task));
    to = Math.max(
      to,
      schedule.tasks[task].deadline,
      schedule.isPlaced(task) ? schedule.starts[task] + schedule.tasks[task].length : to,
    );
  }
  for (const resource of schedule.lanes.keys()) {
    for (const { task } of schedule.slotsIn(resource, from, to)) if (schedule.isBlocked(task)) found.add(task);
  }
  found.delete(id);
  const tasks = [...found].sort((a, b) => a - b);
  return schedule.closures === undefined ? tasks : [...tasks, CLOSED];
}

function ruleOut(
  { tasks, starts, now, closures }: Schedule,
  id: TaskId,
  others: readonly TaskId[],
  shouldStop?: ShouldStop,
): boolean {
  const ids = [id, ...others.filter((other) => other !== CLOSED)];
  const problem = { tasks: ids.map((each) => tasks[each]), starts: ids.map((each) => starts[each]), now };
  const found = anyPlace(
    new Schedule(problem, others.includes(CLOSED) ? closures : undefined),
    0,
    undefined,
    shouldStop,
  );
  return found.finished && found.starts === undefined;
}
