import type { Lag } from '../scheduling/model/lag.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';

/** From when a placed task bears on nothing: it has ended, its cleanups are over, and no move could break its links. */
export function expiryOf(schedule: Schedule, id: TaskId): number {
  let time = schedule.endOf(id);
  for (const { end } of schedule.slots[id]) time = Math.max(time, end);
  for (const lag of schedule.lagsOf(id)) if (lag.from !== lag.to) time = Math.max(time, safeFrom(schedule, lag, id));
  return time;
}

/** From when the task at the other end of a link cannot break it, however it moves. */
function safeFrom(schedule: Schedule, lag: Lag, id: TaskId): number {
  const [other, part] = lag.from === id ? [lag.to, lag.toPart] : [lag.from, lag.fromPart];
  if (schedule.tasks[other].blocked) return -Infinity;
  const fixedFrom = (schedule.placements[other]?.starts[part] ?? Infinity) + 1;
  // Nothing moves to before the present, which in time keeps a least gap by itself.
  return lag.from === id && lag.max === Infinity ? Math.min(fixedFrom, schedule.endOf(id) + lag.min) : fixedFrom;
}
