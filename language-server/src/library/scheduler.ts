import { Slack } from '../scheduling/explain/slack.js';
import { Stopwatch } from '../solving/time-limit.js';
import type { PlacedTask, SchedulerOptions, TaskInput } from './input.js';
import { whole } from './input-error.js';
import { insertGroup, insertTask } from './insertion.js';
import type { GroupInsertion, Insertion, InsertOptions } from './insertion-types.js';
import { load } from './load.js';
import { NamedSchedule } from './named-schedule.js';
import { PlanCall } from './plan-call.js';
import type { Planning, PlanOptions } from './plan-types.js';
import type { Placement } from './result-types.js';
import { writePlacement, writeTasks } from './results.js';

/** A live schedule: load it once, then insert task after task as time goes by. */
export class Scheduler {
  private readonly named: NamedSchedule;

  constructor(options: SchedulerOptions = {}) {
    this.named = new NamedSchedule(options);
  }

  get now(): number {
    return this.named.schedule.now;
  }

  get size(): number {
    return this.named.ids.size;
  }

  /** The sum of `weight × max(0, end − due)` over the tasks present. */
  get delay(): number {
    return Number(this.named.delay);
  }

  /** Adds tasks where they stand: all of them, or none if one is malformed or breaks a rule. */
  load(tasks: Iterable<PlacedTask>): void {
    const inputs = [...tasks];
    this.named.admit(inputs, (ids) => load(this.named, ids, inputs));
  }

  /** Inserts a task, and postpones others as needed. After a failure, nothing has changed. */
  insert(task: TaskInput, options: InsertOptions = {}): Insertion {
    return insertTask(this.named, task, options, true);
  }

  /** What `insert` would do. */
  preview(task: TaskInput, options: InsertOptions = {}): Insertion {
    return insertTask(this.named, task, options, false);
  }

  /** Inserts tasks that links tie together: all of them, or none. */
  insertGroup(tasks: Iterable<TaskInput>, options: InsertOptions = {}): GroupInsertion {
    return insertGroup(this.named, tasks, options, true);
  }

  /** What `insertGroup` would do. */
  previewGroup(tasks: Iterable<TaskInput>, options: InsertOptions = {}): GroupInsertion {
    return insertGroup(this.named, tasks, options, false);
  }

  /** Places many tasks together, on this thread. After a failure, nothing has changed. */
  plan(tasks: Iterable<TaskInput>, options: PlanOptions = {}): Planning {
    const began = new Stopwatch();
    return this.named.admit([...tasks], (ids) => new PlanCall(this.named, ids, options, began).runHere());
  }

  /**
   * Moves the present on. Parts that have started can no longer move. Tasks that have ended are dropped, and their
   * names returned, once their cleanups are over and no move could break their links.
   */
  advance(now: number): string[] {
    this.named.schedule.now = whole(now, 'now', this.now);
    return this.named.dropExpired();
  }

  /** Takes a task out, with its cleanups and the links to and from it. Returns whether there was one. Nothing moves. */
  remove(name: string): boolean {
    const id = this.named.ids.get(name);
    if (id !== undefined) this.named.remove([id]);
    return id !== undefined;
  }

  startOf(name: string): number | undefined {
    return this.placementOf(name)?.start;
  }

  placementOf(name: string): Placement | undefined {
    const id = this.named.ids.get(name);
    const placement = id === undefined ? undefined : this.named.schedule.placements[id];
    return placement && writePlacement(this.named, placement);
  }

  /** The tasks present, in the order in which they came, as `load` takes them. */
  tasks(): PlacedTask[] {
    return writeTasks(this.named);
  }

  /** By name, how far the first part that can move can be postponed while it pushes what is behind it; Infinity for no limit. */
  maxPostponements(): Map<string, number> {
    const { amounts } = new Slack(this.named.schedule);
    return new Map(Array.from(this.named.ids, ([name, id]) => [name, amounts[id]]));
  }
}
