import type { Problem } from '../occupancy/schedule.js';
import type { Closures, TaskId } from './task.js';

/**
 * The first rule that a plan breaks, or undefined. It shares no code with the searches, and not even the lanes,
 * so that a fault in them cannot hide itself. `starts` must hold exactly the tasks that were free to move.
 */
export function brokenRule(
  problem: Problem & { closures?: Closures },
  replan: boolean,
  starts: ReadonlyMap<TaskId, number>,
): string | undefined {
  const { tasks, now, closures } = problem;
  const runs: { id: TaskId; resource: number; start: number; end: number }[] = [];
  for (const [id, task] of tasks.entries()) {
    const before = problem.starts[id];
    const free = before === Infinity || (replan && !task.blocked && before >= now);
    const at = starts.get(id) ?? before;
    if (free !== starts.has(id)) return `task ${id} ${free ? 'is left out' : 'may not move'}`;
    if (!Number.isSafeInteger(at)) return `task ${id} has no exact start`;
    if (free && (at < now || at < task.release || at + task.length > task.deadline))
      return `task ${id} is outside its window`;
    for (const { resource, offset, duration } of task.runs)
      runs.push({ id, resource, start: at + offset, end: at + offset + duration });
  }
  runs.sort((a, b) => a.resource - b.resource || a.start - b.start);
  for (const [index, { id, resource, start, end }] of runs.entries()) {
    const next = runs[index + 1];
    if (next?.resource === resource && next.start < end) return `tasks ${id} and ${next.id} overlap`;
    if ((closures?.next(resource, start)?.start ?? Infinity) < end) return `task ${id} runs in a closed period`;
  }
  return undefined;
}

/** Every plan passes through here on its way out. */
export function assertLegal(...plan: Parameters<typeof brokenRule>): void {
  const rule = brokenRule(...plan);
  if (rule !== undefined)
    throw new Error(`The plan failed its check (${rule}), so nothing was changed. This is a fault in Polytask.`);
}
