import { type TaskId, tardiness } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';

/** The best legal outcome so far of inserting one task, with its costs counted as the network counts them. */
export class Incumbent {
  starts: ReadonlyMap<TaskId, number> | undefined = undefined;
  delay = Infinity;
  postponement = Infinity;
  start = Infinity;

  /** `origin` is the earliest start of the task `id`. */
  constructor(
    private readonly schedule: Schedule,
    private readonly id: TaskId,
    private readonly origin: number,
  ) {}

  offer(starts: ReadonlyMap<TaskId, number> | undefined): void {
    if (starts === undefined) return;
    const { schedule } = this;
    let delay = 0;
    let postponement = 0;
    for (const [id, start] of starts) {
      const task = schedule.tasks[id];
      const origin = id === this.id ? this.origin : schedule.starts[id];
      delay += task.weight * (tardiness(task, start) - tardiness(task, origin));
      if (id !== this.id) postponement += start - origin;
    }
    const start = starts.get(this.id) ?? Infinity;
    if ((delay - this.delay || postponement - this.postponement || start - this.start) >= 0) return;
    this.starts = starts;
    this.delay = delay;
    this.postponement = postponement;
    this.start = start;
  }
}
