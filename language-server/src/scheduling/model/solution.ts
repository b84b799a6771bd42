import type { Chain } from './chain.js';
import type { ResourceId } from './resource.js';
import { type Step, stretches } from './step.js';
import type { TaskId } from './task.js';
import type { Interval } from './time.js';

/** Where one task stands: its `at`, `then` and `with`. */
export interface Placement {
  /** By part. */
  readonly starts: readonly number[];
  /** By choice of the task. */
  readonly members: readonly ResourceId[];
}

/** What a search gives: the new placements of the tasks that it places or moves. */
export type Solution = ReadonlyMap<TaskId, Placement>;

/** Like a solution, but it may also make a task pending. */
export type Changes = ReadonlyMap<TaskId, Placement | undefined>;

/** The start of a task that is not placed. Being infinite, it ranks after every placed task. */
export const PENDING = Infinity;

const NO_MEMBERS: readonly ResourceId[] = [];

/** With every wait at its shortest. */
export function placementAt({ parts }: Chain, start: number, members = NO_MEMBERS): Placement {
  const starts = [start];
  for (let part = 1; part < parts.length; part++)
    starts.push(starts[part - 1] + parts[part - 1].length + (parts[part].wait?.min ?? 0));
  return { starts, members };
}

/** With the same waits and members. */
export function shifted({ starts, members }: Placement, by: number): Placement {
  return { starts: starts.map((start) => start + by), members };
}

/** Cleanup is no part of it. */
export function endOf({ parts }: Chain, { starts }: Placement): number {
  return starts[parts.length - 1] + parts[parts.length - 1].length;
}

export function samePlacement(a: Placement | undefined, b: Placement | undefined): boolean {
  if (a === b || a === undefined || b === undefined) return a === b;
  return (
    a.starts.every((start, part) => start === b.starts[part]) &&
    a.members.every((member, choice) => member === b.members[choice])
  );
}

export function withChanges(
  placements: readonly (Placement | undefined)[],
  changes: Changes,
): (Placement | undefined)[] {
  const after = [...placements];
  for (const [id, placement] of changes) after[id] = placement;
  return after;
}

export interface TimedStep extends Interval {
  readonly step: Step;
  /** Among the task's steps. */
  readonly index: number;
  /** A wait that stretches counts with the part before it. */
  readonly part: number;
}

/** Each step with its times. A wait ends before it starts where a later part is written too early. */
export function* timedSteps({ steps }: Chain, { starts }: Placement): Generator<TimedStep> {
  let [part, start] = [0, starts[0]];
  for (const [index, step] of steps.entries()) {
    const end = stretches(step) ? starts[part + 1] : start + step.min;
    yield { step, index, part, start, end };
    if (stretches(step)) part++;
    start = end;
  }
}

/** The member that stands for a resource, which is the resource itself unless it is one of the task's choices. */
export function memberFor({ choices }: Chain, { members }: Placement, resource: ResourceId): ResourceId {
  return members[choices.indexOf(resource)] ?? resource;
}
