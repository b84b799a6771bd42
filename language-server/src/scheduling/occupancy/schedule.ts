import { type Closures, type Interval, PENDING, type Task, type TaskId } from '../model/task.js';
import { Lane, Slot } from './lane.js';

/** A schedule as plain data. */
export interface Problem {
  readonly tasks: readonly Task[];
  /** By task; `PENDING` for one that is not placed. */
  readonly starts: readonly number[];
  readonly now: number;
}

const NO_SLOTS: readonly Slot[] = [];

/** The paper's task table, linked to one chronological list for each resource. */
export class Schedule implements Problem {
  readonly tasks: Task[];
  readonly starts: number[];
  /** By task, its runs' entries in the lanes. */
  readonly slots: (readonly Slot[])[];
  readonly lanes: Lane[] = [];
  now: number;
  /** The tasks that overlap another task or a closed period. Empty in a legal schedule. */
  readonly tangled = new Set<TaskId>();

  constructor(
    problem: Problem,
    readonly closures?: Closures,
  ) {
    this.tasks = [...problem.tasks];
    this.starts = [...problem.starts];
    this.now = problem.now;
    this.slots = this.tasks.map((_, id) => this.createSlots(id, this.starts[id]));
    for (const slot of this.slots.flat().sort(this.compareSlots)) this.lane(slot.resource).insert(slot);
    this.findTangled();
  }

  /** By start, then by the rank of the task: its own start, then its place in the table. */
  readonly compareSlots = (a: Slot, b: Slot): number => a.start - b.start || this.compareRanks(a.task, b.task);

  compareRanks(a: TaskId, b: TaskId): number {
    return this.starts[a] - this.starts[b] || a - b;
  }

  lane(resource: number): Lane {
    while (this.lanes.length <= resource) this.lanes.push(new Lane(this.compareSlots));
    return this.lanes[resource];
  }

  isPlaced(id: TaskId): boolean {
    return this.starts[id] !== PENDING;
  }

  /** A task that has started is blocked too. A pending one is not, until it is placed. */
  isBlocked(id: TaskId): boolean {
    return this.starts[id] < this.now || (this.tasks[id].blocked && this.starts[id] !== PENDING);
  }

  earliestStart(id: TaskId): number {
    return Math.max(this.now, this.tasks[id].release);
  }

  latestStart(id: TaskId): number {
    return this.tasks[id].deadline - this.tasks[id].length;
  }

  /** The first closed period that a run from `start` to `end` would overlap. */
  closureIn(resource: number, start: number, end: number): Interval | undefined {
    const closed = this.closures?.next(resource, start);
    return closed !== undefined && closed.start < end ? closed : undefined;
  }

  /** No slot of the resource before this one ends after `time`. */
  firstSlotFrom(resource: number, time: number): Slot | undefined {
    const lane = this.lane(resource);
    // Where slots overlap, a long one may hide behind short ones that start after it.
    return lane.firstEndingAfter(this.tangled.size > 0 ? time - lane.longest : time);
  }

  /** The slots of a resource that overlap the interval, in order. */
  slotsIn(resource: number, start: number, end: number): Slot[] {
    const found: Slot[] = [];
    for (let slot = this.firstSlotFrom(resource, start); slot !== undefined && slot.start < end; slot = slot.next) {
      if (slot.end > start) found.push(slot);
    }
    return found;
  }

  /** From this time on nothing is placed, and only recurring closed periods remain. */
  steadyFrom(): number {
    let time = Math.max(this.now, this.closures?.steadyFrom ?? this.now);
    for (const { last, longest } of this.lanes) time = Math.max(time, (last?.start ?? -Infinity) + longest);
    return time;
  }

  /** Sets the starts of a legal outcome, after which nothing overlaps. */
  apply(starts: ReadonlyMap<TaskId, number>): void {
    for (const [id, start] of starts) this.place(id, start);
    if (this.tangled.size > 0) this.tangled.clear();
  }

  /** Places, moves or unplaces one task. The caller answers for overlaps. */
  place(id: TaskId, start: number): void {
    this.starts[id] = start;
    this.relist(id, start);
  }

  /**
   * Moves a task in the lanes alone, so that it keeps its rank.
   * An algorithm that tries a move this way calls `relist(id)` to take it back.
   */
  relist(id: TaskId, start = this.starts[id]): void {
    for (const slot of this.slots[id] ?? NO_SLOTS) this.lanes[slot.resource].remove(slot);
    this.slots[id] = this.createSlots(id, start);
    for (const slot of this.slots[id]) this.lane(slot.resource).insert(slot);
  }

  /** Runs `action` with other starts, which must add no overlap, and then puts the old ones back. */
  supposing<T>(starts: ReadonlyMap<TaskId, number>, action: () => T): T {
    const old = new Map(Array.from(starts.keys(), (id) => [id, this.starts[id]]));
    const tangled = [...this.tangled];
    this.apply(starts);
    if (tangled.length > 0) this.findTangled();
    try {
      return action();
    } finally {
      this.apply(old);
      for (const task of tangled) this.tangled.add(task);
    }
  }

  /** Runs `action` with other terms for one task, and then puts the old ones back. */
  supposingTerms<T>(id: TaskId, terms: Partial<Pick<Task, 'deadline' | 'blocked'>>, action: () => T): T {
    const task = this.tasks[id];
    this.tasks[id] = { ...task, ...terms };
    try {
      return action();
    } finally {
      this.tasks[id] = task;
    }
  }

  private createSlots(id: TaskId, start: number): readonly Slot[] {
    if (start === PENDING) return NO_SLOTS;
    return this.tasks[id].runs.map(
      (run, index) => new Slot(id, index, run.resource, start + run.offset, start + run.offset + run.duration),
    );
  }

  private findTangled(): void {
    for (const lane of this.lanes) {
      let furthest: Slot | undefined;
      for (let slot = lane.first; slot !== undefined; slot = slot.next) {
        if (furthest !== undefined && slot.start < furthest.end) this.tangled.add(furthest.task).add(slot.task);
        if (furthest === undefined || slot.end > furthest.end) furthest = slot;
        if (this.closureIn(slot.resource, slot.start, slot.end)) this.tangled.add(slot.task);
      }
    }
  }
}
