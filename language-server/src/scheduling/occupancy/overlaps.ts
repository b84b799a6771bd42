import type { Slot } from './lane.js';
import type { Schedule } from './schedule.js';

export interface Overlap {
  readonly first: Slot;
  readonly second: Slot;
  readonly amount: number;
}

/** Every pair of overlapping runs. Lazy, since there may be n² of them. */
export function* overlaps(schedule: Schedule): Generator<Overlap> {
  if (schedule.tangled.size === 0) return;
  for (const lane of schedule.lanes) {
    for (let first = lane.first; first !== undefined; first = first.next) {
      for (let second = first.next; second !== undefined && second.start < first.end; second = second.next) {
        yield { first, second, amount: Math.min(first.end, second.end) - second.start };
      }
    }
  }
}
