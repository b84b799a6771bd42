import type { Solution } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import type { ShouldStop } from '../support/stop.js';

export interface AnyPlace {
  /** It meets every deadline, but takes no account of tasks that can go behind all the others. */
  readonly solution: Solution | undefined;
  /** With no solution, this makes it a proof that there is none. */
  readonly finished: boolean;
  /** The tasks that the search looked at. */
  readonly touched: readonly TaskId[];
}

/** Decides whether a pending task can be inserted at all with its group, whatever the cost. */
export declare function anyPlace(schedule: Schedule, id: TaskId, shouldStop?: ShouldStop): AnyPlace;
