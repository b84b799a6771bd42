import type { Objective } from '../scheduling/plan/cost.js';
import type { Move, Placements } from './result-types.js';

export interface PlanOptions {
  /** `delay` unless given. `moves` implies `replan`. */
  readonly objective?: Objective;
  /** Also move the tasks that are present and not blocked, earlier or later, and change their waits and members. */
  readonly replan?: boolean;
  /** In seconds; 1 unless this or `work` is given. */
  readonly timeLimit?: number;
  /** In millions of steps. With the same seed and work, and no time limit, the result repeats. */
  readonly work?: number;
  readonly seed?: number;
  /** Told of each better plan. */
  readonly onProgress?: (best: { readonly delay: number; readonly makespan: number }) => void;
  /** Once it is aborted, the best plan so far is kept. */
  readonly signal?: AbortSignal;
}

/** The placements are those of the tasks that were free to move. */
export type Planning =
  | (Placements & {
      /** `optimal` is proved. */
      readonly status: 'optimal' | 'feasible';
      /** The placed tasks that a replan changes. */
      readonly moves: readonly Move[];
      readonly delay: number;
      /** The last end. */
      readonly makespan: number;
      /** It is proved that no plan does better by the objective; for `moves`, by the delay. */
      readonly lowerBound: number;
    })
  | {
      readonly status: 'infeasible' | 'not-found';
      /** Tasks that are proved not to fit together, or that the closest plan leaves past their deadlines. */
      readonly unplaced: readonly string[];
    };
