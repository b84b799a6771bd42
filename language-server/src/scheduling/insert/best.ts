import { LookAhead } from '../engine/branching/look-ahead.js';
import { Budget } from '../engine/budget.js';
import { Model } from '../engine/model.js';
import { search } from '../engine/search.js';
import type { Bound } from '../engine/solver/bound.js';
import type { Cost } from '../engine/solver/cost.js';
import { addedDelayOf } from '../model/objective.js';
import type { Solution } from '../model/solution.js';
import type { Schedule } from '../occupancy/schedule.js';
import { anySolution } from './any-place.js';
import { complete } from './complete.js';
import { Incumbent } from './incumbent.js';
import { type InsertOptions, notFound, type Outcome } from './outcome.js';
import { offerPaperSolutions } from './paper-solutions.js';
import { type Concern, type InsertionRequest, InsertionScope, isPlain } from './request.js';
import { RisingCap } from './rising-cap.js';
import { withoutMoving } from './without-moving.js';

/** With more tasks than this at fault beforehand, the pairs alone could fill the memory. */
export const MOST_CLASHING = 500;

/** Most searches end within this much work, and are quicker without a first solution. */
const WORK_PER_TURN = 400_000;

/** IA1 may push tasks to the far end of the schedule, unless a fair solution is in hand to cut it short. */
const TURNS_BEFORE_SEEDING = 12;

/** The least delay; then the least total postponement; then the earliest last end of the pending tasks. */
export function best(schedule: Schedule, request: InsertionRequest, options: InsertOptions = {}): Outcome {
  return new Best(schedule, request, options).run();
}

/** A model, with all that a search of it needs. */
interface Stage {
  readonly scope: InsertionScope;
  readonly model: Model;
  readonly branching: LookAhead;
  /** The last end of the pending tasks, less `lastLength`. */
  readonly end: Bound | undefined;
  readonly lastLength: number;
}

class Best {
  private readonly budget: Budget;
  private readonly incumbent: Incumbent;
  /** No solution adds less delay. */
  private delayBound = 0;
  /** The least delay so far that takes no account of tasks with nothing to lose. */
  private partial: Solution | undefined = undefined;
  private lastRound = 0;
  private turns = 0;
  private seeded = false;
  private triedEveryFreePlace = false;

  constructor(
    private readonly schedule: Schedule,
    private readonly request: InsertionRequest,
    private readonly options: InsertOptions,
  ) {
    this.budget = new Budget(options.shouldStop);
    this.incumbent = new Incumbent(schedule);
  }

  run(): Outcome {
    const { schedule, incumbent } = this;
    const searches = schedule.mendable.size <= MOST_CLASHING && this.options.mustStop?.() !== true;
    const finished = this.hasPerfectPlace() || (searches && this.prove());
    if (!finished && this.delayBound !== Infinity) {
      this.offerCompleted(this.partial);
      this.seed();
    }
    if (this.delayBound === Infinity) return { status: 'infeasible', obstacle: { kind: 'exhausted' } };
    const { solution } = incumbent;
    if (solution === undefined) return notFound({ kind: 'stopped' });
    const addedDelay = addedDelayOf(schedule, solution);
    if (finished) return { status: 'optimal', solution, addedDelay, lowerBound: addedDelay };
    const lowerBound = BigInt(Math.min(this.delayBound, incumbent.delay, Number.MAX_SAFE_INTEGER));
    return { status: 'feasible', solution, addedDelay, lowerBound };
  }

  /** A free place that is no later than the tasks must be in any case cannot be bettered. */
  private hasPerfectPlace(): boolean {
    const { schedule, request, incumbent } = this;
    let [delay, until] = [0, -Infinity];
    for (const id of request.pending) {
      const { length, due, weight } = schedule.tasks[id];
      const end = (id === request.pin?.task ? request.pin.at : schedule.earliestStart(id)) + length;
      delay += weight * Math.max(0, end - due);
      until = Math.max(until, weight === 0 ? Infinity : Math.max(end, due));
      this.triedEveryFreePlace = !isPlain(schedule, id);
    }
    const { solution, isBest } = withoutMoving(schedule, request, until);
    incumbent.offer(solution);
    return isBest && incumbent.delay === delay && delay <= Number.MAX_SAFE_INTEGER;
  }

  private prove(): boolean {
    const stage = this.stage('delay');
    return this.leastDelay(stage) && this.leastPostponement(stage.model.metAbsent ? this.stage('all') : stage);
  }

  private stage(concern: Concern): Stage {
    const { schedule, request } = this;
    const { pending } = request;
    const scope = new InsertionScope(schedule, request, concern);
    const model = new Model(schedule, scope, this.budget);
    const branching = new LookAhead(model);
    branching.travelPrice = schedule.tasks[pending[0]]?.weight || 1;
    const alone = pending.length === 1 ? model.tasks.get(pending[0]) : undefined;
    const end = alone?.lastStart ?? (pending.length === 0 ? undefined : model.lastEndOf(pending, -Infinity));
    model.solver.settle(model.solver.refuted || model.solver.propagate());
    return { scope, model, branching, end, lastLength: alone?.lastLength ?? 0 };
  }

