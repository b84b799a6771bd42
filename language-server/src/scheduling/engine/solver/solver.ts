import type { Budget } from '../budget.js';
import { type Bound, isRuledOut, type Literal, negation, TRUE, Variable } from './bound.js';
import { followInOrder } from './follow-in-order.js';
import { ConflictAnalysis } from './learning.js';
import { Nogood, Nogoods } from './nogoods.js';
import { because, NO_REASON, type Propagator } from './reason.js';
import { type Arc, TemporalNetwork } from './temporal-network.js';
import type { Conflict } from './trail.js';
import { Trail } from './trail.js';

/** Each conflict counts this many times the one before, so that old activity fades. */
const ACTIVITY_GROWTH = 1.05;

/** Upper bounds from the costs halve the conflicts of a long search, and only slow a short one. */
const CONFLICTS_BEFORE_COSTS = 20;

/** Variables, the constraints on them, and what conflicts have taught. It knows nothing of tasks. */
export class Solver {
  readonly trail = new Trail();
  readonly network = new TemporalNetwork(this.trail);
  readonly booleans: Variable[] = [];
  /** Propagators too costly to run at every change. They wait until all the others are done. */
  readonly agenda: Propagator[] = [];
  /** Propagators that keep something of their own, which must be taken back with the trail. */
  readonly undoers: { backtrack(level: number): void }[] = [];
  conflicts = 0;
  /** The activity that a part in the next conflict earns. */
  bump = 1;
  onBump: ((variable: Variable) => void) | undefined = undefined;
  /** The lowest level since whoever watches it last set it. */
  lowestLevel = 0;
  /** No search backs up past this level. */
  root = 0;
  /** The constraints cannot all hold, under the assumptions if there are any. */
  refuted = false;
  /** Constraints are being stated beforehand, at the root. */
  isStating = false;
  private readonly times: Variable[] = [];
  private readonly nogoods = new Nogoods(this.trail);
  private readonly analysis = new ConflictAnalysis(this.trail);
  private refutedOutright = false;
  /** The next changes to look at, of times and of Booleans. Times go first, so that arcs come one at a time. */
  private nextTime = 0;
  private nextBoolean = 0;
  private mirror: Arc | undefined = undefined;

  constructor(readonly budget: Budget) {}

  /** Returns its lower bound. */
  createTime(min: number, max: number): Bound {
    const variable = new Variable(min, max, false);
    this.times.push(variable);
    if (min > max) this.refute();
    return variable.lower;
  }

  /** Returns the bound that says it is true. */
  createBoolean(): Bound {
    const variable = new Variable(-TRUE, TRUE, true);
    this.booleans.push(variable);
    return variable.lower;
  }

  /** `head ≥ tail + gap`, for good. Only before the first decision, unless it holds already and both are new. */
  require(tail: Bound, head: Bound, gap: number): void {
    const { network } = this;
    const arc = network.create(tail, head, gap);
    if (this.trail.level > 0) {
      network.attach(arc);
      network.attach(arc.mirror);
    } else if (!this.refuted) {
      this.settle(this.drain(true) && network.enforce(arc) && this.drain(true) && network.enforce(arc.mirror));
    }
  }

  /** The same at the root, for an arc that the hints meet, and so closes no cycle. `settleByHints` must follow. */
  impose(tail: Bound, head: Bound, gap: number): void {
    const arc = this.network.create(tail, head, gap);
    this.network.attach(arc);
    this.network.attach(arc.mirror);
  }

  /** Propagates at the root. With hints that are a solution, it is far quicker on a large model than `propagate`. */
  settleByHints(): void {
    this.budget.spend(8 * this.times.length);
    this.settle(this.refuted || (followInOrder(this.trail, this.times) && this.propagate()));
  }

  /** At least one of some literals holds, for good. Their bounds differ. */
  requireAny(literals: readonly Literal[]): void {
    const open = literals.filter((literal) => !isRuledOut(literal));
    const denied = [...open, ...literals.filter(isRuledOut)].map(negation);
    const nogood = new Nogood(
      denied.map(({ bound }) => bound),
      denied.map(({ value }) => value),
      0,
    );
    this.nogoods.watch(nogood);
    if (this.trail.level === 0 && open.length < 2) this.settle(this.enforceLast(literals));
  }

  /** Of literals of which one must hold, all but one at most are ruled out. Returns false at a conflict. */
  enforceLast(literals: readonly Literal[]): boolean {
    const last = literals.find((literal) => !isRuledOut(literal));
    const others = literals.filter((literal) => literal !== last).map(negation);
    if (last !== undefined) return this.trail.raise(last.bound, last.value, because(others));
    return this.trail.fail((premises) => {
      for (const { bound, value } of others) premises.add(bound, value);
    });
  }

  /** Backs up to the root, and makes a literal hold there. */
  post({ bound, value }: Literal): void {
    this.backtrack(this.root);
    this.settle(this.trail.raise(bound, value, NO_REASON));
  }

  /** Takes note of a step at the root, which may have met a conflict. */
  settle(succeeded: boolean): void {
    if (!succeeded) this.refute();
  }

