import type { Bound } from './bound.js';
import type { Cost, Term } from './cost.js';
import { type Inference, NO_REASON, type Premises, type Reason } from './reason.js';
import type { Arc } from './temporal-network.js';

/** One rise of a bound. The trail uses each again after a backtrack, so a warm search allocates nothing. */
export class Change implements Inference {
  before = 0.5;
  value = 0.5;
  /** The rise of the same bound before this one. */
  previous: Change | undefined = undefined;
  reason: Reason = NO_REASON;
  detail = 0.5;
  level = 0;
  /** How much of it the conflict under analysis needs, or -Infinity. */
  needed = -Infinity;
  /** For finding cycles: the arc with which the walk to it began, that walk's length, and its step before. */
  walk: Arc | undefined = undefined;
  length = 0.5;
  source: Change | undefined = undefined;

  constructor(
    readonly position: number,
    public bound: Bound,
  ) {}
}

/** Gives literals that hold, and cannot all. */
export type Conflict = (premises: Premises) => void;

/** Every rise of a bound, in order and with its reason, so that it can be explained and undone. */
export class Trail {
  readonly changes: Change[] = [];
  size = 0;
  /** The number of decisions in force. */
  level = 0;
  conflict: Conflict | undefined = undefined;
  readonly costs: Cost[] = [];
  /** By level, the size and then each cost's total when the next began. */
  private readonly marks: number[] = [];

  /** Returns false at a conflict. Infinity always is one. */
  raise(bound: Bound, value: number, reason: Reason, detail = 0): boolean {
    const before = bound.value;
    if (value <= before) return true;
    if (!(value + bound.opposite.value <= 0)) return this.cross(bound, value, reason, detail);
    if (this.size === this.changes.length) this.changes.push(new Change(this.size, bound));
    const change = this.changes[this.size++];
    change.bound = bound;
    change.before = before;
    change.value = value;
    change.previous = bound.last;
    change.reason = reason;
    change.detail = detail;
    change.level = this.level;
    change.walk = undefined;
    bound.value = value;
    bound.last = change;
    if (bound.firstTerm === undefined) return true;
    for (let term: Term | undefined = bound.firstTerm; term !== undefined; term = term.next) {
      if (value > term.from) term.cost.total += term.weight * (value - Math.max(before, term.from));
    }
    return this.checkCosts();
  }

  checkCosts(): boolean {
    for (const cost of this.costs) if (cost.total >= cost.cap && cost.isExceeded()) return this.fail(cost.refusal());
    return true;
  }

  fail(conflict: Conflict): false {
    this.conflict = conflict;
    return false;
  }

  openLevel(): void {
    const { marks, costs } = this;
    let index = this.level++ * (costs.length + 1);
    marks[index++] = this.size;
    for (const { total } of costs) marks[index++] = total;
  }

  backtrack(level: number): void {
    this.conflict = undefined;
    if (level >= this.level) return;
    const { marks, costs, changes } = this;
    let index = level * (costs.length + 1);
    for (const size = marks[index++]; this.size > size; ) {
      const { bound, before, previous } = changes[--this.size];
      bound.value = before;
      bound.last = previous;
    }
    for (const cost of costs) cost.total = marks[index++];
    this.level = level;
  }

  private cross(bound: Bound, needed: number, reason: Reason, detail: number): false {
    const position = this.size;
    return this.fail((premises) => {
      reason.explain({ bound, needed, position, detail }, premises);
      premises.add(bound.opposite, 1 - needed);
    });
  }
}

/** What a bound was just before a position on the trail. */
export function valueAt(bound: Bound, position: number): number {
  let { value } = bound;
  for (let change = bound.last; change !== undefined && change.position >= position; change = change.previous) {
    value = change.before;
  }
  return value;
}
