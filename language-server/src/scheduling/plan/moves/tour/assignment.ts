import type { Budget } from '../../../engine/budget.js';

/** A successor for each node at the least total cost, with prices that prove it. */
export interface Assignment {
  readonly successors: Int32Array;
  readonly cost: number;
  /** No arc costs less than the price of leaving its tail plus that of entering its head. */
  readonly leaving: Float64Array;
  readonly entering: Float64Array;
}

/** By shortest augmenting paths (Jonker and Volgenant, 1987). `costs` is by row. Undefined if the budget ends. */
export function leastAssignment(costs: Float64Array, size: number, budget: Budget): Assignment | undefined {
  const successors = new Int32Array(size).fill(-1);
  const predecessors = new Int32Array(size).fill(-1);
  const entering = new Float64Array(size);
  const distances = new Float64Array(size);
  const from = new Int32Array(size);
  const columns = Int32Array.from(successors.keys());
  for (let first = 0; first < size; first++) {
    distances.fill(Infinity);
    let [row, offset, done, column] = [first, 0, 0, -1];
    // Dijkstra's search, over the columns from `done` on, until it comes to one that is free.
    while (row >= 0) {
      let nearest = done;
      for (let place = done; place < size; place++) {
        const other = columns[place];
        const distance = offset + costs[row * size + other] - entering[other];
        if (distance < distances[other]) {
          distances[other] = distance;
          from[other] = row;
        }
        if (distances[other] < distances[columns[nearest]]) nearest = place;
      }
      column = columns[nearest];
      columns[nearest] = columns[done];
      columns[done++] = column;
      row = predecessors[column];
      if (row >= 0) offset = distances[column] - costs[row * size + column] + entering[column];
    }
    for (const each of columns.subarray(0, done)) entering[each] += distances[each] - distances[column];
    while (column >= 0) {
      row = from[column];
      predecessors[column] = row;
      [successors[row], column] = [column, successors[row]];
    }
    if (!budget.spend((done * size) >> 2)) return undefined;
  }
  const own = (row: number): number => costs[row * size + successors[row]];
  const leaving = Float64Array.from(successors, (column, row) => own(row) - entering[column]);
  return { successors, cost: successors.reduce((sum, _, row) => sum + own(row), 0), leaving, entering };
}
