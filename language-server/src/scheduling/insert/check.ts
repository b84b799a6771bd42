import { usesWith } from '../model/chain.js';
import type { Solution } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { assertLegal, type Freedom } from '../model/verify.js';
import type { Schedule } from '../occupancy/schedule.js';

/** Passes a solution through the independent check, at the cost of its own size and not the schedule's. */
export function check(schedule: Schedule, solution: Solution, freedom: Freedom): void {
  const near = new Set<TaskId>();
  for (const [id, { starts, members }] of solution) {
    for (const { resource, part, offset, endPart, endOffset } of usesWith(schedule.tasks[id], members)) {
      for (const { task } of schedule.slotsIn(resource, starts[part] + offset, starts[endPart] + endOffset))
        near.add(task);
    }
    for (const { from, to } of schedule.lagsOf(id)) near.add(from).add(to);
  }
  assertLegal(schedule, solution, freedom, near);
}
