import { type Bound, TRUE } from '../solver/bound.js';
import { type Inference, listen, type Premises, type Reason } from '../solver/reason.js';
import type { Solver } from '../solver/solver.js';
import type { Arc } from '../solver/temporal-network.js';

const NO_PATH = -1;

/**
 * The least distance from each start to each other, by the orders that hold. It rules out an order that would close a
 * cycle. Bounds alone see that only once the tasks are tied to a fixed time, which rigid chains are not for long.
 */
export class Distances implements Reason {
  private readonly size: number;
  private readonly places: ReadonlyMap<Bound, number>;
  // By pair, `from * size + to`.
  private readonly least: Float64Array;
  private readonly paths: Int32Array;
  /** The conditional arcs that lead back, longest first. */
  private readonly returns: Arc[][];
  // By path, oldest first. It is an earlier path, an arc, and an earlier path.
  private readonly pairs: number[] = [];
  private readonly lengths: number[] = [];
  private readonly replaced: number[] = [];
  private readonly befores: number[] = [];
  private readonly arcs: Arc[] = [];
  private readonly afters: number[] = [];
  private readonly levels: number[] = [];
  private count = 0;
  /** Scratch space: the places that a new arc brings further from its tail. */
  private readonly heads: Int32Array;

  /** Only at the root, once the orders are stated. */
  constructor(
    private readonly solver: Solver,
    starts: readonly Bound[],
  ) {
    const size = starts.length;
    this.size = size;
    this.least = new Float64Array(size * size).fill(-Infinity);
    this.paths = new Int32Array(size * size).fill(NO_PATH);
    this.returns = Array.from(this.least, () => []);
    this.heads = new Int32Array(size);
    const places = new Map(starts.map((start, place) => [start, place]));
    this.places = places;
    const inForce: [Arc, number, number][] = [];
    for (const [tail, start] of starts.entries()) {
      this.least[tail * size + tail] = 0;
      for (const { tail: from, limit, longest } of start.ladders ?? []) {
        const head = from === start ? places.get(limit.opposite) : undefined;
        for (let arc = longest; arc !== undefined && head !== undefined; arc = arc.shorter) {
          const own = arc;
          this.returns[head * size + tail].push(arc);
          listen(arc.condition as Bound, { propagate: () => this.add(own, tail, head) });
        }
      }
      for (let arc = start.firstArc; arc !== undefined; arc = arc.next) {
        const head = places.get(arc.head);
        if (head !== undefined) inForce.push([arc, tail, head]);
      }
    }
    for (const arcs of this.returns) arcs.sort((a, b) => b.gap - a.gap);
    solver.undoers.push(this);
    for (const each of inForce) solver.settle(solver.refuted || this.add(...each));
  }

  placeOf(start: Bound): number | undefined {
    return this.places.get(start);
  }

  /** By place. -Infinity if no orders lead from the one to the other. */
  between(from: number, to: number): number {
    return this.least[from * this.size + to];
  }

  /** The detail is the path that the arc would have closed to a cycle. */
  explain({ detail }: Inference, premises: Premises): void {
    this.explainPath(detail, premises);
  }

  backtrack(level: number): void {
    const { pairs, replaced, levels } = this;
    for (; this.count > 0 && levels[this.count - 1] > level; this.count--) {
      const [pair, path] = [pairs[this.count - 1], replaced[this.count - 1]];
      this.paths[pair] = path;
      this.least[pair] = path === NO_PATH ? -Infinity : this.lengths[path];
    }
  }

  private explainPath(path: number, premises: Premises): void {
    for (let rest = path; rest !== NO_PATH; rest = this.afters[rest]) {
      this.explainPath(this.befores[rest], premises);
      const { condition } = this.arcs[rest];
      if (condition !== undefined) premises.add(condition, TRUE);
    }
  }

  private add(arc: Arc, tail: number, head: number): boolean {
    const { size, least, paths, heads } = this;
    const { gap } = arc;
    if (least[tail * size + head] >= gap) return true;
    const { trail, budget } = this.solver;
    if (least[head * size + tail] + gap > 0) {
      const path = paths[head * size + tail];
      return trail.fail((premises) => {
        this.explainPath(path, premises);
        if (arc.condition !== undefined) premises.add(arc.condition, TRUE);
      });
    }
    let reached = 0;
    for (let to = 0; to < size; to++)
      if (gap + least[head * size + to] > least[tail * size + to]) heads[reached++] = to;
    const first = this.count;
    for (let from = 0; from < size; from++) {
      const toHead = least[from * size + tail] + gap;
      if (!(toHead > least[from * size + head])) continue;
      for (let index = 0; index < reached; index++) {
        const to = heads[index];
        const length = toHead + least[head * size + to];
        if (length > least[from * size + to])
          this.record(from * size + to, length, paths[from * size + tail], arc, paths[head * size + to]);
      }
    }
    budget.work += size + 3 * (this.count - first);
    for (let path = first; path < this.count; path++) {
      for (const back of this.returns[this.pairs[path]]) {
        if (back.gap + this.lengths[path] <= 0) break;
        if (!trail.raise((back.condition as Bound).opposite, TRUE, this, path)) return false;
      }
    }
    return true;
  }

  private record(pair: number, length: number, before: number, arc: Arc, after: number): void {
    const path = this.count++;
    this.pairs[path] = pair;
    this.lengths[path] = length;
    this.replaced[path] = this.paths[pair];
    this.befores[path] = before;
    this.arcs[path] = arc;
    this.afters[path] = after;
    this.levels[path] = this.solver.trail.level;
    this.least[pair] = length;
    this.paths[pair] = path;
  }
}
