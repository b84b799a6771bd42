import type { Term } from './cost.js';
import type { Watch } from './nogoods.js';
import type { Propagator } from './reason.js';
import type { Arc, Ladder } from './temporal-network.js';
import type { Change } from './trail.js';

/**
 * A Boolean is a variable from -1/2 to 1/2, so that one rule negates every literal: not (x ≥ v) is -x ≥ 1 - v.
 * Either of its bounds stands for a statement, which holds once the bound has risen to this.
 */
export const TRUE = 0.5;

/** The statement `bound ≥ value`. */
export interface Literal {
  readonly bound: Bound;
  readonly value: number;
}

/** The least value that a variable can still take, or that its negative can. During a search it only rises. */
export class Bound {
  /** The bound on the variable's negative: its upper bound, with the sign turned. */
  opposite: Bound = this;
  /** Its latest entry on the trail. */
  last: Change | undefined = undefined;
  /** The head of the list of arcs in force that leave it. */
  firstArc: Arc | undefined = undefined;
  /** The arcs that Booleans would put in force, from it or, as their mirrors, to its opposite. */
  ladders: Ladder[] | undefined = undefined;
  /** Of a Boolean, the arc that it puts in force. */
  enables: Arc | undefined = undefined;
  firstTerm: Term | undefined = undefined;
  watches: Watch[] | undefined = undefined;
  propagators: Propagator[] | undefined = undefined;
  /** Scratch space for the analysis of a conflict. */
  strongest: Change | undefined = undefined;

  constructor(
    public value: number,
    readonly variable: Variable,
    readonly isLower: boolean,
  ) {}
}

export class Variable {
  readonly lower: Bound;
  readonly upper: Bound;
  /** How often it has had a part in conflicts, the recent ones counting most. */
  activity = 0;
  /** Its value in the solution that guides the search, or NaN. */
  hint = Number.NaN;
  /** Its place in the queue of Booleans to decide, or -1. */
  place = -1;

  constructor(
    min: number,
    max: number,
    readonly isBoolean: boolean,
  ) {
    this.lower = new Bound(min, this, true);
    this.upper = new Bound(-max, this, false);
    this.lower.opposite = this.upper;
    this.upper.opposite = this.lower;
  }
}

export function holds({ bound, value }: Literal): boolean {
  return bound.value >= value;
}

export function isRuledOut({ bound, value }: Literal): boolean {
  return bound.opposite.value + value > 0;
}

export function negation({ bound, value }: Literal): Literal {
  return { bound: bound.opposite, value: 1 - value };
}

/** That a Boolean's bound holds. */
export function truthOf(bound: Bound): Literal {
  return { bound, value: TRUE };
}
