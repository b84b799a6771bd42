import { Random } from '../support/random.js';
import type { ShouldStop } from '../support/stop.js';

const WORK_BETWEEN_CHECKS = 100_000;

/**
 * A search's randomness, and the work that it has done, in steps of roughly ten nanoseconds.
 * Every choice depends on these two and never on a clock, so a seed and an amount of work fix the result.
 */
export class Effort {
  readonly random: Random;
  work = 0;
  private nextCheck = 0;
  private stopped = false;

  constructor(
    seed: number,
    private readonly mostWork = Infinity,
    private readonly shouldStop?: ShouldStop,
  ) {
    this.random = new Random(seed);
  }

  /** Counts work, and returns whether to go on. */
  spend(work: number): boolean {
    this.work += work;
    if (this.work >= this.nextCheck) {
      this.nextCheck = this.work + WORK_BETWEEN_CHECKS;
      this.stopped ||= this.work >= this.mostWork || this.shouldStop?.() === true;
    }
    return !this.stopped;
  }
}
