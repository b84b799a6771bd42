import { ALGORITHMS, insert } from '../scheduling/insert/insert.js';
import { type Success, succeeded } from '../scheduling/insert/outcome.js';
import type { TaskId } from '../scheduling/model/task.js';
import { GRACE_SECONDS, stopAfter } from '../solving/time-limit.js';
import { checkAllLinks, checkNearLinks } from './check-links.js';
import type { TaskInput } from './input.js';
import { InputError, seconds, whole } from './input-error.js';
import type { GroupInsertion, Inserted, Insertion, InsertOptions, NotInserted } from './insertion-types.js';
import type { NamedSchedule } from './named-schedule.js';
import { writePlacement, writePlacements } from './results.js';

/** Unless `keep` is set, the schedule stays as it is. */
export function insertTask(named: NamedSchedule, task: TaskInput, options: InsertOptions, keep: boolean): Insertion {
  return search(named, [task], options, keep, ([[, placement]]) => writePlacement(named, placement));
}

export function insertGroup(
  named: NamedSchedule,
  tasks: Iterable<TaskInput>,
  options: InsertOptions,
  keep: boolean,
): GroupInsertion {
  return search(named, [...tasks], options, keep, (placed) => writePlacements(named, placed));
}

function search<Where>(
  named: NamedSchedule,
  tasks: readonly TaskInput[],
  { algorithm = 'best', at, timeLimit = 1 }: InsertOptions,
  keep: boolean,
  write: (placed: Success['solution']) => Where,
): (Inserted & Where) | NotInserted {
  if (!ALGORITHMS.includes(algorithm)) throw new InputError(`The algorithm must be one of ${ALGORITHMS.join(', ')}.`);
  const options = {
    at: at === undefined ? at : whole(at, 'at'),
    shouldStop: stopAfter(seconds(timeLimit)),
    mustStop: stopAfter(timeLimit + GRACE_SECONDS),
  };
  const { schedule } = named;
  return named.admit(tasks, (ids) => {
    checkIsGroup(named, ids);
    checkNearLinks(named, ids);
    const outcome = insert(schedule, ids[0], algorithm, options);
    if (!succeeded(outcome)) {
      checkAllLinks(named, ids);
      return { status: outcome.status };
    }
    const { status, solution, addedDelay, lowerBound = 0n } = outcome;
    const where = write(new Map([...solution].filter(([id]) => !schedule.isPlaced(id))));
    const moves = [...solution]
      .filter(([id]) => schedule.isPlaced(id))
      .map(([id, { starts }]) => ({
        name: named.nameOf(id),
        from: schedule.starts[id],
        to: starts[0],
        parts: [...starts],
      }));
    if (keep) for (const [id, placement] of solution) named.place(id, placement);
    return { status, ...where, moves, addedDelay: Number(addedDelay), lowerBound: Number(lowerBound) };
  });
}

function checkIsGroup(named: NamedSchedule, ids: readonly TaskId[]): void {
  if (ids.length === 0) throw new InputError('A group needs a task.');
  const group = new Set(named.schedule.groupOf(ids[0]));
  const apart = ids.find((id) => !group.has(id));
  if (apart === undefined) return;
  throw new InputError(
    `No links within the group tie ${named.nameOf(apart)} to ${named.nameOf(ids[0])}. Insert them one after the other, or plan them.`,
  );
}
