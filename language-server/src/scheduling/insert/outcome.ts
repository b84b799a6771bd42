import type { Lag } from '../model/lag.js';
import { addedDelayOf } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import type { Placement, Solution } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import type { ShouldStop } from '../support/stop.js';

/** Why an attempt failed. */
export type Obstacle =
  /** `task` cannot give way to `other`, which cannot move either. */
  | { readonly kind: 'blocked'; readonly task: TaskId; readonly other: TaskId }
  /** `task` would pass its hard deadline. */
  | { readonly kind: 'deadline'; readonly task: TaskId }
  /** `task` would start before `now` or its release. */
  | { readonly kind: 'early'; readonly task: TaskId }
  /** The wait or link could not stay within its range. */
  | { readonly kind: 'lag'; readonly lag: Lag }
  /** IA2 keeps the order, and tasks that overlap have none. */
  | { readonly kind: 'clashes' }
  /** The outcome is legal, but leaves no place for the pending `task`. */
  | { readonly kind: 'crowds-out'; readonly task: TaskId }
  /** Every possibility was tried. */
  | { readonly kind: 'exhausted' }
  | { readonly kind: 'stopped' };

export interface Success {
  readonly status: 'optimal' | 'feasible';
  /** The tasks that are inserted, and each that moves. */
  readonly solution: Solution;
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

/** One thing that IA1 or IA2 did. Outside the paper's model, `placement` tells where that leaves the task. */
export type TraceEntry =
  | { readonly kind: 'try'; readonly task: TaskId; readonly start: number; readonly placement?: Placement }
  | {
      readonly kind: 'postpone';
      readonly task: TaskId;
      readonly from: number;
      readonly to: number;
      readonly clears: TaskId;
      /** It does not touch `clears`, but is linked to it. */
      readonly byLink?: boolean;
      readonly placement?: Placement;
    }
  | { readonly kind: 'fail'; readonly obstacle: Obstacle };

export interface InsertOptions {
  /** Try this start alone, whatever the task's release and deadline. */
  readonly at?: number;
  /** Of a placed task, the part that `at` is for: the first unless given. Only `best` moves another. */
  readonly part?: number;
  readonly shouldStop?: ShouldStop;
  /** After `shouldStop`, `best` may take a few milliseconds to get an outcome. After this too, it only takes a free place. */
  readonly mustStop?: ShouldStop;
  /** For `best`: true once so much of its time is gone that it should have a good outcome in hand. */
  readonly shouldHurry?: () => boolean;
  /** IA1 gives up on a start once it has added more delay than this. */
  readonly mostDelay?: number;
  /** Some of `IMPROVEMENTS`, for `best` to do without. */
  readonly without?: readonly string[];
  /** From 1 on, `best` runs beside another search of the same request: it spends little on a proof, and makes other choices. */
  readonly stream?: number;
  readonly onStep?: (step: TraceEntry) => void;
}

/** For an insertion's outcome, a plan, or anything else that has their statuses. */
export function succeeded<T extends { readonly status: Outcome['status'] }>(
  outcome: T,
): outcome is T & Pick<Success, 'status'> {
  return outcome.status === 'optimal' || outcome.status === 'feasible';
}

export function feasible(problem: Problem, solution: Solution): Success {
  return { status: 'feasible', solution, addedDelay: addedDelayOf(problem, solution) };
}

export function notFound(obstacle: Obstacle): Failure {
  return { status: 'not-found', obstacle };
}