  /** Whatever is capped, posted or learnt from now on holds only until `retract`. All must have been propagated. */
  assume(): void {
    this.trail.openLevel();
    this.root = 1;
  }

  retract(): void {
    this.backtrack(0);
    this.root = 0;
    this.nogoods.forgetAll();
    this.refuted = this.refutedOutright;
  }

  decide({ bound, value }: Literal): boolean {
    this.trail.openLevel();
    return this.trail.raise(bound, value, NO_REASON);
  }

  /** Returns false at a conflict. It also returns early once the budget is exhausted. */
  propagate(): boolean {
    const { trail, agenda, budget } = this;
    if (trail.conflict !== undefined || !trail.checkCosts()) return false;
    while (this.drain(true)) {
      const { size } = trail;
      if (budget.exhausted) return true;
      if (this.conflicts >= CONFLICTS_BEFORE_COSTS)
        for (const cost of trail.costs) if (!cost.propagate(trail)) return false;
      while (trail.size === size && agenda.length > 0)
        if (!(agenda.shift() as Propagator).propagate(trail)) return false;
      if (trail.size === size) return true;
    }
    return false;
  }

  /** Whether all that has happened has been propagated, with no conflict. */
  isSettled(): boolean {
    const { size, conflict } = this.trail;
    return this.nextTime === size && this.nextBoolean === size && !this.mirror && !conflict && !this.refuted;
  }

  /** Follows the last decision through the lower bounds alone, which is enough to see what it costs. */
  glance(): boolean {
    return this.drain(false);
  }

  /** Learns from the conflict, and backs up to where that has an effect. */
  learn(): void {
    const { trail, analysis } = this;
    this.conflicts++;
    const lesson = analysis.analyse(trail.conflict as Conflict, this.root);
    if (lesson === undefined) {
      this.refute();
      return;
    }
    for (const { bound } of analysis.involved) this.reward(bound.variable);
    this.fadeActivity();
    const { nogood, level } = lesson;
    this.backtrack(level);
    this.nogoods.learn(nogood);
    trail.raise(nogood.bounds[0].opposite, 1 - nogood.values[0], nogood);
    this.budget.spend(60 + 3 * analysis.work);
    analysis.work = 0;
  }

  backtrack(level: number): void {
    const { trail } = this;
    if (level < trail.level) {
      this.network.backtrack(level);
      for (const each of this.undoers) each.backtrack(level);
      this.mirror = undefined;
    }
    trail.backtrack(level);
    this.nextTime = Math.min(this.nextTime, trail.size);
    this.nextBoolean = Math.min(this.nextBoolean, trail.size);
    this.lowestLevel = Math.min(this.lowestLevel, level);
  }

  private refute(): void {
    this.refuted = true;
    this.refutedOutright ||= this.trail.level === 0;
  }

  /** Works through the changes on the trail. Unless `fully`, upper bounds and nogoods are left alone. */
  private drain(fully: boolean): boolean {
    const { trail, network, nogoods } = this;
    const { changes } = trail;
    let alive = true;
    let count = 0;
    while (alive) {
      if (this.nextTime < trail.size) {
        const change = changes[this.nextTime++];
        const { bound } = change;
        if (bound.last !== change || bound.variable.isBoolean) continue;
        // A bound that a rule has raised again will come round once more.
        alive = this.runPropagators(bound);
        if (alive && bound.last === change) {
          alive = network.follow(change) && (!fully || (network.ruleOutFrom(bound) && this.wakeNogoods(bound)));
        }
        if ((++count & 1023) === 0 && !this.budget.spend(4096)) break;
      } else if (this.mirror !== undefined) {
        alive = network.enforce(this.mirror);
        this.mirror = undefined;
      } else if (this.nextBoolean < trail.size) {
        const { bound } = changes[this.nextBoolean++];
        if (!bound.variable.isBoolean) continue;
        count++;
        if (fully) this.mirror = bound.enables?.mirror;
        alive =
          (bound.enables === undefined || network.enforce(bound.enables)) &&
          this.runPropagators(bound) &&
          (!fully || this.wakeNogoods(bound));
      } else break;
    }
    this.budget.spend(4 * (count & 1023) + ((network.work + nogoods.work) >> 1));
    network.work = 0;
    nogoods.work = 0;
    return alive;
  }

  private wakeNogoods(bound: Bound): boolean {
    return bound.watches === undefined || this.nogoods.wake(bound, bound.watches);
  }

  private runPropagators({ propagators }: Bound): boolean {
    if (propagators !== undefined) for (const each of propagators) if (!each.propagate(this.trail)) return false;
    return true;
  }

  private reward(variable: Variable): void {
    variable.activity += this.bump;
    if (variable.place >= 0) this.onBump?.(variable);
  }

  private fadeActivity(): void {
    this.bump *= ACTIVITY_GROWTH;
    if (this.bump < 1e100) return;
    for (const variable of [...this.times, ...this.booleans]) variable.activity /= this.bump;
    this.bump = 1;
  }
}
