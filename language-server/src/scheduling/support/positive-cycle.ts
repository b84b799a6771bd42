/** Says that the time at `to` is at least `least` after the time at `from`. */
export interface Bound {
  readonly from: number;
  readonly to: number;
  readonly least: number;
}

/**
 * Finds bounds that no times can meet. It is Bellman-Ford in the order of Goldberg and Radzik: each pass follows the
 * bounds that already bind, so a chain of any length settles in a few passes, in whatever order it was written.
 */
export class CycleFinder<B extends Bound> {
  private readonly times: Float64Array;
  /** By point, the bound that last raised it. These form a cycle only if it is a positive one. */
  private readonly raisedBy: (B | undefined)[];
  private readonly marks: Float64Array;
  private mark = 0;

  /** `bounds` are by the point that they come from. */
  constructor(private readonly bounds: readonly (readonly B[])[]) {
    this.times = new Float64Array(bounds.length);
    this.marks = new Float64Array(bounds.length);
    this.raisedBy = bounds.map(() => undefined);
  }

  /** A cycle whose bounds sum to more than zero, in order, among some points that no bound leaves. */
  among(points: readonly number[]): B[] | undefined {
    const { times, bounds, raisedBy } = this;
    for (let raised = points; raised.length > 0; ) {
      const next = new Set<number>();
      for (const point of this.ordered(raised)) {
        for (const bound of bounds[point]) {
          if (this.excess(bound) <= 0) continue;
          times[bound.to] = times[point] + bound.least;
          raisedBy[bound.to] = bound;
          next.add(bound.to);
        }
      }
      raised = [...next];
      const cycle = this.cycleBehind(raised);
      if (cycle !== undefined) return cycle;
    }
    return undefined;
  }

  private excess({ from, to, least }: B): number {
    return this.times[from] + least - this.times[to];
  }

  /** The points that a broken bound will push, each before those that it pushes. */
  private ordered(raised: readonly number[]): number[] {
    const { bounds, marks } = this;
    const seen = ++this.mark;
    const finished: number[] = [];
    for (const root of raised) {
      if (marks[root] === seen || !bounds[root].some((bound) => this.excess(bound) > 0)) continue;
      marks[root] = seen;
      const path = [{ point: root, tried: 0 }];
      for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
        const bound = bounds[top.point].at(top.tried++);
        if (bound === undefined) {
          finished.push(top.point);
          path.pop();
        } else if (marks[bound.to] !== seen && this.excess(bound) >= 0) {
          marks[bound.to] = seen;
          path.push({ point: bound.to, tried: 0 });
        }
      }
    }
    return finished.reverse();
  }

  private cycleBehind(raised: readonly number[]): B[] | undefined {
    const { marks, raisedBy } = this;
    const earlier = this.mark;
    for (const first of raised) {
      const walk = ++this.mark;
      const trail: B[] = [];
      for (
        let bound = raisedBy[first];
        bound !== undefined && marks[bound.to] <= earlier;
        bound = raisedBy[bound.from]
      ) {
        marks[bound.to] = walk;
        trail.push(bound);
        const { from } = bound;
        if (marks[from] === walk) return trail.slice(trail.findIndex(({ to }) => to === from)).reverse();
      }
    }
    return undefined;
  }
}
