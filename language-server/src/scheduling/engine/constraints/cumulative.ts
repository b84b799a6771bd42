import type { ResourceId } from '../../model/resource.js';
import type { Load } from '../../occupancy/profile.js';
import { type Bound, type Literal, negation } from '../solver/bound.js';
import type { Solver } from '../solver/solver.js';
import type { Background } from './background.js';
import { absences, type Block, Disjunction, type ResourceConstraint } from './block.js';
import type { Precedences } from './precedences.js';
import { spansOf } from './span.js';
import { Timetable } from './timetable.js';

/** One interval of a block, where it stands now. The load that cannot move has no block. */
interface Claim extends Load {
  readonly block: Block | undefined;
  readonly offset: number;
  readonly endOffset: number;
}

/** Among up to so many uses, each order of two is a way out. Among more, that would be too many ways. */
const MOST_ORDERED = 4;

/** More than this at once would only be looked at, and then outdated. */
const MOST_VIOLATIONS = 12;

/**
 * A pool: at no time may more be taken than is open. An overload is put as a minimal set of uses that cannot all
 * overlap (Igelmund and Radermacher, 1983).
 */
export class Cumulative implements ResourceConstraint {
  readonly blocks: Block[] = [];
  readonly violations: Disjunction[] = [];
  private readonly capacity: number;
  private readonly known = new Map<string, Disjunction>();

  constructor(
    private readonly solver: Solver,
    private readonly precedences: Precedences,
    private readonly background: Background,
    private readonly resource: ResourceId,
  ) {
    this.capacity = background.schedule.resource(resource).capacity;
  }

  add(block: Block): void {
    this.blocks.push(block);
  }

  dropOutdated(): void {
    this.violations.length = 0;
  }

  update(): void {
    const claims = this.claims();
    let current: Claim[] = [];
    let [load, quietUntil] = [0, -Infinity];
    for (let next = 0; next < claims.length && this.violations.length < MOST_VIOLATIONS; ) {
      const time = claims[next].start;
      current = current.filter(({ end }) => end > time);
      while (next < claims.length && claims[next].start === time) current.push(claims[next++]);
      load = 0;
      for (const { amount } of current) load += amount;
      if (load <= this.capacity || time < quietUntil) continue;
      const set = this.minimalSet(current);
      this.violations.push(this.waysOut(set));
      quietUntil = Math.min(...set.map(({ end }) => end));
    }
    this.solver.budget.spend(20 * claims.length);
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

  strengthen(without: ReadonlySet<string>): void {
    const spans = spansOf(this.blocks).sort((a, b) => b.amount - a.amount);
    if (!without.has('timetable')) new Timetable(this.solver, spans, this.capacity);
  }

  /** In order of start. The fixed load comes as stretches that do not overlap, and never passes the capacity. */
  private claims(): Claim[] {
    const claims: Claim[] = [];
    for (const block of this.blocks) {
      const { seenStart, seenEnd, intervals } = block;
      for (let index = 0; index < intervals.length && !Number.isNaN(seenStart); index += 3) {
        const [offset, endOffset, amount] = [intervals[index], intervals[index + 1], intervals[index + 2]];
        claims.push({ start: seenStart + offset, end: seenEnd + endOffset, amount, block, offset, endOffset });
      }
    }
    const byStart = (a: Claim, b: Claim): number => a.start - b.start;
    const count = claims.sort(byStart).length;
    for (let index = 0; index < count; ) {
      let { start, end } = claims[index];
      for (; index < count && claims[index].start <= end; index++) end = Math.max(end, claims[index].end);
      for (const load of this.background.loadOn(this.resource, start, end)) {
        claims.push({
          start: load.start,
          end: load.end,
          amount: load.amount,
          block: undefined,
          offset: 0,
          endOffset: 0,
        });
      }
    }
    return claims.length > count ? claims.sort(byStart) : claims;
  }

  /** The largest, and of those the ones that end last: none of them can be spared, and every way out is a long one. */
  private minimalSet(current: readonly Claim[]): Claim[] {
    const set: Claim[] = [];
    let load = 0;
    for (const claim of current.toSorted((a, b) => b.amount - a.amount || b.end - a.end)) {
      set.push(claim);
      load += claim.amount;
      if (load > this.capacity) break;
    }
    return set;
  }

  private waysOut(set: readonly Claim[]): Disjunction {
    const blocks = set.flatMap(({ block }) => block ?? []);
    const end = Math.min(...set.map((claim) => claim.end));
    if (this.background.isBeyondHorizon(end)) return new Disjunction(this.endsBefore(set, end), blocks);
    if (blocks.length > MOST_ORDERED || blocks.length < set.length) {
      return new Disjunction([...this.startsFrom(set, end), ...this.endsBefore(set, end)], blocks);
    }
    const key = set
      .map(({ block, offset, endOffset }) => `${block?.index} ${offset} ${endOffset}`)
      .sort()
      .join();
    const disjunction = this.known.get(key) ?? new Disjunction(this.orders(set, blocks), blocks);
    this.known.set(key, disjunction);
    return disjunction;
  }

  /** They all hold the tick before `time`, unless one starts later, */
  private startsFrom(set: readonly Claim[], time: number): Literal[] {
    return set.flatMap(({ block, offset }) => (block ? { bound: block.start, value: time - offset } : []));
  }

  /** or ends sooner, or is absent. */
  private endsBefore(set: readonly Claim[], time: number): Literal[] {
    const ends = set.flatMap(({ block, endOffset }) =>
      block ? negation({ bound: block.end, value: time - endOffset }) : [],
    );
    return [...ends, ...absences(set.flatMap(({ block }) => block ?? []))];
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
