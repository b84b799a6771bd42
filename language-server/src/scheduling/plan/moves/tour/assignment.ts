import type { Budget } from '../../../engine/budget.js';

const NONE = -1;

/**
 * A successor for each node at the least total cost, with prices that prove it: no arc costs less than the price of
 * leaving its tail plus that of entering its head. By shortest augmenting paths (Jonker and Volgenant, 1987).
 */
export class Assignment {
  readonly successors: Int32Array;
  readonly entering: Float64Array;
  private readonly predecessors: Int32Array;
  /** Arcs looked at, for the budget. */
  work = 0;
  // Scratch space, by column.
  private readonly distances: Float64Array;
  private readonly from: Int32Array;
  private readonly columns: Int32Array;

  /** `costs` is by row. Undefined if the budget ends. */
  static least(costs: Float64Array, size: number, budget: Budget): Assignment | undefined {
    const assignment = new Assignment(costs, size);
    const everyColumn = new Uint8Array(size);
    for (let row = 0; row < size; row++) {
      assignment.work = 0;
      assignment.augment(row, Infinity, everyColumn);
      if (!budget.spend(assignment.work >> 2)) return undefined;
    }
    return assignment;
  }

  constructor(
    private readonly costs: Float64Array,
    readonly size: number,
  ) {
    this.successors = new Int32Array(size).fill(NONE);
    this.predecessors = new Int32Array(size).fill(NONE);
    this.entering = new Float64Array(size);
    this.distances = new Float64Array(size);
    this.from = new Int32Array(size);
    this.columns = new Int32Array(size);
  }

  get cost(): number {
    return this.successors.reduce((sum, column, row) => sum + this.costs[row * this.size + column], 0);
  }

  leaving(row: number): number {
    return this.costs[row * this.size + this.successors[row]] - this.entering[this.successors[row]];
  }

  copy(other: Assignment): void {
    this.successors.set(other.successors);
    this.predecessors.set(other.predecessors);
    this.entering.set(other.entering);
  }

  /**
   * Finds a node another successor, once its arc has been made too dear, and leaves the `kept` columns their rows.
   * `price` is what leaving it cost before. Returns what that adds to the cost. If it is `most` or more, it returns
   * Infinity, and the assignment is spoilt.
   */
  replace(row: number, price: number, most: number, kept: Uint8Array): number {
    this.predecessors[this.successors[row]] = NONE;
    return this.augment(row, most + price, kept) - price;
  }

  /** Dijkstra's search from a row with no successor to the nearest column that is free. Returns the distance. */
  private augment(first: number, most: number, kept: Uint8Array): number {
    const { costs, size, successors, predecessors, entering, distances, from, columns } = this;
    let count = 0;
    for (let column = 0; column < size; column++) if (kept[column] === 0) columns[count++] = column;
    distances.fill(Infinity);
    let [row, offset, done, column] = [first, 0, 0, NONE];
    while (row !== NONE) {
      let nearest = done;
      let least = Infinity;
      for (let place = done; place < count; place++) {
        const other = columns[place];
        const distance = offset + costs[row * size + other] - entering[other];
        if (distance < distances[other]) {
          distances[other] = distance;
          from[other] = row;
        }
        if (distances[other] >= least) continue;
        least = distances[other];
        nearest = place;
      }
      this.work += count - done;
      if (least >= most) return Infinity;
      column = columns[nearest];
      columns[nearest] = columns[done];
      columns[done++] = column;
      row = predecessors[column];
      if (row !== NONE) offset = least - costs[row * size + column] + entering[column];
    }
    const length = distances[column];
    for (let place = 0; place < done; place++) entering[columns[place]] += distances[columns[place]] - length;
    for (row = NONE; row !== first; ) {
      row = from[column];
      predecessors[column] = row;
      [successors[row], column] = [column, successors[row]];
    }
    return length;
  }
}
