import { ALGORITHMS, insert } from '../scheduling/insert/insert.js';
import { succeeded } from '../scheduling/insert/outcome.js';
import { repair } from '../scheduling/insert/repair.js';
import type { Solution } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import { checkAllLinks, checkNearLinks } from './check-links.js';
import { afterConcessions, readConcessions } from './concessions.js';
import { checkNothingIsOpen } from './faults.js';
import { checkNewTasks } from './history.js';
import type { TaskInput } from './input.js';
import { InputError, whole } from './input-error.js';
import type { GroupInsertion, Inserted, Insertion, InsertOptions, NotInserted } from './insertion-types.js';
import type { NamedSchedule } from './named-schedule.js';
import { keepOutcome, newlyPlaced, stopsAfter, writeOutcome } from './outcome.js';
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
  { algorithm = 'best', at, timeLimit, concede, repair: alsoRepair }: InsertOptions,
  keep: boolean,
  write: (placed: Solution) => Where,
): (Inserted & Where) | NotInserted {
  if (!ALGORITHMS.includes(algorithm)) throw new InputError(`The algorithm must be one of ${ALGORITHMS.join(', ')}.`);
  const repairs = alsoRepair || concede !== undefined;
  if (repairs && (algorithm !== 'best' || at !== undefined))
    throw new InputError('With `repair` or `concede`, an insertion takes no `at`, and no algorithm but best.');
  if (!repairs) checkNothingIsOpen(named, 'Repair the schedule first, or insert with `repair: true`.');
  const options = { at: at === undefined ? at : whole(at, 'at'), ...stopsAfter(timeLimit) };
  return named.admit(tasks, (ids) => {
    checkGroup(named, ids);
    checkNearLinks(named, ids);
    const concessions = readConcessions(named, concede);
    const outcome = repairs
      ? repair(afterConcessions(named, concessions), { ...options, inserting: ids[0] })
      : insert(named.schedule, ids[0], algorithm, options);
    if (!succeeded(outcome)) {
      checkAllLinks(named, ids);
      return { status: outcome.status };
    }
    const { status, ...effects } = writeOutcome(named, outcome);
    const where = write(newlyPlaced(named, outcome));
    if (keep) keepOutcome(named, outcome, concessions);
    return { status, ...where, ...effects };
  });
}

export function checkGroup(named: NamedSchedule, ids: readonly TaskId[]): void {
  if (ids.length === 0) throw new InputError('A group needs a task.');
  checkNewTasks(named, ids);
  const group = new Set(named.schedule.groupOf(ids[0]));
  const apart = ids.find((id) => !group.has(id));
  if (apart === undefined) return;
  throw new InputError(
    `No links within the group tie ${named.nameOf(apart)} to ${named.nameOf(ids[0])}. Insert them one after the other, or plan them.`,
  );
}
