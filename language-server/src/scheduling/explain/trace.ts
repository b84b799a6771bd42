import type { TraceEntry } from '../insert/outcome.js';
import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';

/** An outcome of `best` told as IA1's would be: each postponed task clears the one that it ends up touching. */
export function stepsOf(schedule: Schedule, id: TaskId, starts: ReadonlyMap<TaskId, number>): TraceEntry[] {
  const moves = [...starts]
    .filter(([task]) => task !== id)
    .map(([task, to]) => ({ task, from: schedule.starts[task], to }));
  const postponements = schedule.supposing(starts, () =>
    moves.map((move): TraceEntry => {
      const touching = schedule.slots[move.task].find(
        ({ previous, start }) => previous?.end === start && previous.task !== move.task,
      );
      return { kind: 'postpone', ...move, clears: touching?.previous?.task ?? (schedule.closures ? CLOSED : id) };
    }),
  );
  return [{ kind: 'try', task: id, start: starts.get(id) ?? schedule.starts[id] }, ...postponements];
}
