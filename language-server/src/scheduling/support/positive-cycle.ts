/** By bound: the time at point `to` is at least `least` after the time at point `from`. */
export interface Bounds {
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly least: readonly number[];
}

const NONE = -1;

/**
 * Finds bounds that no times can meet. It is Bellman-Ford in the order of Goldberg and Radzik: each pass follows the
 * bounds that already bind, so a long chain settles in a few passes, in whatever order it was written.
 */
export class CycleFinder {
  /** The bounds from each point, as linked lists. */
  private readonly firstBound: Int32Array;
  private readonly nextBound: Int32Array;
  private readonly times: Float64Array;
  /** By point, the bound that last raised it. These form a cycle only if it is a positive one. */
  private readonly raisedBy: Int32Array;
  /** By point, the last visit that reached it. */
  private readonly visits: Float64Array;
  private visit = 0;

  constructor(
    points: number,
    private readonly bounds: Bounds,
  ) {
    this.firstBound = new Int32Array(points).fill(NONE);
    this.nextBound = new Int32Array(bounds.from.length);
    bounds.from.forEach((from, bound) => {
      this.nextBound[bound] = this.firstBound[from];
      this.firstBound[from] = bound;
    });
    this.times = new Float64Array(points);
    this.raisedBy = new Int32Array(points).fill(NONE);
    this.visits = new Float64Array(points);
  }

  /** The bounds of a cycle that sums to more than zero, in order, among some points that no bound leaves. */
  among(points: readonly number[]): number[] | undefined {
    for (let raised = points; raised.length > 0; ) {
      raised = this.raiseFrom(this.ordered(raised));
      const cycle = this.cycleBehind(raised);
      if (cycle !== undefined) return cycle;
    }
    return undefined;
  }

  /** Meets the bounds from each point in turn, and gives the points that this raised. */
  private raiseFrom(points: readonly number[]): number[] {
    const { firstBound, nextBound, times, raisedBy, visits } = this;
    const { to, least } = this.bounds;
    const visit = ++this.visit;
    const raised: number[] = [];
    for (const point of points) {
      for (let bound = firstBound[point]; bound !== NONE; bound = nextBound[bound]) {
        const next = to[bound];
        if (times[point] + least[bound] <= times[next]) continue;
        times[next] = times[point] + least[bound];
        raisedBy[next] = bound;
        if (visits[next] !== visit) raised.push(next);
        visits[next] = visit;
      }
    }
    return raised;
  }

  private excess(bound: number): number {
    const { from, to, least } = this.bounds;
    return this.times[from[bound]] + least[bound] - this.times[to[bound]];
  }

  private breaksBound(point: number): boolean {
    for (let bound = this.firstBound[point]; bound !== NONE; bound = this.nextBound[bound])
      if (this.excess(bound) > 0) return true;
    return false;
  }

  /** The points that a broken bound will push, each before those that it pushes. */
  private ordered(raised: readonly number[]): number[] {
    const { firstBound, nextBound, visits } = this;
    const { from, to } = this.bounds;
    const visit = ++this.visit;
    const finished: number[] = [];
    const path: number[] = [];
    for (const root of raised) {
      if (visits[root] === visit || !this.breaksBound(root)) continue;
      visits[root] = visit;
      let point = root;
      let bound = firstBound[root];
      for (;;) {
        if (bound === NONE) {
          finished.push(point);
          const back = path.pop();
          if (back === undefined) break;
          point = from[back];
          bound = nextBound[back];
        } else if (visits[to[bound]] !== visit && this.excess(bound) >= 0) {
          path.push(bound);
          point = to[bound];
          visits[point] = visit;
          bound = firstBound[point];
        } else bound = nextBound[bound];
      }
    }
    return finished.reverse();
  }

  private cycleBehind(raised: readonly number[]): number[] | undefined {
    const { visits, raisedBy } = this;
    const { from } = this.bounds;
    const earlier = this.visit;
    for (let point of raised) {
      const visit = ++this.visit;
      for (; raisedBy[point] !== NONE && visits[point] <= earlier; point = from[raisedBy[point]]) visits[point] = visit;
      if (visits[point] !== visit) continue;
      const cycle = [raisedBy[point]];
      for (let each = from[cycle[0]]; each !== point; each = from[raisedBy[each]]) cycle.push(raisedBy[each]);
      return cycle.reverse();
    }
    return undefined;
  }
}
