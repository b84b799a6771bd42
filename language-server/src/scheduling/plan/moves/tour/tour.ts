import { clearance } from '../../../engine/constraints/rigid-part.js';
import type { Task } from '../../../model/task.js';
import { isLate, type Move, type Planning } from '../../move.js';
import type { RigidTable } from '../../rigid-table.js';
import { Assignment } from './assignment.js';
import { OrOpt } from './or-opt.js';
import { Subtours } from './subtours.js';

const TASKS = { fewest: 4, most: 1000 };
const MOST_USES_PER_TASK = 60;
const WORK_PER_RUN = 1_000_000;
const WORK_PER_PROOF = 3_000_000;

/** How readily a worse tour is taken, as a share of the mean excess of an arc. */
const TEMPERATURE = 0.5;

/**
 * Where no task can overtake another or fit inside it, as in a flow shop with no waits, a plan is an order, and its
 * makespan the length of a travelling salesman's tour (Piehler, 1960). The least assignment bounds that from below,
 * and `Subtours` closes the gap.
 */
export class Tour implements Move {
  private applies: boolean;
  /** By pair, the least gap between their starts. One more node stands for both the start and the end of the plan. */
  private gaps: Float64Array = new Float64Array();
  private search: OrOpt | undefined = undefined;
  private proof: Subtours | undefined = undefined;
  private least = Infinity;

  constructor(
    private readonly planning: Planning,
    private readonly table: () => RigidTable,
  ) {
    const { tasks } = planning.best;
    this.applies =
      tasks.length >= TASKS.fewest &&
      tasks.length <= TASKS.most &&
      tasks.every(({ uses }) => uses.length <= MOST_USES_PER_TASK);
  }

  share(): number {
    return this.applies && !isLate(this.planning) ? (this.least === Infinity ? 100 : 30) : 0;
  }

  run(): void {
    const { budget, random } = this.planning;
    this.search ??= this.prepare();
    const { search } = this;
    this.applies = search !== undefined;
    if (search === undefined) return;
    const kept = search.order.slice();
    let excess = this.least === Infinity ? Infinity : search.excess;
    for (const until = budget.work + WORK_PER_RUN; budget.work < until && budget.spend(20 + search.work); ) {
      search.work = 0;
      if (excess !== Infinity) search.kick(random);
      search.descend();
      if (search.excess < this.least) {
        this.offer(search.order);
        this.least = search.excess;
      }
      if (search.excess > excess - ((TEMPERATURE * this.least) / kept.length) * Math.log(1 - random.next())) {
        search.restore(kept);
      } else {
        kept.set(search.order);
        excess = search.excess;
      }
    }
    if (this.proof !== undefined) this.prove(this.proof);
  }

  private prove(proof: Subtours): void {
    const { best, bounds, budget } = this.planning;
    const until = budget.work + WORK_PER_PROOF;
    while (!proof.isFinished && budget.work < until && budget.spend(proof.step(best.cost?.end ?? Infinity)));
    if (proof.isFinished) bounds.end = Math.max(bounds.end, proof.shortest);
  }

  private prepare(): OrOpt | undefined {
    const { best, bounds, budget, proves, without } = this.planning;
    const gaps = gapsOf(this.planning);
    const size = best.tasks.length + 1;
    const assignment = gaps && Assignment.least(gaps, size, budget);
    if (gaps === undefined || assignment === undefined) return undefined;
    this.gaps = gaps;
    bounds.end = Math.max(bounds.end, assignment.cost);
    if (proves && !without.has('subtours'))
      this.proof = new Subtours(gaps, assignment, (successors) => this.offer(inOrder(successors)));
    return new OrOpt(gaps, size, assignment);
  }

  /** Releases, fixed tasks and tasks further back in the order may each hold a task up beyond what the tour says. */
  private offer(order: Int32Array): void {
    const table = this.table();
    const { size } = table;
    const end = order.indexOf(size);
    const tasks = [...order.subarray(end + 1), ...order.subarray(0, end)];
    const starts = new Float64Array(size);
    for (const [place, task] of tasks.entries()) {
      let time = table.earliest[task];
      for (let before = 0; before < place; before++)
        time = Math.max(time, starts[tasks[before]] + this.gaps[tasks[before] * (size + 1) + task]);
      starts[task] = table.fit(task, time);
    }
    this.planning.budget.spend((size * size) >> 2);
    this.planning.best.offerStarts(starts);
  }
}

function inOrder(successors: Int32Array): Int32Array {
  const order = new Int32Array(successors.length);
  for (let place = 1; place < order.length; place++) order[place] = successors[order[place - 1]];
  return order;
}

/** Undefined if some two tasks have more than one way to follow each other, or if the budget ends. */
function gapsOf({ best: { tasks, earliest }, budget }: Planning): Float64Array | undefined {
  const size = tasks.length + 1;
  const shapes = tasks.map(shapeOf);
  const gaps = new Float64Array(size * size).fill(Infinity);
  for (const [a, first] of shapes.entries()) {
    gaps[a * size + size - 1] = tasks[a].length;
    gaps[(size - 1) * size + a] = earliest[a];
    for (const [b, second] of shapes.entries()) {
      if (a === b) continue;
      const gap = lastClearance(first, second);
      if (!(gap > 0) || clearance(first, second, 0) !== gap) return undefined;
      gaps[a * size + b] = gap;
    }
    if (!budget.spend(size * first.length)) return undefined;
  }
  return gaps;
}

/** As a `RigidPart` has it. */
function shapeOf({ uses }: Task): number[] {
  return uses
    .toSorted((a, b) => a.resource - b.resource || a.offset - b.offset)
    .flatMap(({ resource, offset, endOffset }) => [resource, offset, endOffset]);
}

/** The gap from which on the second comes after the first on every resource. */
function lastClearance(first: readonly number[], second: readonly number[]): number {
  let gap = -Infinity;
  for (let i = 0, j = 0; i < first.length && j < second.length; ) {
    if (first[i] === second[j]) gap = Math.max(gap, first[i + 2] - second[j + 1]);
    if (first[i] <= second[j]) i += 3;
    else j += 3;
  }
  return gap;
}
