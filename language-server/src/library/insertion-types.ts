import type { Algorithm } from '../scheduling/insert/insert.js';
import type { Concession } from './concession-types.js';
import type { Move, Placement, Placements } from './result-types.js';

export interface InsertOptions {
  /** `best` unless given. */
  readonly algorithm?: Algorithm;
  /** Try this start alone. In a group, it is that of the first task. */
  readonly at?: number;
  /** In seconds; 1 unless given. */
  readonly timeLimit?: number;
  /** Also repair the schedule, in the same search. It takes no `at`, and no algorithm but `best`. */
  readonly repair?: boolean;
  /** Those of an offer. They are made only if the search succeeds, and imply `repair`. */
  readonly concede?: readonly Concession[];
}

export interface RepairOptions extends Pick<InsertOptions, 'timeLimit' | 'concede'> {
  /** Mend all the rest, though something is stuck. */
  readonly workRound?: boolean;
}

export interface Inserted {
  /** `optimal` is proved. */
  readonly status: 'optimal' | 'feasible';
  /** The other tasks that were postponed. */
  readonly moves: readonly Move[];
  readonly addedDelay: number;
  /** It is proved that no outcome adds less delay. */
  readonly lowerBound: number;
}

export interface NotInserted {
  /** `infeasible` is proved. */
  readonly status: 'infeasible' | 'not-found';
}

export type Insertion = (Inserted & Placement) | NotInserted;

export type Repair = Inserted | NotInserted;

/** Concessions that together would do, with the outcome that they allow. The placements are those of the new tasks. */
export interface Offer extends Inserted, Placements {
  readonly concessions: readonly Concession[];
}

/** The placements are those of the new tasks. */
export type GroupInsertion = (Inserted & Placements) | NotInserted;
