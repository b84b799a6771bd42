import type { ResourceId } from '../model/resource.js';
import type { TaskId } from '../model/task.js';
import type { Range } from '../model/time.js';
import type { Schedule } from '../occupancy/schedule.js';

/** What a search may do with a task. A part that has started, or is blocked, stays whatever its task's role. */
export type Role =
  /** It stays where it is. */
  | 'fixed'
  /** Its parts may only go later, and it keeps its members. It joins the search when something meets it. */
  | 'postponed'
  /** It may go anywhere in its window, with any members. Where the lanes have it does not matter. */
  | 'free'
  /** The search takes no account of it. */
  | 'absent';

/** Insertion, repair, planning and proofs differ only in this, and in which costs they cap. */
export interface Scope {
  /** The tasks that are in the search from the start: every free one, and each that may break a rule where it stands. */
  readonly roots: readonly TaskId[];
  roleOf(id: TaskId): Role;
  /** In place of the starts that its role allows a part, or undefined. Its deadline still holds. */
  startsOf?(id: TaskId, part: number): Range | undefined;
  /** Members that a free task must keep, by choice. */
  membersOf?(id: TaskId): readonly (ResourceId | undefined)[] | undefined;
  /** Whether nothing but its terms tells a task from one with the same steps. It is so unless this says otherwise. */
  isAnonymous?(id: TaskId): boolean;
  /** Deadlines may be missed, at a cost. */
  readonly softDeadlines?: boolean;
}

/** For placing some tasks round all the others. */
export function placingOnly(schedule: Schedule, ids: readonly TaskId[]): Scope {
  const free = new Set(ids);
  return { roots: ids, roleOf: (id) => (free.has(id) ? 'free' : schedule.isPlaced(id) ? 'fixed' : 'absent') };
}
