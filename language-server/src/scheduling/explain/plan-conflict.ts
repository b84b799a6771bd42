import { canBePlanned } from '../insert/any-place.js';
import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import { Schedule } from '../occupancy/schedule.js';
import type { ShouldStop } from '../support/stop.js';
import { type Conflict, fewestCulprits, fewestRules, type Refutation, stands } from './conflict.js';
import type { Rule } from './rules.js';

/** Why no plan exists. Undefined if one does, or if that could not be proved in this way and in time. */
export function planConflict(schedule: Schedule, replan: boolean, shouldStop?: ShouldStop): Conflict | undefined {
  const isFreed = (id: TaskId): boolean => replan && schedule.isPlaced(id) && !schedule.isBlocked(id);
  // A trial can hold a task or free it, and a replan does some of each to one under way. A proof without it still holds.
  const isHalfFree = (id: TaskId): boolean => replan && schedule.isBlocked(id) && schedule.firstMovablePart(id) >= 0;
  const { now, resources, closures } = schedule;
  const tasks = schedule.tasks.map((task, id) => (isFreed(id) ? { ...task, requiredMembers: [] } : task));
  const placements = schedule.placements.map((placement, id) => (isFreed(id) ? undefined : placement));
  const board = new Schedule({ tasks, placements, now, resources, closures });
  const refutes = (trial: Schedule): boolean => {
    const pending = [...trial.tasks.keys()].filter((id) => !trial.isPlaced(id));
    return pending.length > 0 && canBePlanned(trial, pending, shouldStop) === false;
  };
  const refutation: Refutation = { schedule: board, refutes, shouldStop };

  const suspects = [...[...tasks.keys()].filter((id) => !isHalfFree(id)), ...(closures ? [CLOSED] : [])];
  if (!stands(refutation, suspects)) return undefined;
  const culprits = fewestCulprits(refutation, suspects);
  const unmoved = culprits
    .filter((task) => task !== CLOSED && board.isPlaced(task))
    .map(
      (task): Rule => ({ kind: tasks[task].blocked ? 'blocked' : board.isBlocked(task) ? 'started' : 'held', task }),
    );
  const rules = fewestRules(refutation, culprits).filter((rule) => !('task' in rule && board.isPlaced(rule.task)));
  return { culprits, rules: [...unmoved, ...rules] };
}
