import type { Bound } from './bound.js';
import type { Inference, Premises, Reason } from './reason.js';
import type { Trail } from './trail.js';

/** Literals that cannot all hold, on different bounds. The first two are watched. */
export class Nogood implements Reason {
  /** Whether a conflict has drawn on it since nogoods were last forgotten. */
  useful = true;
  forgotten = false;

  /** `levels` is the number of decision levels that it spanned when it was learnt: the fewer, the better. */
  constructor(
    readonly bounds: Bound[],
    readonly values: number[],
    readonly levels: number,
  ) {}

  explain({ bound }: Inference, premises: Premises): void {
    const { bounds, values } = this;
    this.useful = true;
    for (let index = 0; index < bounds.length; index++) {
      if (bounds[index] !== bound.opposite) premises.add(bounds[index], values[index]);
    }
  }
}

/** Wakes a nogood when a bound reaches `value`, unless another of its literals is known to be ruled out. */
export interface Watch {
  readonly nogood: Nogood;
  value: number;
  /** The nogood is harmless while this bound is at `safeFrom` or above. */
  guard: Bound;
  safeFrom: number;
}

const FIRST_CAPACITY = 1500;
const CAPACITY_GROWTH = 150;

/** Nogoods over so few levels are kept for good (Audemard and Simon, 2009). */
const GLUE = 2;

/** Unit propagation with two watched literals (Moskewicz and others, 2001), on bounds. */
export class Nogoods {
  private learnt: Nogood[] = [];
  private capacity = FIRST_CAPACITY;
  /** Literals looked at, for the budget. */
  work = 0;

  constructor(private readonly trail: Trail) {}

  watch(nogood: Nogood): void {
    const { bounds, values } = nogood;
    if (bounds.length < 2) return;
    enlist(bounds[0], { nogood, value: values[0], guard: bounds[1].opposite, safeFrom: 1 - values[1] });
    enlist(bounds[1], { nogood, value: values[1], guard: bounds[0].opposite, safeFrom: 1 - values[0] });
  }

  learn(nogood: Nogood): void {
    if (this.learnt.length >= this.capacity) this.forgetWorse();
    this.learnt.push(nogood);
    this.watch(nogood);
  }

  forgetAll(): void {
    if (this.learnt.length > 0) this.forget(this.learnt);
    this.capacity = FIRST_CAPACITY;
  }

  /** Looks at the nogoods that a bound's rise may have left with one literal to go. */
  wake(bound: Bound, watches: Watch[]): boolean {
    const { value } = bound;
    this.work += watches.length;
    for (let index = 0; index < watches.length; index++) {
      const watch = watches[index];
      if (value < watch.value || watch.guard.value >= watch.safeFrom) continue;
      const { nogood } = watch;
      const { bounds, values } = nogood;
      const own = bounds[0] === bound ? 0 : 1;
      watch.guard = bounds[1 - own].opposite;
      watch.safeFrom = 1 - values[1 - own];
      if (watch.guard.value >= watch.safeFrom) continue;
      let open = 2;
      while (open < bounds.length && bounds[open].value >= values[open]) open++;
      this.work += open + 4;
      if (open === bounds.length) {
        if (!this.trail.raise(watch.guard, watch.safeFrom, nogood)) return false;
        continue;
      }
      bounds[own] = bounds[open];
      values[own] = values[open];
      bounds[open] = bound;
      values[open] = watch.value;
      watch.value = values[own];
      enlist(bounds[own], watch);
      watches[index--] = watches[watches.length - 1];
      watches.pop();
    }
    return true;
  }

  private forgetWorse(): void {
    const ranked = this.learnt
      .filter(({ levels }) => levels > GLUE)
      .sort((a, b) => Number(b.useful) - Number(a.useful) || a.levels - b.levels);
    this.forget(ranked.slice(ranked.length >> 1));
    for (const nogood of this.learnt) nogood.useful = false;
    this.capacity = Math.max(this.capacity, 1.5 * this.learnt.length) + CAPACITY_GROWTH;
  }

  private forget(nogoods: readonly Nogood[]): void {
    const watched = new Set<Bound>();
    for (const nogood of nogoods) {
      nogood.forgotten = true;
      if (nogood.bounds.length > 1) watched.add(nogood.bounds[0]).add(nogood.bounds[1]);
    }
    for (const bound of watched) bound.watches = bound.watches?.filter(({ nogood }) => !nogood.forgotten);
    this.learnt = this.learnt.filter(({ forgotten }) => !forgotten);
  }
}

function enlist(bound: Bound, watch: Watch): void {
  if (bound.watches === undefined) bound.watches = [watch];
  else bound.watches.push(watch);
}
