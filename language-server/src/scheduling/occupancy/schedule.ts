import type { Closures } from '../model/closures.js';
import { isBroken, type Lag, lagsInto } from '../model/lag.js';
import type { Problem } from '../model/problem.js';
import { type Resource, type ResourceId, resourceAt } from '../model/resource.js';
import { type Changes, endOf, PENDING, type Placement } from '../model/solution.js';
import type { Task, TaskId, Terms } from '../model/task.js';
import type { Interval } from '../model/time.js';
import { carriedOver, differenceBetween } from './difference.js';
import type { Lane, Slot } from './lane.js';
import { Listing } from './listing.js';
import { clashes, clashingTasks } from './overlaps.js';
import { openTasks } from './standing.js';

const NONE: readonly never[] = [];

/** The paper's task table, linked to one chronological list for each resource. */
export class Schedule implements Problem {
  readonly tasks: Task[];
  readonly placements: (Placement | undefined)[];
  /** By task, the start of its first part, or `PENDING`. */
  readonly starts: number[];
  /** Likewise, the end of its last. */
  private readonly ends: number[];
  readonly resources: readonly Resource[];
  readonly closures: Closures | undefined;
  now: number;
  /** The tasks that take a unit which is not free, or run in a closed period. Empty in a legal schedule. */
  readonly clashing = new Set<TaskId>();
  /** Those, and the tasks at either end of a wait or a link that is outside its range. */
  readonly violating = new Set<TaskId>();
  /** Those of them that break a rule, from `now` on, with a part that can move. Searches work round the rest. */
  readonly mendable = new Set<TaskId>();
  /** By task, those that have a link to it. */
  private readonly followers = new Map<TaskId, Set<TaskId>>();
  /** How many tasks the paper's model cannot state. */
  private beyondPaper: number;
  private relistsOverOthers = false;
  private ownListing: Listing | undefined = undefined;

  /**
   * A `superseded` schedule that is much the same gives up its slots, which spares a large one making them again. It
   * stays whole, and makes others if it is asked. But a slot that was taken from it before is no longer its own.
   */
  constructor(problem: Problem, superseded?: Schedule) {
    this.tasks = [...problem.tasks];
    this.placements = [...problem.placements];
    this.now = problem.now;
    this.resources = problem.resources;
    this.closures = problem.closures;
    const difference = superseded?.ownListing && differenceBetween(superseded, this);
    const startOf = (id: TaskId): number => this.placements[id]?.starts[0] ?? PENDING;
    if (superseded === undefined || difference === undefined) {
      this.starts = this.tasks.map((_, id) => startOf(id));
      this.ends = this.tasks.map((_, id) => this.placedEnd(id));
      this.beyondPaper = this.countBeyondPaper(this.tasks.keys());
    } else {
      this.starts = carriedOver(superseded.starts, difference, startOf);
      this.ends = carriedOver(superseded.ends, difference, (id) => this.placedEnd(id));
      this.beyondPaper =
        superseded.beyondPaper - superseded.countBeyondPaper(difference.gone) + this.countBeyondPaper(difference.added);
      [this.ownListing, superseded.ownListing] = [superseded.ownListing, undefined];
      this.listing.follow(this, difference);
    }
    if (!this.isPaperModel) for (let id = 0; id < this.tasks.length; id++) this.enterLinks(id);
    const isClear = superseded?.clashing.size === 0 && difference?.added.every((id) => !clashes(this, id));
    this.findViolations(isClear ? NONE : clashingTasks(this));
  }

  private get listing(): Listing {
    this.ownListing ??= new Listing(this);
    return this.ownListing;
  }

  /** By task, the entries of its uses in the lanes. A use of no length has none. */
  get slots(): readonly (readonly Slot[])[] {
    return this.listing.slots;
  }

  get lanes(): readonly Lane[] {
    return this.listing.lanes;
  }

  /** A new schedule, which differs in these. */
  with(changes: Partial<Problem>): Schedule {
    const { tasks, placements, now, resources, closures } = this;
    return new Schedule({ tasks, placements, now, resources, closures, ...changes });
  }

  /** The same lanes and tasks, not a copy of them, under other closures. */
  seenWith(closures: Closures | undefined): Schedule {
    return Object.assign(Object.create(Schedule.prototype), this, { closures, ownListing: this.listing });
  }

  /** Whether every task is one part, with no choice or link, and takes just one plain machine for each run. */
  get isPaperModel(): boolean {
    return this.beyondPaper === 0;
  }

  get compareSlots(): (a: Slot, b: Slot) => number {
    return this.listing.compare;
  }

