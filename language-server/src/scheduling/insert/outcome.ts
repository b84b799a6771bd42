import { exactDelay, type TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';

/** Stands in for a task where a closed period is the obstacle. */
export const CLOSED = -1;

/** Why an attempt failed. */
export type Obstacle =
  /** `task` cannot give way to `other`, which cannot move either. */
  | { readonly kind: 'blocked'; readonly task: TaskId; readonly other: TaskId }
  /** `task` would pass its hard deadline. */
  | { readonly kind: 'deadline'; readonly task: TaskId }
  /** `task` would start before `now` or its release. */
  | { readonly kind: 'early'; readonly task: TaskId }
  /** IA2 keeps the order, and tasks that overlap have none. */
  | { readonly kind: 'tangled' }
  /** The outcome is legal, but leaves no place for the pending `task`. */
  | { readonly kind: 'crowds-out'; readonly task: TaskId }
  /** Every possibility was tried. */
  | { readonly kind: 'exhausted' }
  | { readonly kind: 'stopped' };

export interface Success {
  readonly status: 'optimal' | 'feasible';
  /** The new starts: of the inserted task, and of each task that moves. */
  readonly starts: ReadonlyMap<TaskId, number>;
  /** By how much the delay C grows. */
  readonly addedDelay: bigint;
  /** From `best`: it is proved that no outcome adds less delay than this. */
  readonly lowerBound?: bigint;
}

export interface Failure {
  readonly status: 'infeasible' | 'not-found';
  readonly obstacle: Obstacle;
}

export type Outcome = Success | Failure;

/** One thing that IA1 or IA2 did. */
export type Step =
  | { readonly kind: 'try'; readonly task: TaskId; readonly start: number }
  | {
      readonly kind: 'postpone';
      readonly task: TaskId;
      readonly from: number;
      readonly to: number;
      readonly clears: TaskId;
    }
  | { readonly kind: 'fail'; readonly obstacle: Obstacle };

/**
 * Asked now and then by a long computation, which gives up once it answers true. If it throws, the schedule stays whole.
 * A step that cannot be interrupted asks first, and says how many runs it will move.
 */
export type ShouldStop = (runsToMove?: number) => boolean;

/** Moving no more runs than this is too quick to ask about. */
const QUICKLY_MOVED = 1000;

export function hasTimeToMove(runs: number, shouldStop: ShouldStop | undefined): boolean {
  return runs <= QUICKLY_MOVED || shouldStop?.(runs) !== true;
}

export interface InsertOptions {
  /** Try this start alone, whatever the task's release and deadline. */
  readonly at?: number;
  readonly shouldStop?: ShouldStop;
  /** After `shouldStop`, `best` may take a few milliseconds to get an outcome. After this too, it only takes a free place. */
  readonly mustStop?: ShouldStop;
  /** IA1 gives up on a start once it has added more delay than this. */
  readonly mostDelay?: number;
  readonly onStep?: (step: Step) => void;
}

/** For an insertion's outcome, a plan, or anything else that has their statuses. */
export function succeeded<T extends { readonly status: Outcome['status'] }>(
  outcome: T,
): outcome is T & Pick<Success, 'status'> {
  return outcome.status === 'optimal' || outcome.status === 'feasible';
}

export function feasible(schedule: Schedule, starts: ReadonlyMap<TaskId, number>): Success {
  let addedDelay = 0n;
  for (const [id, start] of starts) {
    addedDelay += exactDelay(schedule.tasks[id], start);
    if (schedule.isPlaced(id)) addedDelay -= exactDelay(schedule.tasks[id], schedule.starts[id]);
  }
  return { status: 'feasible', starts, addedDelay };
}

export function notFound(obstacle: Obstacle): Failure {
  return { status: 'not-found', obstacle };
}
