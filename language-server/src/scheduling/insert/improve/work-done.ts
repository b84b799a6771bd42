import { firstWhere } from '../../support/sorted.js';
import type { RigidWindow } from './rigid-window.js';

/** How much work the placed tasks of a window have done by each time, where they stand. */
export class WorkDone {
  /** The times at which a run starts or ends, and for each the work before it and the runs under way after it. */
  private readonly times: number[] = [];
  private readonly totals: number[] = [];
  private readonly rates: number[] = [];

  constructor({ table, homes, isPending }: RigidWindow) {
    const events = table.tasks.flatMap(({ runs }, task) =>
      (isPending[task] ? [] : runs).flatMap(({ offset, endOffset }) => [
        { time: homes[task] + offset, change: 1 },
        { time: homes[task] + endOffset, change: -1 },
      ]),
    );
    let [total, rate] = [0, 0];
    for (const { time, change } of events.sort((a, b) => a.time - b.time)) {
      total += rate * (time - (this.times.at(-1) ?? time));
      rate += change;
      this.times.push(time);
      this.totals.push(total);
      this.rates.push(rate);
    }
  }

  before(time: number): number {
    const { times } = this;
    const low = firstWhere(times, (each) => each > time);
    return low === 0 ? 0 : this.totals[low - 1] + this.rates[low - 1] * (time - times[low - 1]);
  }
}