  compareRanks(a: TaskId, b: TaskId): number {
    return this.starts[a] - this.starts[b] || a - b;
  }

  resource(id: ResourceId): Resource {
    return resourceAt(this.resources, id);
  }

  isPool(resource: ResourceId): boolean {
    return this.resource(resource).capacity > 1;
  }

  lane(resource: ResourceId): Lane {
    return this.listing.lane(resource);
  }

  isPlaced(id: TaskId): boolean {
    return this.starts[id] !== PENDING;
  }

  /** A part cannot move once it has started, nor can any of a blocked task. A pending task has no such part. */
  isFixed(id: TaskId, part: number): boolean {
    const placement = this.placements[id];
    return placement !== undefined && (this.tasks[id].blocked || placement.starts[part] < this.now);
  }

  /** Whether the task's start cannot move. Its later parts may. */
  isBlocked(id: TaskId): boolean {
    return this.starts[id] < this.now || (this.tasks[id].blocked && this.starts[id] !== PENDING);
  }

  /** -1 if none can move. */
  firstMovablePart(id: TaskId): number {
    return this.tasks[id].parts.findIndex((_, part) => !this.isFixed(id, part));
  }

  /** Whether one start places the task, and nothing ties it to another: the paper's kind of task. */
  isRigid(id: TaskId): boolean {
    const { parts, choices } = this.tasks[id];
    return parts.length === 1 && choices.length === 0 && !this.isLinked(id);
  }

  isLinked(id: TaskId): boolean {
    return this.tasks[id].links.length > 0 || (this.followers.size > 0 && this.followers.has(id));
  }

  /** `PENDING` for a task that is not placed. */
  endOf(id: TaskId): number {
    return this.ends[id];
  }

  earliestStart(id: TaskId): number {
    return Math.max(this.now, this.tasks[id].release);
  }

  /** With every wait at its shortest. */
  latestStart(id: TaskId): number {
    return this.tasks[id].deadline - this.tasks[id].length;
  }

  /** The placed tasks that start before their release or end after their deadline, with a part that can move. */
  outsideWindows(): TaskId[] {
    const { tasks, starts, ends } = this;
    return this.missingWindows().filter(
      (id) =>
        (starts[id] < tasks[id].release && !this.isFixed(id, 0)) ||
        (ends[id] > tasks[id].deadline && !this.isFixed(id, tasks[id].parts.length - 1)),
    );
  }

  /** Those, and the ones that cannot help it. */
  missingWindows(): TaskId[] {
    const { tasks, starts, ends } = this;
    const missing: TaskId[] = [];
    for (let id = 0; id < tasks.length; id++)
      if (this.isPlaced(id) && (starts[id] < tasks[id].release || ends[id] > tasks[id].deadline)) missing.push(id);
    return missing;
  }

  /** Its waits that stretch, and the links to and from it. */
  lagsOf(id: TaskId): readonly Lag[] {
    if (this.tasks[id].parts.length === 1 && !this.isLinked(id)) return NONE;
    const lags = lagsInto(this.tasks, id);
    for (const follower of this.followers.get(id) ?? NONE) {
      if (follower !== id) lags.push(...lagsInto(this.tasks, follower).filter(({ from }) => from === id));
    }
    return lags;
  }

  /** The task, and all that links tie to it by way of tasks that pass the test, in the order of the table. */
  linkedTo(id: TaskId, passes: (other: TaskId) => boolean): TaskId[] {
    if (!this.isLinked(id)) return [id];
    const group = new Set([id]);
    for (const member of group) {
      for (const { after } of this.tasks[member].links) if (passes(after)) group.add(after);
      for (const follower of this.followers.get(member) ?? NONE) if (passes(follower)) group.add(follower);
    }
    return [...group].sort((a, b) => a - b);
  }

  /** The pending tasks that are inserted together with this one. */
  groupOf(id: TaskId): TaskId[] {
    return this.linkedTo(id, (other) => !this.isPlaced(other));
  }

  /** The first period of the resource, or of `ALL_RESOURCES`, that overlaps an interval. */
  closureIn(resource: ResourceId, start: number, end: number): Interval | undefined {
    const closed = this.closures?.next(resource, start);
    return closed !== undefined && closed.start < end ? closed : undefined;
  }

  /** No slot of the resource before this one ends after `time`. */
  firstSlotFrom(resource: ResourceId, time: number): Slot | undefined {
    const lane = this.lane(resource);
    // Where slots overlap, a long one may hide behind short ones that start after it.
    if (this.clashing.size === 0 && !this.relistsOverOthers && !this.isPool(resource))
      return lane.firstEndingAfter(time);
    return lane.firstEndingAfter(time - lane.longest);
  }

