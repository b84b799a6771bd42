import type { Closures } from '../../scheduling/model/closures.js';
import type { Placement } from '../../scheduling/model/solution.js';
import type { Task } from '../../scheduling/model/task.js';
import type { Range } from '../../scheduling/model/time.js';

/** The ticks that a schedule could span, even with each task pushed behind all the others. */
export class Reach {
  private lowest: number;
  private highest: number;
  private lengths: number;

  constructor(
    now: number,
    private readonly longestCleanup: number,
    closures: Closures | undefined,
  ) {
    this.lowest = Math.min(0, now);
    this.highest = Math.max(0, now, closures?.steadyFrom ?? 0);
    this.lengths = closures?.cycle ?? 0;
  }

  /** Returns whether they are still safe integers with this task. */
  extend({ release, due, deadline, parts, links }: Task, placement: Placement | undefined): boolean {
    this.include(release);
    this.include(due);
    this.include(deadline);
    for (const time of placement?.starts ?? []) this.include(time);
    // Each part may have to wait for a cleanup.
    for (const { length, wait } of parts) this.lengths += length + this.longestCleanup + (wait ? extent(wait) : 0);
    for (const link of links) this.lengths += extent(link);
    return this.highest - this.lowest + this.lengths <= Number.MAX_SAFE_INTEGER;
  }

  private include(time: number): void {
    if (!Number.isFinite(time)) return;
    this.lowest = Math.min(this.lowest, time);
    this.highest = Math.max(this.highest, time);
  }
}

/** The size of the furthest bound that is written. */
function extent({ min, max }: Range): number {
  return Math.max(Math.abs(min), max === Infinity ? 0 : Math.abs(max));
}
