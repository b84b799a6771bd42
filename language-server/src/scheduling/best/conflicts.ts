import type { TaskId } from '../model/task.js';
import type { Lane, Slot } from '../occupancy/lane.js';
import { clearance, type Mover, precedes } from './mover.js';
import type { Network } from './network.js';

/** Two tasks that overlap, and the two ways out. A way that is known to be needless has an infinite gap. */
export class Conflict {
  previous: Conflict = this;
  next: Conflict = this;
  first!: Mover;
  second!: Mover;
  /** `second` starts at least this long after `first`, */
  forward = 0;
  /** or `first` at least this long after `second`. */
  backward = 0;
}

export class ConflictsMark {
  log = 0;
  created = 0;
  lifted = 0;
}

/** Slots to walk from a finger before the lane's index is quicker. */
const LONGEST_WALK = 12;

/** Every pair of tasks that overlaps now, kept up to date as starts rise, and undone as the search backs up. */
export class Conflicts {
  /** The head of a ring of conflicts, and not one itself. */
  readonly ring = new Conflict();
  /** The first `liftedCount` are the tasks that the lanes no longer describe. */
  readonly lifted: Mover[] = [];
  liftedCount = 0;
  /** Grows with the runs and tasks that are looked at, for whoever watches the time. */
  work = 0;
  private readonly pool: Conflict[] = [];
  private created = 0;
  /** Each link and unlink. A conflict that is out of the ring remembers its place in it. */
  private readonly log: Conflict[] = [];
  private logSize = 0;
  private stamp = 0;

  constructor(
    private readonly network: Network,
    private readonly moverOf: (id: TaskId) => Mover,
  ) {}

  mark(mark: ConflictsMark): void {
    mark.log = this.logSize;
    mark.created = this.created;
    mark.lifted = this.liftedCount;
  }

  undo(mark: ConflictsMark): void {
    while (this.logSize > mark.log) toggle(this.log[--this.logSize]);
    while (this.liftedCount > mark.lifted) this.lifted[--this.liftedCount].lifted = false;
    this.created = mark.created;
  }

  /** Takes in the tasks on the network's trail from `from` on. */
  update(from: number): void {
    const { trail, trailSize } = this.network;
    const changed = ++this.stamp;
    for (let index = from; index < trailSize; index++) {
      const mover = trail[index];
      mover.changed = changed;
      if (!mover.lifted) this.lifted[this.liftedCount++] = mover;
      mover.lifted = true;
    }
    for (let conflict = this.ring.next; conflict !== this.ring; conflict = conflict.next) {
      if (conflict.first.changed === changed || conflict.second.changed === changed) this.record(conflict);
    }
    for (let index = from; index < trailSize; index++) {
      const mover = trail[index];
      if (mover.changed !== changed) continue;
      // A pair of changed tasks is looked at once, when the later of the two is.
      mover.changed = 0;
      this.work += (this.liftedCount + mover.shape.length) >> 4;
      this.findAmongLifted(mover, changed);
      this.findInLanes(mover);
    }
  }

  private findAmongLifted(mover: Mover, changed: number): void {
    const { start } = mover;
    const end = start + mover.length;
    for (let index = 0; index < this.liftedCount; index++) {
      const other = this.lifted[index];
      if (other.start < end && other.start + other.length > start && other !== mover && other.changed !== changed) {
        this.addIfOverlapping(mover, other);
      }
    }
  }

  private findInLanes(mover: Mover): void {
    const { schedule } = this.network;
    const { shape, fingers } = mover;
    const seen = ++this.stamp;
    for (let run = 0; run < fingers.length; run++) {
      const lane = schedule.lanes[shape[3 * run]];
      const start = mover.start + shape[3 * run + 1];
      const end = mover.start + shape[3 * run + 2];
      let slot = seek(lane, fingers[run], schedule.tangled.size > 0 ? start - lane.longest : start);
      fingers[run] = slot ?? lane.last;
      for (; slot !== undefined && slot.start < end; slot = slot.next) {
        const other = this.moverOf(slot.task);
        if (other.lifted || other.ignored || other.seen === seen) continue;
        other.seen = seen;
        this.addIfOverlapping(mover, other);
      }
    }
  }

  private addIfOverlapping(first: Mover, second: Mover): void {
    const gap = second.start - first.start;
    this.work += second.shape.length >> 5;
    const forward = clearance(first.shape, second.shape, gap);
    if (forward === gap) return;
    const backward = clearance(second.shape, first.shape, -gap);
    if (this.created === this.pool.length) this.pool.push(new Conflict());
    const conflict = this.pool[this.created++];
    conflict.first = first;
    conflict.second = second;
    conflict.forward = forward > 0 && precedes(second, first) ? Infinity : forward;
    conflict.backward = backward > 0 && precedes(first, second) ? Infinity : backward;
    conflict.previous = this.ring;
    conflict.next = this.ring.next;
    this.record(conflict);
  }

  private record(conflict: Conflict): void {
    this.log[this.logSize++] = conflict;
    toggle(conflict);
  }
}

function toggle(conflict: Conflict): void {
  const { previous, next } = conflict;
  const linked = previous.next === conflict;
  previous.next = linked ? next : conflict;
  next.previous = linked ? previous : conflict;
}

/** `lane.firstEndingAfter(time)`, which is usually a step or two from the last answer. */
function seek(lane: Lane, finger: Slot | undefined, time: number): Slot | undefined {
  let slot = finger?.page === undefined ? undefined : finger;
  for (let left = LONGEST_WALK; slot !== undefined && left > 0; left--) {
    if (slot.end <= time) slot = slot.next;
    else if (slot.previous !== undefined && slot.previous.end > time) slot = slot.previous;
    else return slot;
  }
  return lane.firstEndingAfter(time);
}
