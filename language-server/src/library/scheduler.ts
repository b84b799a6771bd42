import { Slack } from '../scheduling/explain/slack.js';
import { Stopwatch } from '../solving/time-limit.js';
import { writeAgenda } from './agenda.js';
import { recordEnd, recordStart } from './history.js';
import type { ClosedInput, PlacedTask, SchedulerOptions, TaskInput } from './input.js';
import { InputError, whole } from './input-error.js';
import { insertGroup, insertTask } from './insertion.js';
import type { GroupInsertion, Insertion, InsertOptions, Offer, Repair, RepairOptions } from './insertion-types.js';
import { load, loadAsGiven } from './load.js';
import { NamedSchedule } from './named-schedule.js';
import { PlanCall } from './plan-call.js';
import type { Planning, PlanOptions } from './plan-types.js';
import { readClosed } from './read-closed.js';
import { findOffers, repairSchedule } from './repair.js';
import type { AgendaStep, Placement, Violation } from './result-types.js';
import { writePlacement, writeTasks } from './results.js';
import { writeViolations } from './violations.js';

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

  /** Adds tasks where they stand: all of them, or none if one is malformed or, without `allowViolations`, breaks a rule. */
  load(tasks: Iterable<PlacedTask>, options: { readonly allowViolations?: boolean } = {}): void {
    const inputs = [...tasks];
    this.named.admit(inputs, (ids) => (options.allowViolations ? loadAsGiven : load)(this.named, ids, inputs));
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
   * names returned, once their cleanups are over and no move could break their links. `keep` drops none, since a last
   * run may be overrunning.
   */
  advance(now: number, options: { readonly keep?: boolean } = {}): string[] {
    this.named.schedule.now = whole(now, 'now', this.now);
    if (!options.keep) return this.named.dropExpired();
    this.named.refresh();
    return [];
  }

  /** Records when a run really ended, whatever that breaks. Runs count from 1. A later time moves the present on. */
  recordEnd(name: string, run: number, at: number = this.now): void {
    recordEnd(this.named, name, run, at);
  }

  /** Records when the first run of a part really started, or that it is still waiting now, whatever that breaks. */
  recordStart(name: string, run: number, at: number = this.now): void {
    recordStart(this.named, name, run, at);
  }

  /** Adds a single closed period, from now unless `from` is given, whatever that breaks. */
  close(period: Omit<ClosedInput, 'from' | 'every'> & { readonly from?: number }): void {
    const input: ClosedInput = { ...period, from: period?.from ?? this.now };
    if (input.every !== undefined)
      throw new InputError('A period that recurs belongs in the `closed` of a new Scheduler.');
    this.named.close(readClosed([input], this.named.table).once);
  }

  /** The rules that the schedule breaks, in order of time. */
  violations(): Violation[] {
    return writeViolations(this.named);
  }

  /** Postpones parts until no rule is broken from now on: the least delay, then the least postponement. */
  repair(options: RepairOptions = {}): Repair {
    return repairSchedule(this.named, options, true);
  }

  /** What `repair` would do. */
  previewRepair(options: RepairOptions = {}): Repair {
    return repairSchedule(this.named, options, false);
  }

  /**
   * The smallest concessions that would allow a repair, or else the insertion of a task or group, as far as there is
   * time. There are none unless it is proved that they are needed.
   */
  concessions(inserting: Iterable<TaskInput> = [], options: Pick<RepairOptions, 'timeLimit'> = {}): Offer[] {
    return findOffers(this.named, [...inserting], options);
  }

  /** The runs by start. With `on`, those that take that resource, or any member of that choice. */
  agenda(options: { readonly on?: string } = {}): AgendaStep[] {
    return writeAgenda(this.named, options.on);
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
