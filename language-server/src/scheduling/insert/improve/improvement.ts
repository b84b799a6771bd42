import type { Budget } from '../../engine/budget.js';
import type { Schedule } from '../../occupancy/schedule.js';
import type { Random } from '../../support/random.js';
import type { Incumbent } from '../incumbent.js';
import type { InsertionRequest } from '../request.js';

/** What the methods that better one request's incumbent all work on. */
export interface Improving {
  readonly schedule: Schedule;
  readonly request: InsertionRequest;
  readonly incumbent: Incumbent;
  readonly budget: Budget;
  readonly random: Random;
  /** See `InsertOptions`. */
  readonly stream: number;
}

export interface Improvement {
  /** Whether it has anything to do just now. */
  applies(): boolean;
  /** Takes one step, and offers what it finds. It leaves the schedule as it is. */
  run(): void;
}
