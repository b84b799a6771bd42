import { Slack } from '../scheduling/explain/slack.js';
import { ALGORITHMS, type Algorithm, insert } from '../scheduling/insert/insert.js';
import { type Outcome, succeeded } from '../scheduling/insert/outcome.js';

import { GRACE_SECONDS, stopAfter } from '../solving/time-limit.js';
import { InputError, type PlacedTask, type SchedulerOptions, seconds, type TaskInput, whole } from './input.js';
import type { Planning, PlanOptions } from './plan-types.js';
import { planInto } from './planning.js';
import { type Member, Roster } from './roster.js';

export interface InsertOptions {
  /** `best` unless given. */
  readonly algorithm?: Algorithm;
  /** Try this start alone. */
  readonly at?: number;
  /** In seconds; 1 unless given. */
  readonly timeLimit?: number;
}

export interface Move {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

export type Insertion =
  | {
      /** `optimal` is proved. */
      readonly status: 'optimal' | 'feasible';
      readonly start: number;
      /** The other tasks that were postponed. */
      readonly moves: readonly Move[];
      readonly addedDelay: number;
      /** It is proved that no insertion adds less delay. */
      readonly lowerBound: number;
    }
  | {
      /** `infeasible` is proved. */
      readonly status: 'infeasible' | 'not-found';
    };

/** A live schedule: load it once, then insert task after task as time goes by. */
export class Scheduler {
  private readonly roster: Roster;

  constructor(options: SchedulerOptions = {}) {
    this.roster = new Roster(options);
  }

  get now(): number {
    return this.roster.schedule.now;
  }

  get size(): number {
    return this.roster.byName.size;
  }

  /** The sum of `weight × max(0, end − due)` over the tasks present. */
  get delay(): number {
    return Number(this.roster.delay);
  }

  /** Adds tasks where they stand: all of them, or none if one is malformed, overlaps or is outside its window. */
  load(tasks: Iterable<PlacedTask>): void {
    this.roster.load(tasks);
  }

  /** Inserts a task, and postpones others as needed. After a failure, nothing has changed. */
  insert(task: TaskInput, options: InsertOptions = {}): Insertion {
    return this.search(task, options, true);
  }

  /** What `insert` would do. */
  preview(task: TaskInput, options: InsertOptions = {}): Insertion {
    return this.search(task, options, false);
  }

  /** Places many tasks together, on this thread. After a failure, nothing has changed. */
  plan(tasks: Iterable<TaskInput>, options: PlanOptions = {}): Planning {
    return planInto(this.roster, tasks, options);
  }

  /** Moves the present on. Tasks that have started can no longer move. Those that have ended are dropped, and their names returned. */
  advance(now: number): string[] {
    this.roster.schedule.now = whole(now, 'now', this.now);
    return this.roster.dropFinished();
  }

  /** Returns whether there was such a task. No other task moves. */
  remove(name: string): boolean {
    const member = this.roster.byName.get(name);
    if (member !== undefined) this.roster.remove(member);
    return member !== undefined;
  }

  startOf(name: string): number | undefined {
    const member = this.roster.byName.get(name);
    return member && this.roster.schedule.starts[member.id];
  }

  /** The tasks present, in the order in which they came, as `load` takes them. */
  tasks(): PlacedTask[] {
    return Array.from(this.roster.byName.values(), ({ id, input }) => ({
      ...input,
      at: this.roster.schedule.starts[id],
    }));
  }

  /** By name, how far each task can be postponed while it pushes those behind it; Infinity for no limit. */
  maxPostponements(): Map<string, number> {
    const { amounts } = new Slack(this.roster.schedule);
    return new Map(Array.from(this.roster.byName, ([name, { id }]) => [name, amounts[id]]));
  }

  private search(task: TaskInput, { algorithm = 'best', at, timeLimit = 1 }: InsertOptions, keep: boolean): Insertion {
    if (!ALGORITHMS.includes(algorithm)) throw new InputError(`The algorithm must be one of ${ALGORITHMS.join(', ')}.`);

    const options = {
      at: at === undefined ? at : whole(at, 'at'),
      shouldStop: stopAfter(seconds(timeLimit)),
      mustStop: stopAfter(timeLimit + GRACE_SECONDS),
    };
    const { roster } = this;
    const member = roster.add(task);
    const outcome = insert(roster.schedule, member.id, algorithm, options);
    const insertion = this.describe(member, outcome);
    if (keep && succeeded(outcome)) for (const [id, placement] of outcome.solution) roster.place(id, placement);
    else roster.remove(member);
    return insertion;
  }

  private describe(member: Member, outcome: Outcome): Insertion {
    if (!succeeded(outcome)) return { status: outcome.status };
    const { roster } = this;
    const moves: Move[] = [];
    let start = 0;
    for (const [id, { starts }] of outcome.solution) {
      const [to] = starts;
      if (id === member.id) start = to;
      else moves.push({ name: roster.nameOf(id), from: roster.schedule.starts[id], to });
    }
    const { status, addedDelay, lowerBound = 0n } = outcome;
    return { status, start, moves, addedDelay: Number(addedDelay), lowerBound: Number(lowerBound) };
  }
}
