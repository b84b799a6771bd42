// Where a run has ended early and left a wait too long, a repair may bring the later parts of that task forward.
import type { TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';

/** The first part that can move, if an early end has left the wait before it too long. */
function partLeftWaiting(schedule: Schedule, id: TaskId): number | undefined {
  const { ended, steps, runs, parts } = schedule.tasks[id];
  const starts = ended.length === 0 ? undefined : schedule.placements[id]?.starts;
  const part = starts === undefined ? -1 : schedule.firstMovablePart(id);
  if (starts === undefined || part < 1) return undefined;
  const isEarly = ended.some(
    ({ step, planned }) => steps[step].min < planned && runs.some((run) => run.step === step && run.part === part - 1),
  );
  const length = starts[part] - starts[part - 1] - parts[part - 1].length;
  return isEarly && length > (parts[part].wait?.max ?? Infinity) ? part : undefined;
}

/** By part, its first start: as late as its waits allow, less `forward`. Undefined if the task may not come forward. */
export function broughtForward(schedule: Schedule, id: TaskId, forward: number): number[] | undefined {
  const first = partLeftWaiting(schedule, id);
  if (first === undefined) return undefined;
  const { parts } = schedule.tasks[id];
  const starts = [...(schedule.placements[id]?.starts ?? [])];
  for (let part = first; part < parts.length; part++) {
    const latest = starts[part - 1] + parts[part - 1].length + (parts[part].wait?.max ?? Infinity);
    const needed = Math.min(starts[part], latest - (part === first ? forward : 0));
    starts[part] = Math.max(schedule.now, needed);
  }
  return starts;
}

/** The `forward` beyond which nothing changes. */
export function mostBroughtForward(schedule: Schedule): number {
  let most = 0;
  for (const id of schedule.mendable) {
    const part = partLeftWaiting(schedule, id);
    if (part !== undefined) most = Math.max(most, (schedule.placements[id]?.starts[part] ?? 0) - schedule.now);
  }
  return most;
}
