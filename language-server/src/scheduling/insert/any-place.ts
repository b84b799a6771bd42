import { LookAhead } from '../engine/branching/look-ahead.js';
import { Budget } from '../engine/budget.js';
import { Model } from '../engine/model.js';
import { placingOnly, type Scope } from '../engine/scope.js';
import { search } from '../engine/search.js';
import type { Solution } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import type { ShouldStop } from '../support/stop.js';
import { InsertionScope } from './request.js';

export interface AnyPlace {
  /** It meets every deadline, but takes no account of tasks that can go behind all the others: see `complete`. */
  readonly solution: Solution | undefined;
  /** With no solution, this makes it a proof that there is none. */
  readonly finished: boolean;
  /** The tasks that the search looked at. */
  readonly touched: readonly TaskId[];
}

/** Decides whether a pending task can be inserted at all with its group, whatever the cost. */
export function anyPlace(schedule: Schedule, id: TaskId, shouldStop?: ShouldStop): AnyPlace {
  return anyPlaces(schedule, schedule.groupOf(id), shouldStop);
}

export function anyPlaces(schedule: Schedule, pending: readonly TaskId[], shouldStop?: ShouldStop): AnyPlace {
  return anySolution(schedule, new InsertionScope(schedule, { pending }, 'nothing'), new Budget(shouldStop));
}

/** Whether some pending tasks can all be placed with nothing else moved. Undefined if it was stopped first. */
export function canBePlanned(schedule: Schedule, ids: readonly TaskId[], shouldStop?: ShouldStop): boolean | undefined {
  const { solution, finished } = anySolution(schedule, placingOnly(schedule, ids), new Budget(shouldStop));
  return finished ? solution !== undefined : undefined;
}

export function anySolution(schedule: Schedule, scope: Scope, budget: Budget, mostWork?: number): AnyPlace {
  const model = new Model(schedule, scope, budget);
  const ending = search(model.solver, new LookAhead(model), () => true, mostWork);
  return {
    solution: ending === 'satisfied' ? model.solution() : undefined,
    finished: ending !== 'paused',
    touched: [...model.tasks.keys()],
  };
}
