import type { Bound } from '../solver/bound.js';
import { listen, type Propagator } from '../solver/reason.js';
import type { Solver } from '../solver/solver.js';
import type { Trail } from '../solver/trail.js';
import type { Block } from './block.js';

/** One interval of a block: from `start + offset` until `end + endOffset`, if its conditions hold. */
export interface Span {
  readonly start: Bound;
  readonly offset: number;
  readonly end: Bound;
  readonly endOffset: number;
  /** The least that it can have. */
  readonly length: number;
  readonly conditions: readonly Bound[];
}

export function spansOf(blocks: readonly Block[]): Span[] {
  return blocks.flatMap(({ start, end, intervals, conditions, leastGap }) =>
    Array.from({ length: intervals.length / 3 }, (_, index) => {
      const [offset, endOffset] = intervals.slice(3 * index, 3 * index + 2);
      return { start, offset, end, endOffset, length: leastGap + endOffset - offset, conditions };
    }),
  );
}

/** A rule on all the spans of a resource. It is costly, so a change only puts it on the solver's agenda. */
export abstract class SpanRule implements Propagator {
  private isDue = false;

  constructor(
    protected readonly solver: Solver,
    protected readonly spans: readonly Span[],
  ) {
    const alarm: Propagator = { propagate: () => this.wake() };
    const bounds = spans.flatMap(({ start, end, conditions }) => [
      start,
      start.opposite,
      end,
      end.opposite,
      ...conditions,
    ]);
    for (const bound of new Set(bounds)) listen(bound, alarm);
    this.wake();
  }

  propagate(trail: Trail): boolean {
    this.isDue = false;
    return this.run(trail);
  }

  protected abstract run(trail: Trail): boolean;

  private wake(): true {
    if (!this.isDue) this.solver.agenda.push(this);
    this.isDue = true;
    return true;
  }
}
