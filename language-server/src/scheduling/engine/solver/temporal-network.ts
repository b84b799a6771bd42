import { type Bound, TRUE } from './bound.js';
import type { Inference, Premises, Reason } from './reason.js';
import { type Change, type Trail, valueAt } from './trail.js';

/** `head ≥ tail + gap`, always or once `condition` holds. Its mirror says the same of the upper bounds. */
export class Arc implements Reason {
  mirror: Arc = this;
  /** Among the arcs in force that leave its tail. */
  next: Arc | undefined = undefined;
  ladder: Ladder | undefined = undefined;
  /** The next on its ladder. */
  shorter: Arc | undefined = undefined;

  constructor(
    readonly tail: Bound,
    readonly head: Bound,
    readonly gap: number,
    readonly condition: Bound | undefined,
  ) {}

  /** It has raised its head, or else ruled its condition out. */
  explain({ bound, needed, position }: Inference, premises: Premises): void {
    const { tail, head, gap, condition } = this;
    if (bound === head) {
      premises.add(tail, needed - gap);
      if (condition !== undefined) premises.add(condition, TRUE);
    } else {
      const limit = valueAt(head.opposite, position);
      premises.add(head.opposite, limit);
      premises.add(tail, 1 - limit - gap);
    }
  }
}

/**
 * The conditional arcs from one time to another, longest first. Two chains of several runs have a dozen, and the bounds
 * rule them out in this order, so only one need be looked at.
 */
export class Ladder {
  longest: Arc | undefined = undefined;
  /** The last that the bounds have ruled out, and the gap of the one after it. */
  passed: Arc | undefined = undefined;
  gap = -Infinity;

  /** `limit` is the head's upper bound. */
  constructor(
    readonly tail: Bound,
    readonly limit: Bound,
  ) {}

  get open(): Arc | undefined {
    return this.passed === undefined ? this.longest : this.passed.shorter;
  }

  add(arc: Arc): void {
    let above: Arc | undefined;
    for (let each = this.longest; each !== undefined && each.gap >= arc.gap; each = each.shorter) above = each;
    arc.ladder = this;
    arc.shorter = above === undefined ? this.longest : above.shorter;
    if (above === undefined) this.longest = arc;
    else above.shorter = arc;
    this.passTo(this.passed);
  }

  passTo(arc: Arc | undefined): void {
    this.passed = arc;
    this.gap = this.open?.gap ?? -Infinity;
  }
}

/**
 * One propagator for all difference constraints: waits, links, and the orders that a search decides.
 * Arcs come into force one at a time, so a cycle that can never hold runs through the newest (Cesta and Oddi, 1996).
 */
export class TemporalNetwork {
  /** The conditional arcs that are in force, and for each the level at which it came. */
  private readonly inForce: Arc[] = [];
  private readonly levels: number[] = [];
  private newest: Arc | undefined = undefined;
  /** Each step down a ladder: which one, where it stood, and at what level. */
  private readonly stepped: Ladder[] = [];
  private readonly stood: (Arc | undefined)[] = [];
  private readonly stepLevels: number[] = [];
  private steps = 0;
  /** Arcs looked at, for the budget. */
  work = 0;

  constructor(private readonly trail: Trail) {}

  /** Makes an arc and its mirror. One without a condition is for the caller to `enforce` or `attach`. `sibling` has the same ends. */
  create(tail: Bound, head: Bound, gap: number, condition?: Bound, sibling?: Arc): Arc {
    // One negative zero would make V8 store every gap as a boxed float.
    const arc = new Arc(tail, head, gap + 0, condition);
    const mirror = new Arc(head.opposite, tail.opposite, gap + 0, condition);
    arc.mirror = mirror;
    mirror.mirror = arc;
    if (condition === undefined) return arc;
    condition.enables = arc;
    (sibling?.ladder ?? ladderBetween(tail, head.opposite)).add(arc);
    return arc;
  }

  /** Puts an arc in force with no check. */
  attach(arc: Arc): void {
    arc.next = arc.tail.firstArc;
    arc.tail.firstArc = arc;
    if (arc.condition === undefined) return;
    this.inForce.push(arc);
    this.levels.push(this.trail.level);
  }

