import type { Task, TaskId } from '../model/task.js';
import type { Slot } from '../occupancy/lane.js';
import type { Schedule } from '../occupancy/schedule.js';
import { Openings } from './openings.js';

export const NO_ARC = -1;

const MOST_STEPS = 2000;

/** A task as the search sees it. Only tasks that the search comes near get one. */
export class Mover {
  readonly task: Task;
  readonly pending: boolean;
  /** Where it stands before the search: its `at`, or for a pending task its earliest start. */
  readonly origin: number;
  readonly latest: number;
  /** The last start at which it is not late. */
  readonly punctual: number;
  readonly weight: number;
  readonly length: number;
  /** Triples (resource, start, end) for its runs, sorted, so that two tasks compare in one pass. */
  readonly shape: number[] = [];
  /** By run of `shape`, a slot near where that run was last looked up. */
  readonly fingers: (Slot | undefined)[] = [];
  readonly openings: Openings;

  start: number;
  /** Left out of the present search, whose objective it cannot affect. */
  ignored = false;
  /** Its slots in the lanes no longer say where it is. */
  lifted = false;
  firstArc = NO_ARC;
  /** How much it has been to blame for dead ends, the recent ones counting most. */
  blame = 0;
  /** Scratch space for the network and the conflict list. */
  path = 0;
  changed = 0;
  seen = 0;

  /** `at` fixes the start of a pending task. */
  constructor(
    schedule: Schedule,
    readonly id: TaskId,
    at?: number,
  ) {
    const task = schedule.tasks[id];
    this.task = task;
    this.pending = !schedule.isPlaced(id);
    this.origin = at ?? (this.pending ? schedule.earliestStart(id) : schedule.starts[id]);
    this.start = this.origin;
    // A placed task that already misses its deadline may stay, but go no further.
    const latest = this.pending ? schedule.latestStart(id) : Math.max(this.origin, schedule.latestStart(id));
    this.latest = at ?? (schedule.isBlocked(id) ? this.origin : latest);
    this.punctual = task.due - task.length;
    this.weight = task.weight;
    this.length = task.length;
    this.openings = new Openings(schedule, id, this.latest);
    const oneResource = task.runs.every((run) => run.resource === task.runs[0].resource);
    for (const run of oneResource ? task.runs : task.runs.toSorted((a, b) => a.resource - b.resource)) {
      this.shape.push(run.resource, run.offset, run.offset + run.duration);
      this.fingers.push(undefined);
    }
  }
}

/**
 * The least gap from `gap` on, between the starts of `first` and `second`, at which none of their runs overlap.
 * For tasks of very many runs it may stop short of that, but is more than `gap` whenever they overlap.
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

/**
 * Whether some best outcome starts `first` before `second`. That holds for two tasks of one shape and weight when
 * `first` is no later in any bound: were they the other way round, swapping them would cost nothing.
 */
export function precedes(first: Mover, second: Mover): boolean {
  if (first.length !== second.length || first.weight !== second.weight || first.pending !== second.pending)
    return false;
  if (first.punctual > second.punctual || first.latest > second.latest) return false;
  if ((first.origin - second.origin || first.punctual - second.punctual || first.id - second.id) > 0) return false;
  return (
    first.shape.length === second.shape.length && first.shape.every((value, index) => value === second.shape[index])
  );
}
