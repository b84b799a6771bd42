import type { ResourceId } from '../../model/resource.js';
import type { Interval } from '../../model/time.js';
import type { Load } from '../../occupancy/profile.js';
import { sortAgain } from '../../support/sorted.js';
import { type Bound, type Literal, negation } from '../solver/bound.js';
import type { Solver } from '../solver/solver.js';
import type { Background } from './background.js';
import { absences, type Block, Disjunction, type ResourceConstraint } from './block.js';
import type { Precedences } from './precedences.js';

/** One interval of a block, where it stood at the last look. The load that cannot move has no block. */
class Claim implements Load {
  /** `index` counts the claims of blocks on one pool. */
  constructor(
    readonly index: number,
    readonly block: Block | undefined,
    readonly offset: number,
    readonly endOffset: number,
    readonly amount: number,
    public start = Infinity,
    public end = Infinity,
  ) {}
}

/** The sets that have been met, as a tree with a branch for each claim in order of index. */
interface KnownSets {
  ways?: Disjunction;
  readonly next: Map<number, KnownSets>;
}

/** Among up to so many uses, each order of two is a way out. Among more, that would be too many ways. */
const MOST_ORDERED = 4;

/** More than this at once would only be looked at, and then outdated. */
const MOST_VIOLATIONS = 12;

/** Past so many stretches, looking through the fixed load that is kept costs more than asking for it again. */
const MOST_FIXED_KEPT = 32;

/**
 * A pool: at no time may more be taken than is open. An overload is put as a minimal set of uses that cannot all
 * overlap (Igelmund and Radermacher, 1983).
 */
export class Cumulative implements ResourceConstraint {
  readonly blocks: Block[] = [];
  readonly violations: Disjunction[] = [];
  private readonly capacity: number;
  /** Those of blocks, in order of start. An absent one stands at Infinity. */
  private readonly claims: Claim[] = [];
  private readonly known: KnownSets = { next: new Map() };
  /** The fixed load, over the stretch that was last asked about and those that it grew from. */
  private fixed: Interval & { readonly loads: readonly Load[] } = { start: Infinity, end: -Infinity, loads: [] };

  constructor(
    private readonly solver: Solver,
    private readonly precedences: Precedences,
    private readonly background: Background,
    private readonly resource: ResourceId,
  ) {
    this.capacity = background.schedule.resource(resource).capacity;
  }

  add(block: Block): void {
    const { claims } = this;
    const { intervals } = block;
    this.blocks.push(block);
    for (let index = 0; index < intervals.length; index += 3)
      claims.push(new Claim(claims.length, block, intervals[index], intervals[index + 1], intervals[index + 2]));
  }

  dropOutdated(): void {
    this.violations.length = 0;
  }

  update(): void {
    const claims = this.withFixedLoad(this.lookAtClaims());
    const current: Claim[] = [];
    let quietUntil = -Infinity;
    for (let next = 0; next < claims.length && this.violations.length < MOST_VIOLATIONS; ) {
      const time = claims[next].start;
      let [count, load] = [0, 0];
      for (const claim of current) if (claim.end > time) current[count++] = claim;
      while (current.length > count) current.pop();
      while (next < claims.length && claims[next].start === time) current.push(claims[next++]);
      for (const { amount } of current) load += amount;
      if (load <= this.capacity || time < quietUntil) continue;
      const set = this.minimalSet(current);
      quietUntil = Infinity;
      for (const { end } of set) quietUntil = Math.min(quietUntil, end);
      this.violations.push(this.waysOut(set, quietUntil));
    }
    this.solver.budget.spend(12 * claims.length);
  }

  /** Two uses that take more than all of it between them are ordered, as on one machine. */
  anticipate(): void {
    const large = this.blocks.filter((block) => block.intervals.length === 3 && block.conditions.length === 0);
    large.sort((a, b) => b.intervals[2] - a.intervals[2]);
    for (const [place, b] of large.entries()) {
      for (let index = 0; index < place && large[index].intervals[2] + b.intervals[2] > this.capacity; index++) {
        const a = large[index];
        if ((a.isOrdered && b.isOrdered) || a.end === b.start || b.end === a.start) continue;
        this.precedences.oneOf([a.end, b.start, a.last - b.first], [b.end, a.start, b.last - a.first]);
        this.solver.budget.spend(100);
      }
    }
  }

