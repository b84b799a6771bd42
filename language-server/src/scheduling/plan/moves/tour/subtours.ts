import { Assignment } from './assignment.js';

/**
 * Proves that no tour is shorter than one in hand, or finds one. The least assignment falls into several subtours, and
 * a tour lacks some arc of each. So it branches on which arc of the smallest is the first to go, depth first
 * (Carpaneto and Toth, 1980).
 */
export class Subtours {
  /** Once it has finished, no tour is shorter than this. */
  shortest = Infinity;
  private readonly costs: Float64Array;
  /** By node, whether the arc into it must stay. */
  private readonly kept: Uint8Array;
  /** By depth. */
  private readonly assignments: Assignment[] = [];
  private readonly seen: Uint8Array;
  private readonly path: Branch[] = [];

  /** `onTour` gets the successors of each that is shorter than any before. */
  constructor(
    costs: Float64Array,
    root: Assignment,
    private readonly onTour: (successors: Int32Array) => void,
  ) {
    this.costs = costs.slice();
    this.kept = new Uint8Array(root.size);
    this.seen = new Uint8Array(root.size);
    this.assignmentAt(0, root.size).copy(root);
    this.enter(root.cost);
  }

  get isFinished(): boolean {
    return this.path.length === 0;
  }

  /** Tries one branch, given a length that need only be beaten. Returns the work. */
  step(known: number): number {
    const { path, costs, kept } = this;
    this.shortest = Math.min(this.shortest, known);
    const branch = path[path.length - 1];
    const { tails, cost, assignment } = branch;
    const { size, successors } = assignment;
    if (branch.next > 0) {
      const tail = tails[branch.next - 1];
      costs[tail * size + successors[tail]] = branch.dropped;
      kept[successors[tail]] = 1;
    }
    if (branch.next === tails.length || cost >= this.shortest) {
      for (const tail of tails) kept[successors[tail]] = 0;
      path.pop();
      return tails.length;
    }
    const tail = tails[branch.next++];
    const [price, child] = [assignment.leaving(tail), this.assignmentAt(path.length, size)];
    branch.dropped = costs[tail * size + successors[tail]];
    costs[tail * size + successors[tail]] = Infinity;
    child.copy(assignment);
    child.work = 0;
    const added = child.replace(tail, price, this.shortest - cost, kept);
    if (added !== Infinity) this.enter(cost + added);
    return 20 + ((child.work + 4 * size) >> 2);
  }

  private enter(cost: number): void {
    const { kept, seen } = this;
    const assignment = this.assignments[this.path.length];
    const { size, successors } = assignment;
    let [smallest, fewest, subtours] = [0, Infinity, 0];
    seen.fill(0);
    for (let first = 0; first < size; first++) {
      if (seen[first]) continue;
      subtours++;
      let free = 0;
      for (let node = first; !seen[node]; node = successors[node]) {
        seen[node] = 1;
        free += 1 - kept[successors[node]];
      }
      if (free < fewest) [smallest, fewest] = [first, free];
    }
    if (subtours === 1) {
      this.shortest = cost;
      this.onTour(successors);
      return;
    }
    const tails: number[] = [];
    for (let node = smallest; tails.length < fewest; node = successors[node])
      if (kept[successors[node]] === 0) tails.push(node);
    this.path.push({ assignment, cost, tails, next: 0, dropped: 0 });
  }

  private assignmentAt(depth: number, size: number): Assignment {
    this.assignments[depth] ??= new Assignment(this.costs, size);
    return this.assignments[depth];
  }
}

interface Branch {
  readonly assignment: Assignment;
  readonly cost: number;
  /** Of the arcs that may go. Those before `next` have had their turn, and must then stay. */
  readonly tails: readonly number[];
  next: number;
  /** The cost of the arc that is gone for now. */
  dropped: number;
}
