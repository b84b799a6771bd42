// What insertion and repair have in common.
import type { Concession } from '../scheduling/explain/concede.js';
import type { Success } from '../scheduling/insert/outcome.js';
import type { Solution } from '../scheduling/model/solution.js';
import { stopsWithin } from '../solving/time-limit.js';
import { makeConcessions } from './concessions.js';
import { seconds } from './input-error.js';
import type { Inserted } from './insertion-types.js';
import type { NamedSchedule } from './named-schedule.js';
import { writeMoves } from './results.js';

export function stopsAfter(timeLimit = 1): ReturnType<typeof stopsWithin> {
  return stopsWithin(seconds(timeLimit));
}

/** Before the outcome is kept. */
export function writeOutcome(
  named: NamedSchedule,
  { status, solution, addedDelay, lowerBound = 0n }: Success,
): Inserted {
  return { status, moves: writeMoves(named, solution), addedDelay: Number(addedDelay), lowerBound: Number(lowerBound) };
}

/** Before the outcome is kept. */
export function newlyPlaced({ schedule }: NamedSchedule, { solution }: Success): Solution {
  return new Map([...solution].filter(([id]) => !schedule.isPlaced(id)));
}

export function keepOutcome(named: NamedSchedule, { solution }: Success, concessions: readonly Concession[]): void {
  makeConcessions(named, concessions);
  for (const [id, placement] of solution) named.place(id, placement);
  named.remove(concessions.flatMap((each) => (each.kind === 'drop' && !solution.has(each.task) ? each.task : [])));
  // Another member for a task that cannot move may leave something stuck.
  if (concessions.length > 0) named.findViolations();
}
