import { LookAhead } from '../engine/branching/look-ahead.js';
import type { Budget } from '../engine/budget.js';
import { Model } from '../engine/model.js';
import { search } from '../engine/search.js';
import type { Bound } from '../engine/solver/bound.js';
import type { Cost } from '../engine/solver/cost.js';
import type { Solution } from '../model/solution.js';
import type { Schedule } from '../occupancy/schedule.js';
import { anySolution } from './any-place.js';
import type { Incumbent } from './incumbent.js';
import { type Concern, type InsertionRequest, InsertionScope } from './request.js';
import { RisingCap } from './rising-cap.js';

/** Amounts of work. They change how soon a proof ends, and never what it proves. */
export interface Pace {
  /** After each so much, the proof makes way for what finds solutions sooner. */
  readonly turn: number;
  /** After a round of more than this, the next breaks ties as it goes. */
  readonly longRound: number;
}

/** Where ties cause more than this share of the conflicts, they are left to a search of their own. */
const MOST_TIES = 0.2;

/** From so much work with no solution in sight, and each time that it has grown so, a share goes to asking if there is any. */
const DOUBT = { from: 20_000, growth: 4, share: 0.5 };

/** The work between two breaks. */
const STRETCH = 15_000;

/** What a proof makes way for. The schedule may be worked on, if it is left as it was. */
export interface Pauses {
  /** It gets the branch as it stands, which may have overlaps left. It may better the incumbent. */
  onTurn(branch: Solution | undefined): void;
  /** It comes far more often, and must change nothing that the proof reads. */
  onBreak(): void;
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

/** Searches under rising caps until the incumbent is known to be the best solution, or that there is none. */
export class Proof {
  /** No solution adds less delay. */
  delayBound = 0;
  /** The least delay so far that takes no account of tasks with nothing to lose. */
  partial: Solution | undefined = undefined;
  /** The last round for the delay also proved the rest of the objective. */
  private brokeTies = false;
  private lastRound = 0;
  private workInPauses = 0;
  private turnEnds: number;

  constructor(
    private readonly schedule: Schedule,
    private readonly request: InsertionRequest,
    private readonly incumbent: Incumbent,
    private readonly budget: Budget,
    private readonly pace: Pace,
    private readonly pauses: Pauses,
  ) {
    this.turnEnds = pace.turn;
  }

  /** Returns whether it finished. */
  run(): boolean {
    const stage = this.stage('delay');
    if (!this.leastDelay(stage)) return false;
    return this.brokeTies || this.leastPostponement(stage.model.metAbsent ? this.stage('all') : stage);
  }

  private get work(): number {
    return this.budget.work - this.workInPauses;
  }

  private stage(concern: Concern): Stage {
    const { schedule, request } = this;
    const { pending } = request;
    const scope = new InsertionScope(schedule, request, concern);
    const model = new Model(schedule, scope, this.budget);
    model.delay.keepSubtotals();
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
    let doubtsFrom = DOUBT.from;
    for (const cap = new RisingCap(delay.total); this.delayBound < incumbent.delay; ) {
      // Past the safe integers, costs no longer compare exactly.
      if (cap.value > Number.MAX_SAFE_INTEGER) return false;
      const before = this.work;
      const least = this.delayRound(stage, cap.value);
      if (least === undefined) return false;
      this.lastRound = this.work - before;
      // A round in which the cap refused nothing shows that no cap would do.
      this.delayBound = Math.min(least, delay.leastRefused === Infinity ? Infinity : delay.cap + 1);
      if (this.delayBound === least) break;
      cap.raise(this.lastRound, delay.leastRefused, incumbent.delay);
      if (incumbent.solution === undefined && this.partial === undefined && this.work > doubtsFrom) {
        doubtsFrom = DOUBT.growth * this.work;
        if (this.isHopeless(DOUBT.share * this.work)) this.delayBound = Infinity;
      }
    }
    return this.delayBound <= Number.MAX_SAFE_INTEGER;
  }

  /** Whether so much work shows that no delay would do. Rising caps would show that only after many rounds. */
  private isHopeless(mostWork: number): boolean {
    const scope = new InsertionScope(this.schedule, this.request, 'nothing');
    const { solution, finished } = anySolution(this.schedule, scope, this.budget, mostWork);
    if (solution !== undefined) this.partial = solution;
    return finished && solution === undefined;
  }

  /**
   * Returns the least delay known, or undefined if it did not finish. A long round breaks ties as it goes, since a
   * search of their own would have to go over the same ground again.
   */
  private delayRound(stage: Stage, cap: number): number | undefined {
    const { incumbent } = this;
    const { model, end, lastLength } = stage;
    const { delay, postponement, solver } = model;
    const [conflicts, refusals] = [solver.conflicts, postponement.refusals];
    let least = Infinity;
    const tighten = (): void => {
      least = Math.min(least, incumbent.delay);
      const tiesAreFew = postponement.refusals - refusals <= MOST_TIES * (solver.conflicts - conflicts);
      this.brokeTies =
        this.lastRound > this.pace.longRound && tiesAreFew && !model.metAbsent && incumbent.delay <= delay.cap;
      delay.capAt(Math.min(delay.cap, this.brokeTies ? least : least - 1));
      postponement.breaksTiesOf = this.brokeTies ? delay : undefined;
      if (this.brokeTies) postponement.beat(incumbent.postponement, end, incumbent.end - lastLength);
      else postponement.capAt(Infinity);
    };
    delay.capAt(cap);
    const finished = this.round(stage, delay, Infinity, tighten, () => {
      least = delay.total;
      this.partial = model.solution();
      if (!model.metAbsent) incumbent.offer(this.partial);
      tighten();
      return !this.brokeTies && least <= this.delayBound;
    });
    postponement.breaksTiesOf = undefined;
    return finished ? least : undefined;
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
      const before = this.work;
      if (!this.postponementRound(stage, cap.value, Infinity)) return false;
      if (isInHand() && incumbent.postponement <= cap.value) return true;
      cap.raise(this.work - before, postponement.leastRefused);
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
    return this.round(stage, postponement, mostWork, tighten, () => {
      incumbent.offer(model.solution());
      tighten();
      return false;
    });
  }

  /** Searches under the caps, which `tighten` brings in line with the incumbent. Returns whether it finished. */
  private round(stage: Stage, cost: Cost, mostWork: number, tighten: () => void, onSolution: () => boolean): boolean {
    const { model, branching } = stage;
    const { solver } = model;
    const { budget } = this;
    const lastWork = this.work + mostWork;
    cost.leastRefused = Infinity;
    tighten();
    solver.assume();
    try {
      const nextPause = (): number => Math.min(this.work + STRETCH, this.turnEnds, lastWork);
      while (search(solver, branching, onSolution, nextPause() - this.work) === 'paused') {
        if (!budget.exhausted) {
          if (this.work > lastWork) return false;
          this.pauses.onBreak();
          if (this.work <= this.turnEnds) continue;
        }
        const before = budget.work;
        this.pauses.onTurn(solver.isSettled() ? model.solution() : undefined);
        this.workInPauses += budget.work - before;
        this.turnEnds = this.work + this.pace.turn;
        if (budget.exhausted || this.delayBound === Infinity) return false;
        tighten();
      }
      return true;
    } finally {
      solver.retract();
    }
  }
}
