import { type Bound, TRUE } from '../solver/bound.js';
import { type Inference, listen, type Premises, type Propagator, type Reason } from '../solver/reason.js';
import { continueWalk } from '../solver/temporal-network.js';
import type { Change, Trail } from '../solver/trail.js';
import type { Background } from './background.js';
import { allHold } from './block.js';
import type { Need, Openings } from './openings.js';

/** Makes a start jump what cannot move, once its `conditions` hold. */
abstract class Availability implements Propagator, Reason {
  /** A rise of `end` is what runs into an obstacle. */
  constructor(
    protected readonly background: Background,
    protected readonly start: Bound,
    protected readonly end: Bound,
    private readonly conditions: readonly Bound[],
  ) {
    listen(end, this);
    for (const condition of conditions) listen(condition, this);
  }

  propagate(trail: Trail): boolean {
    return !allHold(this.conditions) || this.jump(trail);
  }

  /** The detail is the least value of `end` that meets the obstacle. */
  explain({ detail }: Inference, premises: Premises): void {
    premises.add(this.end, detail);
    for (const condition of this.conditions) premises.add(condition, TRUE);
  }

  protected abstract jump(trail: Trail): boolean;

  protected raise(trail: Trail, to: number, meetsFrom: number): boolean {
    const recurs = (this.background.schedule.closures?.cycle ?? 0) > 0;
    return trail.raise(this.start, recurs && this.background.isBeyondHorizon(to) ? Infinity : to, this, meetsFrom);
  }
}

/** For uses that lie within one part. */
export class PartAvailability extends Availability {
  constructor(
    background: Background,
    start: Bound,
    conditions: readonly Bound[],
    private readonly openings: Openings,
  ) {
    super(background, start, start, conditions);
  }

  protected jump(trail: Trail): boolean {
    const { start, openings } = this;
    const to = openings.from(start.value);
    if (to === start.value) return true;
    if (!this.raise(trail, to, openings.blockedFrom)) return false;
    continueWalk(start.last as Change);
    return true;
  }
}

/** For a use that a wait stretches. Once it ends after an obstacle begins, it must start after that one ends. */
export class HoldAvailability extends Availability {
  /** Nothing is in its way between these times. A search asks about the same few again and again. */
  private clearFrom = Infinity;
  private clearUntil = -Infinity;

  constructor(
    background: Background,
    start: Bound,
    end: Bound,
    conditions: readonly Bound[],
    private readonly need: Need,
  ) {
    super(background, start, end, conditions);
  }

  protected jump(trail: Trail): boolean {
    const { start, end, need } = this;
    for (const until = end.value + need.endOffset; start.value + need.offset < until; ) {
      const from = start.value + need.offset;
      if (from >= this.clearFrom && until <= this.clearUntil) break;
      const obstacle = this.background.obstacleTo(need, from, until);
      if (obstacle === undefined) {
        const adjoins = from <= this.clearUntil && until >= this.clearFrom;
        this.clearFrom = adjoins ? Math.min(this.clearFrom, from) : from;
        this.clearUntil = adjoins ? Math.max(this.clearUntil, until) : until;
        break;
      }
      if (!this.raise(trail, obstacle.end - need.offset, obstacle.start - need.endOffset + 1)) return false;
    }
    return true;
  }
}
