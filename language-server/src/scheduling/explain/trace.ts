import type { TraceEntry } from '../insert/outcome.js';
import type { Placement, Solution } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';

/**
 * An outcome of `best` told as IA1's would be: each postponed task clears the one that it ends up touching. `from` and
 * `to` are of its first part that moves.
 */
export function stepsOf(schedule: Schedule, id: TaskId, solution: Solution): TraceEntry[] {
  const told = (placement: Placement): { placement?: Placement } => (schedule.isPaperModel ? {} : { placement });
  const before = [...schedule.placements];
  const tries: TraceEntry[] = [];
  const postponements: TraceEntry[] = [];
  schedule.supposing(solution, () => {
    for (const [task, placement] of solution) {
      const starts = before[task]?.starts;
      if (task === id || starts === undefined) {
        tries.push({ kind: 'try', task, start: placement.starts[0], ...told(placement) });
        continue;
      }
      const part = starts.findIndex((start, each) => start !== placement.starts[each]);
      if (part < 0) continue;
      const cause = pusherOf(schedule, task, part, solution) ?? { clears: schedule.closures ? CLOSED : id };
      postponements.push({
        kind: 'postpone',
        task,
        from: starts[part],
        to: placement.starts[part],
        ...cause,
        ...told(placement),
      });
    }
  });
  if (!solution.has(id)) tries.push({ kind: 'try', task: id, start: schedule.starts[id] });
  return [...tries, ...postponements];
}

/** A task that one of the parts from `part` on touches, or else one that has moved and is linked to it. */
function pusherOf(
  schedule: Schedule,
  id: TaskId,
  part: number,
  solution: Solution,
): { clears: TaskId; byLink?: true } | undefined {
  for (const { use, resource, start } of schedule.slots[id]) {
    if (use.part < part) continue;
    const touching = schedule.slotsIn(resource, start - 1, start).find(({ task, end }) => end === start && task !== id);
    if (touching !== undefined) return { clears: touching.task };
  }
  const linked = schedule.lagsOf(id).map(({ from, to }) => (from === id ? to : from));
  const clears = linked.find((other) => other !== id && solution.has(other));
  return clears === undefined ? undefined : { clears, byLink: true };
}
