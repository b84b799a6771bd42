import { ALL_RESOURCES } from '../../model/closures.js';
import type { Problem } from '../../model/problem.js';
import type { Demand } from '../../model/resource.js';
import type { Run } from '../../model/uses.js';
import type { Budget } from '../budget.js';
import type { Background } from './background.js';

/** Something that must keep clear of the background, so many ticks after a start. */
export interface Need extends Demand {
  readonly offset: number;
  readonly endOffset: number;
}

/** The starts at which some needs are all met, learnt as they are asked for. */
export class Openings {
  /** After `from`: no start from this one up to its answer fits. */
  blockedFrom = 0;
  /** Sorted triples (from, first, last): nothing fits from `from` up to `first`, and all fits from there to `last`. */
  private readonly known: number[] = [];

  /** No start after `until` is of interest. */
  constructor(
    private readonly background: Background,
    private readonly needs: readonly Need[],
    private readonly until: number,
    private readonly budget?: Budget,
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
    if (low > 0 && time <= known[3 * low - 1]) {
      this.blockedFrom = known[3 * low - 3];
      return Math.max(time, known[3 * low - 2]);
    }
    const first = this.scan(time);
    const last = first === Infinity ? first : first + this.roomAt(first);
    const from = low > 0 ? Math.max(this.blockedFrom, known[3 * low - 1] + 1) : this.blockedFrom;
    if (3 * low === known.length) known.push(from, first, last);
    else known.splice(3 * low, 0, from, first, last);
    return first;
  }

  private scan(time: number): number {
    const { needs, background } = this;
    let start = time;
    this.blockedFrom = time;
    for (let clear = 0, index = 0; clear < needs.length; index = (index + 1) % needs.length) {
      const need = needs[index];
      const obstacle = background.obstacleTo(need, start + need.offset, start + need.endOffset);
      this.budget?.spend(8);
      clear = obstacle === undefined ? clear + 1 : 0;
      if (obstacle === undefined) continue;
      if (start === time) this.blockedFrom = obstacle.start - need.endOffset + 1;
      start = obstacle.end - need.offset;
      if (start > this.until || start === Infinity || background.hasComeRound(time, start)) return Infinity;
    }
    return start;
  }

  private roomAt(start: number): number {
    let room = Infinity;
    for (const { resource, endOffset } of this.needs)
      room = Math.min(room, this.background.roomAfter(resource, start + endOffset));
    return room;
  }
}

/** What some uses of one part need, with its runs if any period closes them all. */
export function needsOf({ closures }: Problem, uses: readonly Need[], runs: readonly Run[]): readonly Need[] {
  if (closures === undefined || runs.length === 0) return uses;
  return [...runs.map(({ offset, endOffset }) => ({ resource: ALL_RESOURCES, amount: 1, offset, endOffset })), ...uses];
}
