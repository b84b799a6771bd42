import type { TaskId } from '../model/task.js';
import { earliestFit } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';

/** Slots to look through for the next blocked one. Where there is none, the opening ends early, which is harmless. */
const LOOKAHEAD = 12;

/** The starts at which one task keeps clear of blocked tasks and closed periods, learnt as they are asked for. */
export class Openings {
  /** Sorted triples (from, first, last): nothing fits from `from` up to `first`, and all fits from there to `last`. */
  private readonly known: number[] = [];

  constructor(
    private readonly schedule: Schedule,
    private readonly id: TaskId,
    private readonly until: number,
    private readonly isObstacle = (other: TaskId): boolean => schedule.isBlocked(other),
  ) {}

  /** The first start from `time` on that fits, or Infinity. */
  from(time: number): number {
    const { known } = this;
    let low = 0;
    for (let high = known.length / 3; low < high; ) {
      const middle = (low + high) >> 1;
      if (known[3 * middle] <= time) low = middle + 1;
      else high = middle;
    }
    if (low > 0 && time <= known[3 * low - 1]) return Math.max(time, known[3 * low - 2]);
    const first = earliestFit(this.schedule, this.id, { from: time, until: this.until, avoids: this.isObstacle });
    const last = first === Infinity ? first : first + this.roomAt(first);
    if (3 * low === known.length) known.push(time, first, last);
    else known.splice(3 * low, 0, time, first, last);
    return first;
  }

  private roomAt(start: number): number {
    const { schedule } = this;
    let room = Infinity;
    for (const { resource, offset, duration } of schedule.tasks[this.id].runs) {
      const end = start + offset + duration;
      const lane = schedule.lane(resource);
      const before = lane.lastBefore(end);
      let slot = before === undefined ? lane.first : before.next;
      for (let left = LOOKAHEAD; slot !== undefined && left > 0 && !this.isObstacle(slot.task); left--)
        slot = slot.next;
      const closed = schedule.closures?.next(resource, end - duration);
      room = Math.min(room, (slot?.start ?? Infinity) - end, (closed?.start ?? Infinity) - end);
    }
    return room;
  }
}
