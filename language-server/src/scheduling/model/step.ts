import type { Demand } from './resource.js';
import type { Range } from './time.js';

/** A run or an idle period, with the range of its length. A run's is one value, above zero. */
export interface Step extends Range {
  readonly kind: 'run' | 'idle';
  /** Held for the whole step. */
  readonly demands: readonly Demand[];
}

/** Whether the step is a wait that can take more than one length. Such waits cut a task into parts. */
export function stretches({ min, max }: Step): boolean {
  return max > min;
}
