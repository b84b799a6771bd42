import type { Disjunction } from '../constraints/block.js';
import type { Model } from '../model.js';
import type { Branching } from '../search.js';
import { type Bound, isRuledOut, type Literal, TRUE, truthOf, type Variable } from '../solver/bound.js';
import type { Solver } from '../solver/solver.js';

const FIRST_RESTART = 64;
const RESTART_GROWTH = 1.1;

/**
 * Decides the Boolean that has had most to do with recent conflicts (Moskewicz and others, 2001), the way that the
 * hinted solution has it, and restarts ever more rarely. With every Boolean decided, it mends the earliest violation.
 */
export class Activity implements Branching {
  private readonly solver: Solver;
  /** A binary heap, with the most active first. */
  private readonly queue: Variable[] = [];
  /** Those taken from the queue, and the level at which each was found decided. */
  private readonly taken: Variable[] = [];
  private readonly levels: number[] = [];
  private enqueued = 0;
  private interval = FIRST_RESTART;
  private nextRestart = FIRST_RESTART;

  constructor(private readonly model: Model) {
    this.solver = model.solver;
    this.solver.onBump = (variable) => this.rise(variable, variable.place);
  }

  step(): boolean {
    const { solver } = this;
    if (solver.conflicts >= this.nextRestart) {
      this.interval *= RESTART_GROWTH;
      this.nextRestart = solver.conflicts + this.interval;
      solver.backtrack(solver.root);
      return true;
    }
    const variable = this.mostActive();
    if (variable === undefined) return this.mendEarliest();
    solver.decide(truthOf(appeal(variable.lower) >= appeal(variable.upper) ? variable.lower : variable.upper));
    return true;
  }

  private mendEarliest(): boolean {
    const { solver } = this;
    let earliest: Disjunction | undefined;
    let time = Infinity;
    for (const violation of this.model.violations()) {
      const start = violation.blocks.reduce((last, block) => Math.max(last, block.seenStart + block.first), -Infinity);
      if (start < time) [earliest, time] = [violation, start];
    }
    if (!solver.isSettled()) return true;
    if (earliest === undefined) return false;
    const open = earliest.literals.filter((literal) => !isRuledOut(literal));
    const appealOf = ({ bound, value }: Literal): number =>
      bound.variable.isBoolean ? appeal(bound) : roomAfter(bound, value, bound.variable.hint - value);
    if (open.length < 2) solver.enforceLast(earliest.literals);
    else solver.decide(open.reduce((best, literal) => (appealOf(literal) > appealOf(best) ? literal : best)));
    return true;
  }

  private mostActive(): Variable | undefined {
    const { solver, queue, taken, levels } = this;
    const { booleans, trail } = solver;
    while (this.enqueued < booleans.length) this.enqueue(booleans[this.enqueued++]);
    while (levels.length > 0 && levels[levels.length - 1] > solver.lowestLevel) {
      levels.pop();
      this.enqueue(taken.pop() as Variable);
    }
    solver.lowestLevel = trail.level + 1;
    while (queue.length > 0) {
      const [variable] = queue;
      if (variable.lower.value < TRUE && variable.upper.value < TRUE) return variable;
      this.dequeue();
      taken.push(variable);
      levels.push(trail.level);
      solver.budget.work += 6;
    }
    return undefined;
  }

  private enqueue(variable: Variable): void {
    this.queue.push(variable);
    this.rise(variable, this.queue.length - 1);
  }

  private rise(variable: Variable, from: number): void {
    const { queue } = this;
    let place = from;
    for (
      let parent = (place - 1) >> 1;
      place > 0 && queue[parent].activity < variable.activity;
      parent = (place - 1) >> 1
    ) {
      queue[place] = queue[parent];
      queue[place].place = place;
      place = parent;
    }
    queue[place] = variable;
    variable.place = place;
  }

  private dequeue(): void {
    const { queue } = this;
    queue[0].place = -1;
    const variable = queue.pop() as Variable;
    if (queue.length === 0) return;
    let place = 0;
    for (let child = 1; child < queue.length; child = 2 * place + 1) {
      if (child + 1 < queue.length && queue[child + 1].activity > queue[child].activity) child++;
      if (queue[child].activity <= variable.activity) break;
      queue[place] = queue[child];
      queue[place].place = place;
      place = child;
    }
    queue[place] = variable;
    variable.place = place;
  }
}

/** How much speaks for a side of a Boolean. A side that says nothing of the times has none, for or against. */
function appeal(side: Bound): number {
  const arc = side.enables;
  if (arc === undefined) return (side.isLower ? side.variable.hint : -side.variable.hint) || 0;
  const { tail, head, gap } = arc;
  return roomAfter(head, tail.value + gap, head.variable.hint - tail.variable.hint - gap);
}

/** By how much the hints meet a constraint. Without hints, by how much the earliest times do. */
function roomAfter(bound: Bound, least: number, inHints: number): number {
  return (Number.isNaN(inHints) ? bound.value - least : inHints) + 0.25;
}
