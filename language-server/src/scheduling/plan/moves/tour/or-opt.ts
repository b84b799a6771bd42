import type { Random } from '../../../support/random.js';
import type { Assignment } from './assignment.js';

const CANDIDATES = 10;

/** A kick reorders stretches of up to so many nodes. */
const LONGEST_KICKED = 12;

/**
 * A tour, improved by exchanging two stretches that follow each other: the one change of three arcs that turns none
 * round (Kanellakis and Papadimitriou, 1980). Costs are reduced by an assignment's prices, which leaves the order of
 * all tours as it is, and shows which arcs are worth trying.
 */
export class OrOpt {
  readonly order: Int32Array;
  /** What it costs above the assignment. */
  excess = 0;
  work = 0;
  private readonly places: Int32Array;
  private readonly costs: Float64Array;
  private readonly candidates: Int32Array[];
  private readonly unchecked: number[] = [];
  private readonly spare: Int32Array;

  constructor(
    costs: Float64Array,
    private readonly size: number,
    assignment: Assignment,
  ) {
    const { successors, entering } = assignment;
    this.costs = costs.map((cost, pair) => cost - assignment.leaving(Math.floor(pair / size)) - entering[pair % size]);
    this.candidates = Array.from(successors, (_, node) =>
      Int32Array.from(successors.keys())
        .sort((a, b) => this.cost(node, a) - this.cost(node, b))
        .slice(0, Math.min(CANDIDATES, size - 1)),
    );
    this.order = new Int32Array(size);
    this.places = new Int32Array(size);
    this.spare = new Int32Array(size);
    this.restore(this.patched(successors));
    this.unchecked.push(...this.order);
    this.work = 5 * size * size;
  }

  restore(order: Int32Array): void {
    const { size } = this;
    this.order.set(order);
    this.excess = 0;
    for (let place = 0; place < size; place++) {
      this.places[order[place]] = place;
      this.excess += this.cost(order[place], order[(place + 1) % size]);
    }
    this.work += size >> 1;
  }

  /** Until no exchange that begins at a changed node gains anything. */
  descend(): void {
    for (let node = this.unchecked.pop(); node !== undefined; node = this.unchecked.pop()) this.improveFrom(node);
  }

  /** Puts three stretches in the opposite order, which no single exchange takes back. */
  kick(random: Random): void {
    const longest = Math.min(LONGEST_KICKED, Math.floor((this.size - 1) / 3));
    const node = this.order[random.int(0, this.size - 1)];
    const [a, b, c] = [random.int(1, longest), random.int(1, longest), random.int(1, longest)];
    this.exchange(node, a, a + b + c);
    this.exchange(node, b, b + c);
  }

  private improveFrom(a: number): void {
    const { size, places } = this;
    const afterA = this.ahead(a, 1);
    for (const afterB of this.candidates[a]) {
      const gain = this.cost(a, afterA) - this.cost(a, afterB);
      if (gain <= 0) return;
      const first = (places[afterB] - places[a] - 1 + size) % size;
      const b = this.ahead(a, first);
      for (const afterC of this.candidates[b]) {
        const more = gain + this.cost(b, afterB) - this.cost(b, afterC);
        this.work++;
        if (more <= 0) break;
        const second = (places[afterC] - places[a] - 1 + size) % size;
        const c = this.ahead(a, second);
        if (second <= first || more + this.cost(c, afterC) - this.cost(c, afterA) <= 0) continue;
        this.exchange(a, first, second);
        return;
      }
    }
  }

  /** The `first` nodes after `a` change places with the rest of the `second` after it. */
  private exchange(a: number, first: number, second: number): void {
    const { size, order, places, spare } = this;
    const [b, c] = [this.ahead(a, first), this.ahead(a, second)];
    const [afterA, afterB, afterC] = [this.ahead(a, 1), this.ahead(b, 1), this.ahead(c, 1)];
    this.excess += this.cost(a, afterB) + this.cost(c, afterA) + this.cost(b, afterC);
    this.excess -= this.cost(a, afterA) + this.cost(b, afterB) + this.cost(c, afterC);
    for (let step = 0; step < second; step++) spare[step] = this.ahead(a, 1 + ((first + step) % second));
    for (let step = 0; step < second; step++) {
      const place = (places[a] + 1 + step) % size;
      order[place] = spare[step];
      places[spare[step]] = place;
    }
    this.unchecked.push(a, b, c);
    this.work += 10 + second;
  }

  /** Joins the assignment's cycles into one, each by the cheapest swap of two successors (Karp, 1979). */
  private patched(assigned: Int32Array): Int32Array {
    const next = assigned.slice();
    for (;;) {
      const tour = new Set([0]);
      for (const node of tour) tour.add(next[node]);
      if (tour.size === this.size) return Int32Array.from(tour);
      let [least, inside, outside] = [Infinity, 0, 0];
      for (const b of next.keys()) {
        if (tour.has(b)) continue;
        for (const a of tour) {
          const cost = this.cost(a, next[b]) + this.cost(b, next[a]) - this.cost(a, next[a]) - this.cost(b, next[b]);
          if (cost < least) [least, inside, outside] = [cost, a, b];
        }
      }
      [next[inside], next[outside]] = [next[outside], next[inside]];
    }
  }

  private ahead(node: number, steps: number): number {
    return this.order[(this.places[node] + steps) % this.size];
  }

  private cost(from: number, to: number): number {
    return this.costs[from * this.size + to];
  }
}
