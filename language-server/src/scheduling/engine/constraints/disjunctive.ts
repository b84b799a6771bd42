import type { TaskId } from '../../model/task.js';
import type { Literal } from '../solver/bound.js';
import type { Solver } from '../solver/solver.js';
import { absences, type Block, Disjunction, type ResourceConstraint } from './block.js';
import type { Precedence, Precedences } from './precedences.js';
import { clearance, type RigidPart } from './rigid-part.js';

/** Whether some best solution starts the first task no later than the second. */
export type Dominates = (first: TaskId, second: TaskId) => boolean;

/** A resource of one unit: of any two uses, one ends before the other starts. */
export class Disjunctive implements ResourceConstraint {
  readonly blocks: Block[] = [];
  readonly violations: Disjunction[] = [];

  constructor(
    private readonly solver: Solver,
    private readonly precedences: Precedences,
    private readonly dominates: Dominates,
  ) {}

  add(block: Block): void {
    this.blocks.push(block);
    const { intervals } = block;
    let index = 3;
    while (index < intervals.length && intervals[index] >= intervals[index - 2]) index += 3;
    // Its own cleanup is in its way.
    if (index < intervals.length) this.solver.requireAny(absences([block]));
  }

  dropOutdated(): void {
    const { violations } = this;
    let kept = 0;
    for (const violation of violations) {
      if (violation.blocks[0].changed || violation.blocks[1].changed) violation.listed = false;
      else violations[kept++] = violation;
    }
    while (violations.length > kept) violations.pop();
  }

  update(): void {
    const { blocks } = this;
    let work = 0;
    for (const block of blocks) {
      if (!block.changed) continue;
      // An absent block stands at NaN, and so overlaps nothing.
      const [from, to] = [block.seenStart + block.first, block.seenEnd + block.last];
      for (const other of blocks) {
        if (!(other.seenStart + other.first < to && other.seenEnd + other.last > from)) continue;
        work += (block.intervals.length + other.intervals.length) >> 1;
        if (other.index < block.index) this.compare(other, block);
        else if (!other.changed) this.compare(block, other);
      }
      work += blocks.length >> 2;
    }
    this.solver.budget.spend(work);
  }

  anticipate(): void {
    const { blocks } = this;
    for (const [place, b] of blocks.entries()) {
      for (let index = 0; index < place; index++) {
        const a = blocks[index];
        if ((a.isOrdered && b.isOrdered) || (a.start === b.start && a.end === b.end)) continue;
        for (let i = 0; i < a.intervals.length; i += 3) {
          for (let j = 0; j < b.intervals.length; j += 3) {
            if (mayOverlap(a, i, b, j) && mayOverlap(b, j, a, i)) this.orderOf(a, i, b, j);
          }
        }
      }
      this.solver.budget.spend(2 * place);
    }
  }

  private compare(a: Block, b: Block): void {
    const [first, second] = [a.intervals, b.intervals];
    for (let i = 0, j = 0; i < first.length && j < second.length; ) {
      if (a.seenEnd + first[i + 1] <= b.seenStart + second[j]) i += 3;
      else if (b.seenEnd + second[j + 1] <= a.seenStart + first[i]) j += 3;
      else {
        const { part } = a;
        const violation =
          part && b.part ? this.orderOfParts(a, b, b.seenStart - a.seenStart) : this.orderOfUses(a, i, b, j);
        if (!violation.listed) this.violations.push(violation);
        violation.listed = true;
        return;
      }
    }
  }

  private orderOf(a: Block, i: number, b: Block, j: number): void {
    if (a.part === undefined || b.part === undefined) this.orderOfUses(a, i, b, j);
    else this.orderOfParts(a, b, a.intervals[i] - b.intervals[j]);
  }

  /** `gap`, from the start of the first part to that of the second, is one at which they overlap. */
  private orderOfParts(a: Block, b: Block, gap: number): Disjunction {
    const [first, second] = [a.part as RigidPart, b.part as RigidPart];
    if (first.index > second.index) return this.orderOfParts(b, a, -gap);
    first.forbidden ??= new Map();
    let known = first.forbidden.get(second);
    if (known === undefined) {
      known = [];
      first.forbidden.set(second, known);
    }
    for (const { low, high, disjunction } of known) if (low < gap && gap < high) return disjunction;
    const high = clearance(first.shape, second.shape, gap);
    const low = -clearance(second.shape, first.shape, -gap);
    const [after, before] = this.precedences.either(
      [first.start, second.start, high],
      [second.start, first.start, -low],
      known[0]?.after,
    );
    let literals = [after, before];
    if (high > 0 && this.dominates(second.task, first.task)) literals = [before];
    else if (low < 0 && this.dominates(first.task, second.task)) literals = [after];
    const disjunction = new Disjunction(literals, [a, b]);
    known.push({ low, high, after: after.bound, disjunction });
    this.solver.budget.spend(100);
    return disjunction;
  }

  private orderOfUses(a: Block, i: number, b: Block, j: number): Disjunction {
    a.orders ??= new Map();
    const known = a.orders.get(b) ?? new Map<number, Disjunction>();
    const key = i * b.intervals.length + j;
    const disjunction = known.get(key) ?? new Disjunction(this.waysApart(a, i, b, j), [a, b]);
    a.orders.set(b, known.set(key, disjunction));
    return disjunction;
  }

  private waysApart(a: Block, i: number, b: Block, j: number): Literal[] {
    const both: Precedence[] = [
      [a.end, b.start, a.intervals[i + 1] - b.intervals[j]],
      [b.end, a.start, b.intervals[j + 1] - a.intervals[i]],
    ];
    this.solver.budget.spend(150);
    // Two points of one part are in the wrong order for good, or these uses could not overlap.
    const possible = both.filter(([tail, head]) => tail !== head);
    const gone = absences([a, b]);
    if (possible.length === 2 && gone.length === 0) return this.precedences.either(both[0], both[1]);
    const literals = [...possible.map((each) => this.precedences.literal(...each)), ...gone];
    this.solver.requireAny(literals);
    return literals;
  }
}

/** Whether the first can still end after the second starts. */
function mayOverlap(a: Block, i: number, b: Block, j: number): boolean {
  const latestEnd = a.end === b.start ? b.start.value : -a.end.opposite.value;
  return latestEnd + a.intervals[i + 1] > b.start.value + b.intervals[j];
}
