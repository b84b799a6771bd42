import { type Outcome, succeeded } from '../scheduling/insert/outcome.js';
import type { ShouldStop } from '../scheduling/support/stop.js';
import { Deadline } from './deadline.js';
import type { Job } from './jobs.js';
import type { Packed } from './packing.js';
import type { Thread, Threads } from './thread.js';
import { GRACE_SECONDS, hurryWithin, stopAfter } from './time-limit.js';

/** Until then V8 needs a spare core to compile the search on, and most searches have ended. */
export const SECONDS_ALONE = 0.7;

/** A worker's limit counts from when it has loaded, so it is given this much less. */
const SECONDS_TO_LOAD = 0.2;

/** In less, a worker would cost the first search more than it could find. */
const LEAST_SECONDS = 1.5;

/** Each holds a copy of the schedule. */
const MOST_THREADS = 7;

/**
 * Puts the other cores to finding good outcomes, while the caller's own search of an insertion or a repair goes for the
 * proof. That search hears nothing from them, so where it finishes, its outcome is the same on every machine.
 */
export class SpareCores {
  private readonly deadline: Deadline;
  private readonly running: Thread[] = [];
  private readonly outcomes: Outcome[] = [];
  private error: Error | undefined = undefined;
  private mayStart: boolean;
  private onReply = (): void => {};

  /** The caller's search begins now, and has `seconds`. Only a job that runs `best` is shared. */
  constructor(
    private readonly threads: Threads,
    private readonly problem: () => Packed,
    private readonly job: Job,
    seconds: number,
  ) {
    this.deadline = new Deadline(seconds);
    this.mayStart = threads.cores > 1 && runsBest(job);
  }

  /** Only the first call counts. */
  start(): void {
    if (!this.mayStart) return;
    this.mayStart = false;
    if (this.deadline.secondsLeft() < LEAST_SECONDS) return;
    const problem = this.problem();
    for (let stream = 1; stream < this.threads.cores && stream <= MOST_THREADS; stream++) {
      const thread = this.threads.start(
        ({ result }) => {
          this.outcomes.push(result as Outcome);
          this.onReply();
        },
        (error) => {
          this.error = error;
          this.onReply();
        },
      );
      this.running.push(thread);
      const seconds = this.deadline.secondsLeft() - SECONDS_TO_LOAD;
      thread.post({ problem, job: { ...this.job, stream } as Job, seconds });
    }
  }

  /** Ends the threads, and returns the caller's own result, unless it was cut short and theirs is better. */
  async finish<Result>(own: Result): Promise<Result> {
    this.mayStart = false;
    const isWanted = this.running.length > 0 && wasCutShort(own as Outcome);
    if (isWanted) await this.lastReplies();
    this.end();
    if (this.error !== undefined) throw this.error;
    return isWanted ? (this.outcomes.reduce(better, own as Outcome) as Result) : own;
  }

  end(): void {
    this.mayStart = false;
    for (const thread of this.running.splice(0)) thread.terminate();
  }

  private lastReplies(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, 1000 * GRACE_SECONDS);
      this.onReply = () => {
        if (this.error === undefined && this.outcomes.length < this.running.length) return;
        clearTimeout(timer);
        resolve();
      };
      this.onReply();
    });
  }
}

/** Runs `search` on this thread, and the same job on the spare cores if it lasts. It must ask the `shouldStop` that it is given. */
export function withSpareCores(
  threads: Threads,
  problem: () => Packed,
  job: Job<'insert'> | Job<'repair'>,
  seconds: number,
  search: (shouldStop: ShouldStop, shouldHurry: () => boolean) => Outcome,
): Promise<Outcome> {
  const spare = new SpareCores(threads, problem, job, seconds);
  const [isLong, shouldStop] = [stopAfter(SECONDS_ALONE), stopAfter(seconds)];
  try {
    return spare.finish(
      search((runsToMove) => {
        if (isLong()) spare.start();
        return shouldStop(runsToMove);
      }, hurryWithin(seconds)),
    );
  } catch (error) {
    spare.end();
    throw error;
  }
}

function runsBest(job: Job): boolean {
  return job.kind === 'repair' || (job.kind === 'insert' && (job as Job<'insert'>).algorithm === 'best');
}

function wasCutShort(outcome: Outcome): boolean {
  return succeeded(outcome) ? outcome.status === 'feasible' : outcome.obstacle.kind === 'stopped';
}

function better(one: Outcome, other: Outcome): Outcome {
  if (!wasCutShort(one) || other.status === 'not-found') return one;
  if (!succeeded(one) || !succeeded(other) || other.status === 'optimal') return other;
  const bounds = [one.lowerBound ?? 0n, other.lowerBound ?? 0n];
  const lowerBound = bounds[0] > bounds[1] ? bounds[0] : bounds[1];
  return { ...(other.addedDelay < one.addedDelay ? other : one), lowerBound };
}
