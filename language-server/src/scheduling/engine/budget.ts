import type { ShouldStop } from '../support/stop.js';

const WORK_BETWEEN_CHECKS = 10_000;

/** Unless told otherwise, a search that needs no more than this is finished, whatever its limit. */
const FIRST_CHECK = 50_000;

/**
 * The work that a search has done, in steps of roughly ten nanoseconds, and whether it may go on.
 * No choice depends on a clock, so a seed and an amount of work fix a result.
 */
export class Budget {
  work = 0;
  exhausted = false;

  constructor(
    private readonly shouldStop?: ShouldStop,
    private readonly mostWork = Infinity,
    private nextCheck = FIRST_CHECK,
  ) {
    this.exhausted = mostWork <= 0;
  }

  /** Counts work, and returns whether to go on. */
  spend(work: number): boolean {
    this.work += work;
    if (this.work >= this.nextCheck) {
      this.nextCheck = this.work + WORK_BETWEEN_CHECKS;
      this.exhausted ||= this.work >= this.mostWork || this.shouldStop?.() === true;
    }
    return !this.exhausted;
  }
}
