import type { TaskId } from '../../model/task.js';
import type { Bound } from '../solver/bound.js';
import type { Disjunction } from './block.js';

/** A part, with what it takes for sure of the resources that have one unit. Two of them are ordered as wholes. */
export class RigidPart {
  /** Triples (resource, start, end), sorted, so that two parts compare in one pass. */
  readonly shape: number[] = [];
  /** By later part, the ranges of gaps to it that have been met, at which the two overlap. */
  forbidden: Map<RigidPart, ForbiddenGaps[]> | undefined = undefined;

  constructor(
    readonly index: number,
    readonly task: TaskId,
    readonly start: Bound,
  ) {}
}

/** The second part starts at most `low` after the first, or at least `high`. */
export interface ForbiddenGaps {
  readonly low: number;
  readonly high: number;
  /** It holds if the second starts at least `high` after. */
  readonly after: Bound;
  readonly disjunction: Disjunction;
}

const MOST_STEPS = 2000;

/**
 * The least gap from `gap` on, between the starts of two shapes, at which they do not overlap.
 * For very long shapes it may stop short of that, but is more than `gap` whenever they overlap.
 */
export function clearance(first: readonly number[], second: readonly number[], gap: number): number {
  let clear = gap;
  for (let i = 0, j = 0, left = MOST_STEPS; i < first.length && j < second.length; left--) {
    if (left < 0 && clear > gap) break;
    if (first[i] !== second[j]) {
      if (first[i] < second[j]) i += 3;
      else j += 3;
    } else if (first[i + 2] <= clear + second[j + 1]) i += 3;
    else if (clear + second[j + 2] <= first[i + 1]) j += 3;
    else {
      clear = first[i + 2] - second[j + 1];
      i = 0;
      j = 0;
    }
  }
  return clear;
}
