import type { Problem } from '../model/problem.js';
import type { Placement } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { Schedule } from '../occupancy/schedule.js';

/** The tasks that a plan places: the pending ones, and with `replan` every one that has a part that can move. */
export function freeTasks({ tasks, placements, now }: Problem, replan: boolean): TaskId[] {
  const canMove = (id: TaskId, { starts }: Placement): boolean =>
    !tasks[id].blocked && starts[starts.length - 1] >= now;
  return [...tasks.keys()].filter((id) => {
    const placement = placements[id];
    return placement === undefined || (replan && canMove(id, placement));
  });
}

/** A copy in which the free tasks are pending, unless they are under way, and all others are blocked. */
export function fixedPart(problem: Problem, free: readonly TaskId[]): Schedule {
  const { now, resources, closures } = problem;
  const isFree = new Set(free);
  const placements = problem.placements.map((each, id) =>
    isFree.has(id) && !(each && each.starts[0] < now) ? undefined : each,
  );
  const tasks = problem.tasks.map((task, id) =>
    task.blocked === !isFree.has(id) ? task : { ...task, blocked: !isFree.has(id) },
  );
  return new Schedule({ tasks, placements, now, resources, closures });
}
