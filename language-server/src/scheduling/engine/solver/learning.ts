import type { Bound } from './bound.js';
import { Nogood } from './nogoods.js';
import { NO_REASON, type Premises } from './reason.js';
import type { Change, Conflict, Trail } from './trail.js';

/** What a conflict teaches. At `level`, all of the nogood's literals hold but its first. */
export interface Lesson {
  readonly nogood: Nogood;
  readonly level: number;
}

/** How many reasons deep a literal is followed, to see whether the others imply it. */
const DEEPEST = 2;

/**
 * Turns a conflict into a nogood, at the first unique implication point. Literals are bounds on times as well as
 * Booleans, as in lazy clause generation (Ohrimenko, Stuckey and Codish, 2009).
 */
export class ConflictAnalysis implements Premises {
  /** The changes that the last conflict drew on. */
  readonly involved: Change[] = [];
  /** Premises looked at, for the budget. */
  work = 0;
  /** What holds at this level or below needs no mention. */
  private root = 0;
  private level = 0;
  /** The changes of the conflict's own level that are still to be explained. */
  private open = 0;
  private readonly redundancy = new Redundancy();

  constructor(private readonly trail: Trail) {}

  /** Undefined if the conflict needs no decision above `root`, which is a proof. */
  analyse(conflict: Conflict, root: number): Lesson | undefined {
    const { involved } = this;
    involved.length = 0;
    this.root = root;
    this.level = -1;
    conflict(this);
    if (involved.length === 0) return undefined;
    let position = 0;
    for (const change of involved) position = Math.max(position, change.position);
    const { changes } = this.trail;
    this.level = changes[position].level;
    this.open = 0;
    for (const { level } of involved) if (level === this.level) this.open++;
    for (; changes[position].needed === -Infinity || this.open-- > 1; position--) {
      const change = changes[position];
      if (change.needed !== -Infinity) change.reason.explain(change, this);
    }
    const lesson = this.lessonFrom(changes[position]);
    for (const change of involved) {
      change.needed = -Infinity;
      change.bound.strongest = undefined;
    }
    return lesson;
  }

  add(bound: Bound, value: number): void {
    this.work++;
    const change = firstReaching(bound, value);
    if (change === undefined || change.level <= this.root) return;
    if (change.needed === -Infinity) {
      this.involved.push(change);
      if (change.level === this.level) this.open++;
    }
    if (value > change.needed) change.needed = value;
  }

  private lessonFrom(point: Change): Lesson {
    const { involved, level: own } = this;
    point.bound.strongest = point;
    for (const change of involved) {
      const { bound } = change;
      if (change.level < own && change.position > (bound.strongest?.position ?? -1)) bound.strongest = change;
    }
    const bounds = [point.bound];
    const values = [point.needed];
    const levels = new Set<number>();
    let level = this.root;
    for (const change of involved) {
      if (change.level >= own || change.bound.strongest !== change) continue;
      if (this.redundancy.isImplied(change, this.root)) continue;
      levels.add(change.level);
      // The latest goes second, to be watched.
      const place = change.level > level ? 1 : bounds.length;
      level = Math.max(level, change.level);
      bounds.push(bounds[place] ?? change.bound);
      values.push(values[place] ?? change.needed);
      bounds[place] = change.bound;
      values[place] = change.needed;
    }
    this.work += this.redundancy.work;
    this.redundancy.work = 0;
    return { nogood: new Nogood(bounds, values, levels.size + 1), level };
  }
}

/** Tells whether the literals of a nogood that came before one of them imply it (Sörensson and Biere, 2009). */
class Redundancy implements Premises {
  work = 0;
  private root = 0;
  private position = 0;
  private depth = 0;
  private implied = true;

  isImplied(change: Change, root: number): boolean {
    if (change.reason === NO_REASON) return false;
    this.root = root;
    this.position = change.position;
    this.implied = true;
    change.reason.explain(change, this);
    return this.implied;
  }

  add(bound: Bound, needed: number): void {
    if (!this.implied) return;
    this.work++;
    const { strongest } = bound;
    if (strongest !== undefined && strongest.needed >= needed && strongest.position < this.position) return;
    const change = firstReaching(bound, needed);
    if (change === undefined || change.level <= this.root) return;
    if (change.reason === NO_REASON || this.depth === DEEPEST) {
      this.implied = false;
      return;
    }
    this.depth++;
    change.reason.explain({ bound, needed, position: change.position, detail: change.detail }, this);
    this.depth--;
  }
}

/** Undefined if the bound began that high. */
function firstReaching(bound: Bound, value: number): Change | undefined {
  let change = bound.last;
  while (change !== undefined && change.before >= value) change = change.previous;
  return change;
}
