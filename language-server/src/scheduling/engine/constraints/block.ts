import type { ResourceId } from '../../model/resource.js';
import type { TaskId } from '../../model/task.js';
import { type Bound, type Literal, TRUE, truthOf } from '../solver/bound.js';
import type { RigidPart } from './rigid-part.js';

/** The uses of one resource that move together: those within one part, or one that a wait stretches. */
export class Block {
  /** Triples (offset from `start`, offset from `end`, amount), in order of start. */
  readonly intervals: number[] = [];
  /** The least and the greatest of those offsets. */
  first = Infinity;
  last = -Infinity;
  /** Where it stood when its resource last looked. NaN if it was absent then, or has never been looked at. */
  seenStart = Number.NaN;
  seenEnd = Number.NaN;
  /** It has moved, come or gone since then. */
  changed = false;
  /** Every task that it would meet with its start in this range is in the search. */
  clearFrom = Infinity;
  clearUntil = -Infinity;
  /** It keeps its order with every other block that is so marked. */
  isOrdered = false;
  /** The least time from `start` to `end`. */
  leastGap = 0;
  /** What is known of its order with later blocks. */
  orders: Map<Block, Map<number, Disjunction>> | undefined = undefined;

  /** It is there only if all of its `conditions` hold. `part` is given if it is there for sure, and rigid. */
  constructor(
    readonly index: number,
    readonly task: TaskId,
    readonly resource: ResourceId,
    readonly start: Bound,
    readonly end: Bound,
    readonly conditions: readonly Bound[],
    readonly part: RigidPart | undefined,
  ) {}

  add(offset: number, endOffset: number, amount: number): void {
    this.intervals.push(offset, endOffset, amount);
    this.first = Math.min(this.first, offset);
    this.last = Math.max(this.last, endOffset);
  }

  isPresent(): boolean {
    return allHold(this.conditions);
  }
}

export function allHold(conditions: readonly Bound[]): boolean {
  for (let index = 0; index < conditions.length; index++) if (conditions[index].value < TRUE) return false;
  return true;
}

/** The literals that would take some blocks away. */
export function absences(blocks: readonly Block[]): Literal[] {
  const literals: Literal[] = [];
  for (const { conditions } of blocks) {
    for (const { opposite } of conditions)
      if (!literals.some(({ bound }) => bound === opposite)) literals.push(truthOf(opposite));
  }
  return literals;
}

/** Literals of which one must hold. It is violated while the earliest times break what it stands for. */
export class Disjunction {
  /** It is among the violations of some resource. */
  listed = false;

  /** `blocks` are those that it is about. */
  constructor(
    readonly literals: readonly Literal[],
    readonly blocks: readonly Block[],
  ) {}
}

/** The rules that only a long search adds. */
export const RULES = ['edge-finding', 'distances'] as const;

/** What a kind of resource does for the search. */
export interface ResourceConstraint {
  readonly blocks: readonly Block[];
  /** What is wrong with every block at its earliest time, as of the last `update`. */
  readonly violations: readonly Disjunction[];
  add(block: Block): void;
  /** Forgets what was wrong with the blocks that have `changed`. All do so before any is updated: two parts can meet on several. */
  dropOutdated(): void;
  /** Looks again, now that some blocks have `changed`. */
  update(): void;
  /** States beforehand what could come to be violated, so that it propagates. Only at the root. */
  anticipate(): void;
}
