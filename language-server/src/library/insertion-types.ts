import type { Algorithm } from '../scheduling/insert/insert.js';
import type { Placement, Placements } from './result-types.js';

export interface InsertOptions {
  /** `best` unless given. */
  readonly algorithm?: Algorithm;
  /** Try this start alone. In a group, it is that of the first task. */
  readonly at?: number;
  /** In seconds; 1 unless given. */
  readonly timeLimit?: number;
}

/** `from` and `to` are the task's start, and are equal if only later parts move. */
export interface Move {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  /** The new start of each part. */
  readonly parts: readonly number[];
}

export interface Inserted {
  /** `optimal` is proved. */
  readonly status: 'optimal' | 'feasible';
  /** The other tasks that were postponed. */
  readonly moves: readonly Move[];
  readonly addedDelay: number;
  /** It is proved that no insertion adds less delay. */
  readonly lowerBound: number;
}

export interface NotInserted {
  /** `infeasible` is proved. */
  readonly status: 'infeasible' | 'not-found';
}

export type Insertion = (Inserted & Placement) | NotInserted;

/** The placements are those of the new tasks. */
export type GroupInsertion = (Inserted & Placements) | NotInserted;
