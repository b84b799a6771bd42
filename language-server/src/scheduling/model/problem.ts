import type { Closures } from './closures.js';
import type { Resource } from './resource.js';
import type { Placement } from './solution.js';
import type { Task } from './task.js';

/** A schedule as it is stated. */
export interface Problem {
  readonly tasks: readonly Task[];
  /** By task; undefined for one that is pending. */
  readonly placements: readonly (Placement | undefined)[];
  readonly now: number;
  readonly resources: readonly Resource[];
  readonly closures?: Closures;
}