  /** Puts an arc in force. All earlier changes must have been followed. */
  enforce(arc: Arc): boolean {
    // One that the bounds meet whatever happens would only be followed in vain.
    if (arc.condition !== undefined && arc.gap <= arc.head.value + arc.tail.opposite.value) return true;
    this.attach(arc);
    this.newest = arc;
    const least = arc.tail.value + arc.gap;
    return least <= arc.head.value || this.push(arc, least, undefined);
  }

  /** Carries a change along the arcs in force. */
  follow(change: Change): boolean {
    const { value } = change;
    for (let arc = change.bound.firstArc; arc !== undefined; arc = arc.next) {
      this.work++;
      if (value + arc.gap > arc.head.value && !this.push(arc, value + arc.gap, change)) return false;
    }
    return true;
  }

  /** Rules out the conditions of the arcs from a bound that can no longer hold. */
  ruleOutFrom({ ladders }: Bound): boolean {
    if (ladders === undefined) return true;
    this.work += ladders.length;
    for (let index = 0; index < ladders.length; index++) {
      const ladder = ladders[index];
      if (ladder.tail.value + ladder.gap + ladder.limit.value > 0 && !this.descend(ladder)) return false;
    }
    return true;
  }

  ruleOut(arc: Arc): boolean {
    return this.trail.raise((arc.condition as Bound).opposite, TRUE, arc);
  }

  backtrack(level: number): void {
    const { inForce, levels } = this;
    while (levels.length > 0 && levels[levels.length - 1] > level) {
      levels.pop();
      const arc = inForce.pop() as Arc;
      arc.tail.firstArc = arc.next;
    }
    for (; this.steps > 0 && this.stepLevels[this.steps - 1] > level; this.steps--)
      this.stepped[this.steps - 1].passTo(this.stood[this.steps - 1]);
    this.newest = undefined;
  }

  private descend(ladder: Ladder): boolean {
    this.stepped[this.steps] = ladder;
    this.stood[this.steps] = ladder.passed;
    this.stepLevels[this.steps++] = this.trail.level;
    const room = -ladder.limit.value - ladder.tail.value;
    for (let arc = ladder.open; arc !== undefined && arc.gap > room; arc = arc.shorter) {
      this.work += 2;
      if (!this.ruleOut(arc)) return false;
      ladder.passTo(arc);
    }
    return true;
  }

  private push(arc: Arc, least: number, source: Change | undefined): boolean {
    const { trail, newest } = this;
    const { head } = arc;
    const walks = source !== undefined && source.walk === newest;
    if (arc === newest && walks && source.length > 0) return this.failOnCycle(arc, source);
    // Of a conflict, the weakest form explains best.
    if (!trail.raise(head, Math.min(least, 1 - head.opposite.value), arc)) return false;
    if (arc !== newest && !walks) return true;
    const change = head.last as Change;
    change.walk = newest;
    change.source = arc === newest ? undefined : source;
    change.length = arc.gap + (change.source?.length ?? 0);
    return head !== newest?.tail || change.length <= 0 || this.failOnCycle(newest, change);
  }

  private failOnCycle(arc: Arc, last: Change): false {
    return this.trail.fail((premises) => {
      if (arc.condition !== undefined) premises.add(arc.condition, TRUE);
      for (let change: Change | undefined = last; change !== undefined; change = change.source) {
        const { reason } = change;
        if (reason instanceof Arc && reason.condition !== undefined) premises.add(reason.condition, TRUE);
      }
    });
  }
}

function ladderBetween(tail: Bound, limit: Bound): Ladder {
  const ladder = new Ladder(tail, limit);
  for (const bound of [tail, limit]) {
    if (bound.ladders === undefined) bound.ladders = [ladder];
    else bound.ladders.push(ladder);
  }
  return ladder;
}

/** A bound that jumps an obstacle is still at the end of the walk that raised it. */
export function continueWalk(change: Change): void {
  const { previous } = change;
  if (previous?.walk === undefined) return;
  change.walk = previous.walk;
  change.length = previous.length;
  change.source = previous;
}
