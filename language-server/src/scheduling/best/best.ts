import { ia1 } from '../insert/ia1.js';
import { ia2 } from '../insert/ia2.js';
import { feasible, type InsertOptions, notFound, type Outcome, type ShouldStop, succeeded } from '../insert/outcome.js';
import { exactDelay, type TaskId } from '../model/task.js';
import { earliestFit, firstFit } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import { anyPlace } from './any-place.js';
import { complete } from './complete.js';
import { Incumbent } from './incumbent.js';
import { RisingCap } from './rising-cap.js';
import { MOST_TANGLED, Tree } from './tree.js';

/** Most searches end sooner than this, and are quicker without a first outcome. */
const NODES_BEFORE_COMPLETING = 1500;

/** IA1 may push tasks to the far end of the schedule, unless a fair outcome is in hand to cut it short. */
const NODES_BEFORE_SEEDING = 20_000;

/** Each carries on through so many requests to stop, a few milliseconds' work, so that even a limit of zero gives its result. */
const SEEDS = [
  { algorithm: ia1, grace: 32 },
  { algorithm: ia2, grace: 1000 },
];

/** The least delay; then the least total postponement; then the earliest start. */
export function best(schedule: Schedule, id: TaskId, options: InsertOptions = {}): Outcome {
  const { at, shouldStop, mustStop } = options;
  const outcome = new Search(schedule, id, at, shouldStop, mustStop).run();
  if (outcome.status !== 'infeasible' || at === undefined) return outcome;
  if (earliestFit(schedule, id, { from: at, until: at }) === at) return outcome;
  // A blocked task or a closed period is in the way, and IA1 names it.
  const attempt = ia1(schedule, id, { at, shouldStop });
  return succeeded(attempt) ? outcome : { ...attempt, status: 'infeasible' };
}

class Search {
  private readonly tree: Tree;
  private readonly origin: number;
  private readonly incumbent: Incumbent;
  /** The starts with the least delay so far. They take no account of tasks that cannot be late. */
  private partial: ReadonlyMap<TaskId, number> | undefined = undefined;
  /** No outcome adds less delay. */
  private delayBound = 0;
  private lastRound = 0;
  private seeded = false;

  constructor(
    private readonly schedule: Schedule,
    private readonly id: TaskId,
    private readonly at: number | undefined,
    private readonly shouldStop: ShouldStop | undefined,
    private readonly mustStop: ShouldStop | undefined,
  ) {
    this.origin = at ?? schedule.earliestStart(id);
    this.incumbent = new Incumbent(schedule, id, this.origin);
    this.tree = new Tree(schedule, id, at, () => {
      const stop = shouldStop?.() === true;
      const { tree, incumbent } = this;
      // A half-finished branch, completed greedily, is often far better than IA1's or IA2's outcome.
      if (stop || tree.nodes > NODES_BEFORE_COMPLETING)
        incumbent.offer(complete(schedule, tree.starts(), mustStop ?? shouldStop));
      if (tree.nodes > NODES_BEFORE_SEEDING) this.seed();
      return stop || this.delayBound === Infinity;
    });
  }

  run(): Outcome {
    const { schedule, incumbent } = this;
    const searches = schedule.tangled.size <= MOST_TANGLED && this.mustStop?.() !== true;
    const finished = searches && this.leastDelay() && this.leastPostponement();
    if (!finished && this.delayBound !== Infinity) {
      if (this.partial !== undefined)
        incumbent.offer(complete(schedule, this.partial, this.mustStop ?? this.shouldStop));
      this.seed();
    }
    if (this.delayBound === Infinity) return { status: 'infeasible', obstacle: { kind: 'exhausted' } };
    if (incumbent.starts === undefined) return notFound({ kind: 'stopped' });
    const starts = new Map<TaskId, number>();
    for (const [id, start] of incumbent.starts) if (start !== schedule.starts[id]) starts.set(id, start);
    const { addedDelay } = feasible(schedule, starts);
    if (finished) return { status: 'optimal', starts, addedDelay, lowerBound: addedDelay };
    const bound = Math.min(this.delayBound, incumbent.delay, Number.MAX_SAFE_INTEGER);
    const lowerBound = exactDelay(schedule.tasks[this.id], this.origin) + BigInt(bound);
    return { status: 'feasible', starts, addedDelay, lowerBound };
  }

