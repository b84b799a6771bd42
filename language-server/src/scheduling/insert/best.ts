import { Budget } from '../engine/budget.js';
import { addedDelayOf } from '../model/objective.js';
import type { Solution } from '../model/solution.js';
import type { Schedule } from '../occupancy/schedule.js';
import { anySolution } from './any-place.js';
import { complete } from './complete.js';
import { Improver } from './improve/improver.js';
import { stopgap } from './improve/stopgap.js';
import { Incumbent } from './incumbent.js';
import { type InsertOptions, notFound, type Outcome } from './outcome.js';
import { offerPaperSolutions } from './paper-solutions.js';
import { type Pace, Proof } from './proof.js';
import { type InsertionRequest, InsertionScope, isPlain } from './request.js';
import { withoutMoving } from './without-moving.js';

/** With more tasks than this at fault beforehand, the pairs alone could fill the memory. */
export const MOST_CLASHING = 500;

/** Most searches end within one turn, and are quicker without a first solution. */
const PACE: Pace = { turn: 400_000, longRound: 10_000 };

/** A proof that ends within these would only have been slowed. Few do while the incumbent is `FAR` times the bound. */
const TURNS_BEFORE_IMPROVING = 3;
const FAR = 10;

/** IA1 may push tasks to the far end of the schedule, unless a fair solution is in hand to cut it short. */
const TURNS_BEFORE_SEEDING = 12;

/** The least delay; then the least total postponement; then the earliest last end of the pending tasks. */
export function best(schedule: Schedule, request: InsertionRequest, options: InsertOptions = {}, pace = PACE): Outcome {
  return new Best(schedule, request, options, pace).run();
}

class Best {
  private readonly incumbent: Incumbent;
  private readonly improver: Improver;
  private readonly proof: Proof;
  private turns = 0;
  private seeded = false;
  private hurried = false;
  private stopgap: Solution | undefined = undefined;
  private triedEveryFreePlace = false;

  constructor(
    private readonly schedule: Schedule,
    private readonly request: InsertionRequest,
    private readonly options: InsertOptions,
    pace: Pace,
  ) {
    const [incumbent, budget] = [new Incumbent(schedule), new Budget(options.shouldStop)];
    this.incumbent = incumbent;
    this.improver = new Improver(schedule, request, incumbent, budget, options);
    this.proof = new Proof(schedule, request, incumbent, budget, pace, {
      onTurn: (branch) => this.takeTurn(branch, pace.turn),
      onBreak: () => this.hurry(),
    });
  }

  run(): Outcome {
    const { schedule, incumbent, proof } = this;
    const searches = schedule.mendable.size <= MOST_CLASHING && this.options.mustStop?.() !== true;
    const finished = this.hasPerfectPlace() || (searches && proof.run());
    if (!finished && proof.delayBound !== Infinity) {
      incumbent.offer(this.stopgap);
      this.offerCompleted(proof.partial);
      this.seed();
      this.offerLateStopgap();
    }
    if (proof.delayBound === Infinity) return { status: 'infeasible', obstacle: { kind: 'exhausted' } };
    const { solution } = incumbent;
    if (solution === undefined) return notFound({ kind: 'stopped' });
    const addedDelay = addedDelayOf(schedule, solution);
    if (finished) return { status: 'optimal', solution, addedDelay, lowerBound: addedDelay };
    const lowerBound = BigInt(Math.min(proof.delayBound, incumbent.delay, Number.MAX_SAFE_INTEGER));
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

  private takeTurn(branch: Solution | undefined, proofWork: number): void {
    const { incumbent, proof } = this;
    // A half-finished branch, completed greedily, is often far better than IA1's or IA2's solution.
    this.offerCompleted(branch);
    if (incumbent.solution === undefined) this.offerCompleted(proof.partial);
    if (incumbent.delay > (++this.turns > TURNS_BEFORE_IMPROVING ? 1 : FAR) * proof.delayBound)
      this.improver.takeTurn(proofWork, proof.delayBound);
    if (this.turns >= TURNS_BEFORE_SEEDING) this.seed();
  }

  private hurry(): void {
    const { schedule, request, incumbent, options } = this;
    if (this.hurried || this.improver.hasBegun || !options.shouldHurry?.()) return;
    this.hurried = true;
    this.stopgap = stopgap(schedule, request, incumbent.solution, options);
  }

  private offerCompleted(partial: Solution | undefined): void {
    const { mustStop, shouldStop } = this.options;
    this.incumbent.offer(partial && complete(this.schedule, partial, this.request.pin?.task, mustStop ?? shouldStop));
  }

  /** Where IA1 and IA2 do not apply, a search that had no time for a stopgap gets one now. */
  private offerLateStopgap(): void {
    const { schedule, request, incumbent, options } = this;
    if (schedule.isPaperModel || this.proof.delayBound === Infinity || options.mustStop?.()) return;
    if (incumbent.solution === undefined || !(this.hurried || this.improver.hasBegun))
      incumbent.offer(stopgap(schedule, request, undefined, { ...options, shouldStop: options.mustStop }));
  }

  /** Gets a first solution, or a proof that there is none. It always runs before a search gives up. */
  private seed(): void {
    if (this.seeded) return;
    this.seeded = true;
    const { schedule, request, incumbent, proof, options } = this;
    if (!this.triedEveryFreePlace) incumbent.offer(withoutMoving(schedule, request).solution);
    offerPaperSolutions(schedule, request, incumbent, options);
    if (incumbent.solution !== undefined || proof.partial !== undefined || schedule.mendable.size > MOST_CLASHING)
      return;
    const { solution, finished } = anySolution(
      schedule,
      new InsertionScope(schedule, request, 'nothing'),
      new Budget(options.shouldStop),
    );
    if (solution !== undefined) this.offerCompleted(solution);
    else if (finished) proof.delayBound = Infinity;
  }
}
