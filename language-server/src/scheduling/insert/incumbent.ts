import { delayAddedBy, postponementOf } from '../model/objective.js';
import { endOf, type Solution } from '../model/solution.js';
import type { Schedule } from '../occupancy/schedule.js';

/** The best legal solution so far of a request, with its costs counted as the model counts them. */
export class Incumbent {
  solution: Solution | undefined = undefined;
  /** The delay that it adds. */
  delay = Infinity;
  postponement = Infinity;
  /** The last end of the tasks that were pending. */
  end = Infinity;

  constructor(private readonly schedule: Schedule) {}

  /** Returns whether it was better. */
  offer(solution: Solution | undefined): boolean {
    if (solution === undefined) return false;
    const { schedule } = this;
    let [delay, end] = [0, -Number.MAX_SAFE_INTEGER];
    for (const [id, placement] of solution) {
      delay += delayAddedBy(schedule, id, placement);
      if (!schedule.isPlaced(id)) end = Math.max(end, endOf(schedule.tasks[id], placement));
    }
    const postponement = postponementOf(schedule, solution);
    if ((delay - this.delay || postponement - this.postponement || end - this.end) >= 0) return false;
    this.solution = solution;
    this.delay = delay;
    this.postponement = postponement;
    this.end = end;
    return true;
  }
}