  /** Returns whether `delayBound` is now the least delay of a solution. */
  private leastDelay(stage: Stage): boolean {
    const { model } = stage;
    const { delay } = model;
    const { incumbent } = this;
    this.delayBound = delay.total;
    for (const cap = new RisingCap(delay.total); this.delayBound < incumbent.delay; ) {
      // Past the safe integers, costs no longer compare exactly.
      if (cap.value > Number.MAX_SAFE_INTEGER) return false;
      delay.capAt(Math.min(cap.value, incumbent.delay - 1));
      const before = this.budget.work;
      let least = Infinity;
      const finished = this.round(stage, delay, Infinity, () => {
        least = delay.total;
        delay.capAt(least - 1);
        this.partial = model.solution();
        if (!model.metAbsent) incumbent.offer(this.partial);
        return least <= this.delayBound;
      });
      if (!finished) return false;
      this.lastRound = this.budget.work - before;
      // A round in which the cap refused nothing shows that no cap would do.
      this.delayBound = Math.min(least, delay.leastRefused === Infinity ? incumbent.delay : delay.cap + 1);
      if (least !== Infinity) break;
      cap.raise(this.lastRound, delay.leastRefused);
    }
    return this.delayBound <= Number.MAX_SAFE_INTEGER;
  }

  /** Returns whether the incumbent is now the best solution. */
  private leastPostponement(stage: Stage): boolean {
    const { incumbent } = this;
    const { delay, postponement } = stage.model;
    stage.scope.concern = 'all';
    delay.capAt(this.delayBound);
    // Where due times are tight, the cap on the delay prunes enough by itself, and one round will do.
    const isInHand = (): boolean => incumbent.delay === this.delayBound;
    if (this.postponementRound(stage, Number.MAX_SAFE_INTEGER, 3 * this.lastRound + 2000)) return isInHand();
    for (const cap = new RisingCap(0); cap.value <= Number.MAX_SAFE_INTEGER; ) {
      const before = this.budget.work;
      if (!this.postponementRound(stage, cap.value, Infinity)) return false;
      if (isInHand() && incumbent.postponement <= cap.value) return true;
      cap.raise(this.budget.work - before, postponement.leastRefused);
    }
    return false;
  }

  private postponementRound(stage: Stage, cap: number, mostWork: number): boolean {
    const { incumbent } = this;
    const { model, end, lastLength } = stage;
    const { postponement } = model;
    const tighten = (): void => {
      const binds = incumbent.delay === this.delayBound && incumbent.postponement <= cap;
      if (binds) postponement.beat(incumbent.postponement, end, incumbent.end - lastLength);
      else postponement.capAt(cap);
    };
    tighten();
    return this.round(stage, postponement, mostWork, () => {
      incumbent.offer(model.solution());
      tighten();
      return false;
    });
  }

  /** Searches under the caps as they stand, and returns whether it finished. */
  private round({ model, branching }: Stage, cost: Cost, mostWork: number, onSolution: () => boolean): boolean {
    const { solver } = model;
    const { budget } = this;
    const lastWork = budget.work + mostWork;
    cost.leastRefused = Infinity;
    solver.assume();
    try {
      while (search(solver, branching, onSolution, Math.min(WORK_PER_TURN, lastWork - budget.work)) === 'paused') {
        if (budget.work > lastWork && !budget.exhausted) return false;
        // A half-finished branch, completed greedily, is often far better than IA1's or IA2's solution.
        if (solver.isSettled()) this.offerCompleted(model.solution());
        if (++this.turns >= TURNS_BEFORE_SEEDING) this.seed();
        if (budget.exhausted || this.delayBound === Infinity) return false;
      }
      return true;
    } finally {
      solver.retract();
    }
  }

  private offerCompleted(partial: Solution | undefined): void {
    const { mustStop, shouldStop } = this.options;
    this.incumbent.offer(partial && complete(this.schedule, partial, this.request.pin?.task, mustStop ?? shouldStop));
  }

  /** Gets a first solution, or a proof that there is none. It always runs before a search gives up. */
  private seed(): void {
    if (this.seeded) return;
    this.seeded = true;
    const { schedule, request, incumbent, options } = this;
    if (!this.triedEveryFreePlace) incumbent.offer(withoutMoving(schedule, request).solution);
    offerPaperSolutions(schedule, request, incumbent, options);
    if (incumbent.solution !== undefined || this.partial !== undefined || schedule.mendable.size > MOST_CLASHING)
      return;
    const { solution, finished } = anySolution(
      schedule,
      new InsertionScope(schedule, request, 'nothing'),
      new Budget(options.shouldStop),
    );
    if (solution !== undefined) this.offerCompleted(solution);
    else if (finished) this.delayBound = Infinity;
  }
}
