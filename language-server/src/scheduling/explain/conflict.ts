import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import { Schedule } from '../occupancy/schedule.js';
import type { ShouldStop } from '../support/stop.js';
import { relaxed } from './relax.js';
import { type Rule, rulesAmong } from './rules.js';

/** Some tasks that have no legal arrangement even when taken alone, and the rules of theirs that cannot all hold. */
export interface Conflict {
  /** With `CLOSED` for closed periods. */
  readonly culprits: readonly TaskId[];
  readonly rules: readonly Rule[];
}

/** What a search has proved impossible, in a form that can be asked again of less. */
export interface Refutation {
  readonly schedule: Schedule;
  /** A task that is part of every trial, and is not counted among the culprits. */
  readonly subject?: TaskId;
  /** True only if it is proved that the pending tasks of a trial cannot be placed. */
  readonly refutes: (trial: Schedule) => boolean;
  readonly shouldStop?: ShouldStop;
}

/** Whether some tasks alone, with `CLOSED` for the closed periods, are refuted with some rules lifted. */
export function stands(refutation: Refutation, culprits: readonly TaskId[], lifted: readonly Rule[] = []): boolean {
  const problem = relaxed(refutation.schedule, tasksOf(refutation, culprits), lifted);
  return refutation.refutes(new Schedule(culprits.includes(CLOSED) ? problem : { ...problem, closures: undefined }));
}

/** Drops suspects for as long as the proof stands. It must stand with them all. */
export function fewestCulprits(refutation: Refutation, suspects: readonly TaskId[]): readonly TaskId[] {
  return shrink(suspects, (rest) => stands(refutation, rest), refutation.shouldStop);
}

/** Lifts the culprits' rules for as long as the proof stands. */
export function fewestRules(refutation: Refutation, culprits: readonly TaskId[]): readonly Rule[] {
  const rules = rulesAmong(refutation.schedule, tasksOf(refutation, culprits), culprits.includes(CLOSED));
  const liftable = rules.filter(({ kind }) => kind !== 'started');
  const standsWith = (rest: readonly Rule[]): boolean => stands(refutation, culprits, without(liftable, rest));
  return without(rules, without(liftable, shrink(liftable, standsWith, refutation.shouldStop)));
}

function tasksOf({ subject }: Refutation, culprits: readonly TaskId[]): TaskId[] {
  return [...(subject === undefined ? [] : [subject]), ...culprits.filter((id) => id !== CLOSED)];
}

function without<T>(items: readonly T[], dropped: readonly T[]): T[] {
  const gone = new Set(dropped);
  return items.filter((item) => !gone.has(item));
}

/** A subset that still suffices. Given the time, no member of it can be spared. */
function shrink<T>(
  all: readonly T[],
  suffices: (rest: readonly T[]) => boolean,
  shouldStop?: ShouldStop,
): readonly T[] {
  let kept = all;
  // Dropping many at a time first makes this quick when few are needed.
  for (let size = Math.ceil(kept.length / 2); size > 0; size >>= 1) {
    for (let end = kept.length; end > 0 && !shouldStop?.(); end -= size) {
      const rest = [...kept.slice(0, Math.max(0, end - size)), ...kept.slice(end)];
      if (suffices(rest)) kept = rest;
    }
  }
  return kept;
}
