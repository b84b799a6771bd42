import type { Bound, Literal } from './bound.js';
import type { Trail } from './trail.js';

/** Collects literals that hold, and that together imply something. */
export interface Premises {
  add(bound: Bound, value: number): void;
}

/** What is to be explained: that `bound` rose to `needed`, at `position` on the trail. */
export interface Inference {
  readonly bound: Bound;
  readonly needed: number;
  readonly position: number;
  /** Whatever number the reason left for itself. */
  readonly detail: number;
}

/** Whatever raises a bound can say why. It is asked only if a conflict comes of it. */
export interface Reason {
  /** Gives literals that held before the inference, as weak as will do. */
  explain(inference: Inference, premises: Premises): void;
}

/** A rule that runs whenever one of the bounds that it listens to rises. */
export interface Propagator {
  /** Returns false once it has told the trail of a conflict. */
  propagate(trail: Trail): boolean;
}

/** For a decision, and for what holds whatever is decided. */
export const NO_REASON: Reason = { explain() {} };

/** A reason whose premises are known at once. */
export function because(literals: readonly Literal[]): Reason {
  return {
    explain(_, premises) {
      for (const { bound, value } of literals) premises.add(bound, value);
    },
  };
}

export function listen(bound: Bound, propagator: Propagator): void {
  if (bound.propagators === undefined) bound.propagators = [propagator];
  else bound.propagators.push(propagator);
}
