import { CLOSED } from '../insert/outcome.js';
import type { TaskId } from '../model/task.js';
import type { Schedule } from './schedule.js';

export interface FitOptions {
  readonly from?: number;
  /** Give up past this start. */
  readonly until?: number;
  /** The tasks to keep clear of: the blocked ones unless given. */
  readonly avoids?: (other: TaskId) => boolean;
  /** Told of each task, or `CLOSED`, that rules out a start. */
  readonly onObstacle?: (other: TaskId) => void;
}

/**
 * The first start at which a task fits between the blocked tasks and closed periods, or Infinity.
 * Unless a task that can move has a hard deadline, an insertion is feasible exactly when this start is in its window.
 */
export function earliestFit(schedule: Schedule, id: TaskId, options: FitOptions = {}): number {
  const { until = Infinity, avoids, onObstacle } = options;
  const { runs } = schedule.tasks[id];
  let start = options.from ?? schedule.earliestStart(id);
  for (let clear = 0, index = 0; clear < runs.length; index = (index + 1) % runs.length) {
    if (clear === 0) {
      const open = earliestOpening(schedule, id, start);
      if (open > start) onObstacle?.(CLOSED);
      start = open;
      if (start > until || start === Infinity) return Infinity;
    }
    const { resource, offset, duration } = runs[index];
    clear++;
    const from = start + offset;
    for (
      let slot = schedule.firstSlotFrom(resource, from);
      slot !== undefined && slot.start < from + duration;
      slot = slot.next
    ) {
      if (slot.end <= from || slot.task === id || !(avoids?.(slot.task) ?? schedule.isBlocked(slot.task))) continue;
      onObstacle?.(slot.task);
      start = Math.max(start, slot.end - offset);
      clear = 0;
    }
  }
  return start;
}

/** The first start from `from` on at which no run of the task meets a closed period, or Infinity. */
export function earliestOpening(schedule: Schedule, id: TaskId, from: number): number {
  const { closures } = schedule;
  if (closures === undefined) return from;
  const { runs } = schedule.tasks[id];
  const horizon = Math.max(from, closures.steadyFrom) + closures.cycle;
  let start = from;
  for (let clear = 0, index = 0; clear < runs.length; index = (index + 1) % runs.length) {
    const { resource, offset, duration } = runs[index];
    const closed = schedule.closureIn(resource, start + offset, start + offset + duration);
    clear = closed === undefined ? clear + 1 : 0;
    if (closed !== undefined) start = closed.end - offset;
    if (start > horizon) return Infinity;
  }
  return start;
}

/** The first time after `time` at which a run or a closed period of the resource ends, or Infinity. */
export function nextEnd(schedule: Schedule, resource: number, time: number): number {
  let slot = schedule.lane(resource).firstEndingAfter(time);
  while (slot !== undefined && slot.end <= time) slot = slot.next;
  return Math.min(slot?.end ?? Infinity, schedule.closures?.next(resource, time)?.end ?? Infinity);
}

/** The task at its first place that is free, with nothing moved: the outcome that there is always time for. */
export function firstFit(schedule: Schedule, id: TaskId, at?: number): Map<TaskId, number> | undefined {
  if (schedule.tangled.size > 0) return undefined;
  const start = earliestFit(schedule, id, { from: at, until: at ?? schedule.latestStart(id), avoids: () => true });
  return start === Infinity ? undefined : new Map([[id, start]]);
}