  /** Brings the claims up to date, and returns how many are present. */
  private lookAtClaims(): number {
    const { claims } = this;
    let present = 0;
    for (const claim of claims) {
      const { seenStart, seenEnd } = claim.block as Block;
      const isPresent = !Number.isNaN(seenStart);
      claim.start = isPresent ? seenStart + claim.offset : Infinity;
      claim.end = seenEnd + claim.endOffset;
      if (isPresent) present++;
    }
    sortAgain(claims, (a, b) => a.start - b.start || a.index - b.index);
    return present;
  }

  /** The first claims, in order of start. The fixed load comes as stretches that do not overlap, and never passes the capacity. */
  private withFixedLoad(count: number): Claim[] {
    const { claims } = this;
    const all: Claim[] = [];
    for (let index = 0, next = 0; index < count; ) {
      let { start, end } = claims[index];
      for (; index < count && claims[index].start <= end; index++) end = Math.max(end, claims[index].end);
      for (const load of this.fixedAround(start, end)) {
        const [from, to] = [Math.max(start, load.start), Math.min(end, load.end)];
        if (from >= to) continue;
        while (next < index && claims[next].start <= from) all.push(claims[next++]);
        all.push(new Claim(-1, undefined, 0, 0, load.amount, from, to));
      }
      while (next < index) all.push(claims[next++]);
    }
    return all;
  }

  private fixedAround(start: number, end: number): readonly Load[] {
    const { fixed } = this;
    if (start >= fixed.start && end <= fixed.end) return fixed.loads;
    const isNear =
      fixed.loads.length < MOST_FIXED_KEPT && start - fixed.end < end - start && fixed.start - end < end - start;
    const [from, to] = isNear ? [Math.min(start, fixed.start), Math.max(end, fixed.end)] : [start, end];
    this.fixed = { start: from, end: to, loads: this.background.loadOn(this.resource, from, to) };
    return this.fixed.loads;
  }

  /** The largest, and of those the ones that end last: none of them can be spared, and every way out is a long one. */
  private minimalSet(current: readonly Claim[]): Claim[] {
    const set = [...current];
    sortAgain(set, (a, b) => b.amount - a.amount || b.end - a.end);
    let count = 0;
    for (let load = 0; load <= this.capacity; count++) load += set[count].amount;
    return count === set.length ? set : set.slice(0, count);
  }

  /** They all hold the tick before `end`. */
  private waysOut(set: readonly Claim[], end: number): Disjunction {
    const blocks: Block[] = [];
    for (const { block } of set) if (block !== undefined) blocks.push(block);
    const canGoLater = !this.background.isBeyondHorizon(end);
    if (!canGoLater || blocks.length > MOST_ORDERED || blocks.length < set.length) {
      // One starts later, or ends sooner, or is absent.
      const literals: Literal[] = [];
      for (const { block, offset } of set)
        if (block && canGoLater) literals.push({ bound: block.start, value: end - offset });
      for (const { block, endOffset } of set)
        if (block) literals.push(negation({ bound: block.end, value: end - endOffset }));
      for (const literal of absences(blocks)) literals.push(literal);
      return new Disjunction(literals, blocks);
    }
    const byIndex = [...set];
    sortAgain(byIndex, (a, b) => a.index - b.index);
    let { known } = this;
    for (const { index } of byIndex) {
      if (!known.next.has(index)) known.next.set(index, { next: new Map() });
      known = known.next.get(index) as KnownSets;
    }
    known.ways ??= new Disjunction(this.orders(set, blocks), blocks);
    return known.ways;
  }

  /** Intervals that overlap two by two have a time in common, so some two must not. */
  private orders(set: readonly Claim[], blocks: readonly Block[]): Literal[] {
    const orders = new Map<Bound, Literal>();
    for (const [i, a] of set.entries()) {
      for (const [j, b] of set.entries()) {
        if (i === j || blocks[i].end === blocks[j].start) continue;
        const literal = this.precedences.literal(blocks[i].end, blocks[j].start, a.endOffset - b.offset);
        orders.set(literal.bound, literal);
      }
    }
    const literals = [...orders.values(), ...absences(blocks)];
    this.solver.requireAny(literals);
    this.solver.budget.spend(60 * literals.length);
    return literals;
  }
}
