import { type Chain, createChain } from './chain.js';
import type { ResourceId } from './resource.js';
import type { Range } from './time.js';

/** A task's index in its schedule. */
export type TaskId = number;

/** Bounds the time from the end of the task `after` to the start of the one that has the link. */
export interface Link extends Range {
  readonly after: TaskId;
}

/** A run whose real end is on record. The task's step has the length that this gives it. */
export interface EndedRun {
  /** Its index among the task's steps. */
  readonly step: number;
  readonly planned: number;
}

/** All that is asked of a task beside its steps. */
export interface Terms {
  readonly release: number;
  /** Soft: ending later adds to the delay. */
  readonly due: number;
  /** Hard: no algorithm makes the task end later. */
  readonly deadline: number;
  /** A whole number, so that delays compare exactly. */
  readonly weight: number;
  readonly blocked: boolean;
  readonly links: readonly Link[];
  /** The members that a pending task must take, for its first so many choices. */
  readonly requiredMembers: readonly ResourceId[];
  /** In order of step. */
  readonly ended: readonly EndedRun[];
}

export interface Task extends Chain, Terms {}

const NONE: readonly never[] = [];

export function createTask(chain: Chain, terms: Partial<Terms> = {}): Task {
  return {
    steps: chain.steps,
    parts: chain.parts,
    runs: chain.runs,
    uses: chain.uses,
    choices: chain.choices,
    choiceGroups: chain.choiceGroups,
    length: chain.length,
    release: terms.release ?? -Infinity,
    due: terms.due ?? Infinity,
    deadline: terms.deadline ?? Infinity,
    weight: terms.weight ?? 1,
    blocked: terms.blocked ?? false,
    links: terms.links ?? NONE,
    requiredMembers: terms.requiredMembers ?? NONE,
    ended: terms.ended ?? NONE,
  };
}

// V8 lays out a field for the first kind of number that it meets. A late Infinity would make it rebuild every task.
createTask(createChain([]));
