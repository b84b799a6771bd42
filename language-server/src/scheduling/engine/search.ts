import type { Solver } from './solver/solver.js';

/** How a search picks its next step. */
export interface Branching {
  /** Decides or infers something, or meets a conflict. Returns false if there is nothing left to do: a solution. */
  step(): boolean;
}

/** `exhausted`: no further solution exists. `paused`: a later call goes on from here. */
export type Ending = 'exhausted' | 'paused' | 'satisfied';

/**
 * The one search: propagate, learn from a conflict, or else take a step. `onSolution` must tighten a cap or a bound
 * so that the solution no longer holds, or return true to end the search.
 */
export function search(solver: Solver, branching: Branching, onSolution: () => boolean, mostWork = Infinity): Ending {
  const { budget } = solver;
  const lastWork = budget.work + mostWork;
  while (!solver.refuted) {
    if (!solver.propagate()) solver.learn();
    else if (budget.exhausted || budget.work > lastWork) return 'paused';
    else if (!branching.step() && onSolution()) return 'satisfied';
  }
  return 'exhausted';
}