  /** Gets a first outcome, or a proof that there is none. It always runs before a search gives up. */
  private seed(): void {
    if (this.seeded) return;
    this.seeded = true;
    const { schedule, id, at, incumbent } = this;
    incumbent.offer(firstFit(schedule, id, at));
    for (const { algorithm, grace } of SEEDS) {
      if (this.mustStop?.() && incumbent.starts !== undefined) return;
      let asked = 0;
      const shouldStop: ShouldStop = (runs) =>
        this.mustStop?.(runs) === true || (this.shouldStop?.(runs) === true && (runs !== undefined || ++asked > grace));
      const outcome = algorithm(schedule, id, { at, shouldStop, mostDelay: incumbent.delay });
      if (succeeded(outcome)) incumbent.offer(outcome.starts);
    }
    if (incumbent.starts !== undefined || this.partial !== undefined || schedule.tangled.size > MOST_TANGLED) return;
    const { starts, finished } = anyPlace(schedule, id, at, this.shouldStop);
    if (starts !== undefined) incumbent.offer(complete(schedule, starts, this.mustStop ?? this.shouldStop));
    else if (finished) this.delayBound = Infinity;
  }

  /** Returns whether `delayBound` is now the least delay of an outcome. */
  private leastDelay(): boolean {
    const { tree, incumbent } = this;
    const { network } = tree;
    network.objective = 'delay';
    for (const cap = new RisingCap(); this.delayBound < incumbent.delay; ) {
      // Past the safe integers, costs no longer compare exactly.
      if (cap.value > Number.MAX_SAFE_INTEGER) return false;
      network.maxDelay = Math.min(cap.value, incumbent.delay - 1);
      const before = tree.nodes;
      let least = Infinity;
      const finished = tree.explore((starts) => {
        this.partial = starts;
        least = network.delay;
        network.maxDelay = least - 1;
        return least <= this.delayBound;
      });
      if (!finished) return false;
      this.lastRound = tree.nodes - before;
      this.delayBound = Math.max(this.delayBound, Math.min(least, network.leastRefused, incumbent.delay));
      if (least !== Infinity) break;
      cap.raise(this.lastRound, network.leastRefused);
    }
    return this.delayBound <= Number.MAX_SAFE_INTEGER;
  }

  /** Returns whether the incumbent is now the best outcome. */
  private leastPostponement(): boolean {
    const { tree, incumbent } = this;
    const { network } = tree;
    network.objective = 'postponement';
    network.maxDelay = this.delayBound;
    // Where due times are tight, the cap on the delay prunes enough by itself, and one round will do.
    if (this.postponementRound(Number.MAX_SAFE_INTEGER, 3 * this.lastRound)) return incumbent.delay === this.delayBound;
    for (const cap = new RisingCap(); cap.value <= Number.MAX_SAFE_INTEGER; ) {
      const before = tree.nodes;
      if (!this.postponementRound(cap.value, Infinity)) return false;
      if (incumbent.delay === this.delayBound && incumbent.postponement <= cap.value) return true;
      cap.raise(tree.nodes - before, network.leastRefused);
    }
    return false;
  }

  private postponementRound(cap: number, mostNodes: number): boolean {
    const { tree, incumbent } = this;
    const tighten = (): void => {
      const binds = incumbent.delay === this.delayBound && incumbent.postponement <= cap;
      tree.network.maxPostponement = binds ? incumbent.postponement : cap;
      tree.network.startToBeat = binds ? incumbent.start : Infinity;
    };
    tighten();
    return tree.explore((starts) => {
      incumbent.offer(starts);
      tighten();
      return false;
    }, mostNodes);
  }
}
