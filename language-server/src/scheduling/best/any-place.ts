import type { ShouldStop } from '../insert/outcome.js';
import type { TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import { Tree } from './tree.js';

export interface AnyPlace {
  /** Starts that meet every deadline. They take no account of tasks that have none: see `complete`. */
  readonly starts: Map<TaskId, number> | undefined;
  /** With no starts, this makes it a proof that there are none. */
  readonly finished: boolean;
  /** The tasks that the search looked at. */
  readonly touched: readonly TaskId[];
}

/** Decides whether a pending task can be inserted at all, whatever the cost. */
export function anyPlace(schedule: Schedule, id: TaskId, at?: number, shouldStop?: ShouldStop): AnyPlace {
  const tree = new Tree(schedule, id, at, shouldStop);
  let starts: Map<TaskId, number> | undefined;
  const finished = tree.explore((found) => {
    starts = found;
    return true;
  });
  const touched = [...tree.network.movers.values()].filter((mover) => !mover.ignored).map((mover) => mover.id);
  return { starts, finished, touched };
}