  /** The slots of a resource that overlap the interval, in order. */
  slotsIn(resource: ResourceId, start: number, end: number): Slot[] {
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

  /** Enters a task as pending, or gives one that is there other terms. */
  setTask(id: TaskId, task: Task): void {
    for (const { after } of this.tasks[id]?.links ?? NONE) {
      this.followers.get(after)?.delete(id);
      if (this.followers.get(after)?.size === 0) this.followers.delete(after);
    }
    if (id in this.tasks && !this.isPaperTask(this.tasks[id])) this.beyondPaper--;
    if (!this.isPaperTask(task)) this.beyondPaper++;
    this.tasks[id] = task;
    this.enterLinks(id);
    if (this.placements[id] === undefined) this.place(id, undefined);
    else this.ends[id] = this.placedEnd(id);
  }

  /** Makes changes that break no further rule. */
  apply(changes: Changes): void {
    for (const [id, placement] of changes) this.place(id, placement);
    if (this.violating.size > 0) this.findViolations();
  }

  /** Places, moves or unplaces one task. The caller answers for the rules. */
  place(id: TaskId, placement: Placement | undefined): void {
    this.placements[id] = placement;
    this.starts[id] = placement?.starts[0] ?? PENDING;
    this.ends[id] = this.placedEnd(id);
    this.relist(id, placement);
  }

  /** Moves a task in the lanes alone, so that it keeps its rank. `relist(id, placements[id])` takes that back. */
  relist(id: TaskId, placement: Placement | undefined): void {
    this.listing.relist(id, placement);
  }

  /** Runs an action that may `relist` a task on top of others, and looks for slots through `firstSlotFrom` alone. */
  overlapping<T>(action: () => T): T {
    this.relistsOverOthers = true;
    try {
      return action();
    } finally {
      this.relistsOverOthers = false;
    }
  }

  /** Runs `action` after changes that break no further rule, and then takes them back. */
  supposing<T>(changes: Changes, action: () => T): T {
    const old = Array.from(changes.keys(), (id) => [id, this.placements[id]] as const);
    const wasLegal = this.violating.size === 0;
    this.apply(changes);
    try {
      return action();
    } finally {
      for (const [id, placement] of old) this.place(id, placement);
      if (!wasLegal) this.findViolations();
    }
  }

  /** Runs `action` with other terms for one task, and then puts the old ones back. */
  supposingTerms<T>(id: TaskId, terms: Partial<Omit<Terms, 'links'>>, action: () => T): T {
    const task = this.tasks[id];
    this.tasks[id] = { ...task, ...terms };
    try {
      return action();
    } finally {
      this.tasks[id] = task;
    }
  }

  /** Looks through the whole schedule, unless the tasks that clash are known. */
  findViolations(known: readonly TaskId[] = clashingTasks(this)): void {
    const { clashing, violating, tasks } = this;
    clashing.clear();
    violating.clear();
    for (const id of known) {
      clashing.add(id);
      violating.add(id);
    }
    for (let id = 0; id < tasks.length && !this.isPaperModel; id++) {
      if (tasks[id].links.length === 0 && tasks[id].parts.length === 1) continue;
      for (const lag of lagsInto(tasks, id)) if (isBroken(this, lag)) violating.add(lag.from).add(id);
    }
    this.mendable.clear();
    for (const id of openTasks(this)) this.mendable.add(id);
  }

  private placedEnd(id: TaskId): number {
    const placement = this.placements[id];
    return placement === undefined ? PENDING : endOf(this.tasks[id], placement);
  }

  private countBeyondPaper(ids: Iterable<TaskId>): number {
    let count = 0;
    for (const id of ids) if (!this.isPaperTask(this.tasks[id])) count++;
    return count;
  }

  private isPaperTask({ parts, choices, links, runs, uses }: Task): boolean {
    if (parts.length > 1 || choices.length > 0 || links.length > 0 || uses.length !== runs.length) return false;
    return uses.every(({ isRun, amount, resource }) => isRun && amount === 1 && !this.isPool(resource));
  }

  private enterLinks(id: TaskId): void {
    for (const { after } of this.tasks[id].links) {
      this.followers.set(after, (this.followers.get(after) ?? new Set<TaskId>()).add(id));
    }
  }

  /** The slots that a task would have, not yet in any lane. */
  createSlots(id: TaskId, placement: Placement | undefined): readonly Slot[] {
    return this.listing.createSlots(id, placement);
  }
}
