import type { Analysis } from '../language/analysis.js';
import { notFound } from '../scheduling/insert/outcome.js';
import type { Deadline } from './deadline.js';
import { type Job, type JobKind, type JobResult, runJob } from './jobs.js';
import { pack } from './packing.js';
import type { Solve } from './solve.js';
import { SECONDS_ALONE, SpareCores } from './spare-cores.js';
import type { Thread, Threads } from './thread.js';
import { stopAfter } from './time-limit.js';

/** Most searches end well within this, and are not worth a thread. Nobody notices so short a wait. */
const INLINE_SECONDS = 0.015;

const TOO_LONG = Symbol('too long for this thread');

export interface SessionOptions {
  /** For all the session's searches together. */
  readonly deadline: Deadline;
  /** Ends the searches, which then reject with its reason. */
  readonly signal: AbortSignal;
  /** Called once, if a search turns out to be long. */
  readonly onLong?: () => void;
}

interface Waiting {
  readonly job: Job;
  readonly resolve: (result: JobResult) => void;
  readonly reject: (reason: unknown) => void;
}

/** The results of long searches, so that asking again about the same text costs nothing. */
const known = new WeakMap<Analysis, Map<string, JobResult>>();

/** The searches behind one request about one text: on this thread while they are short, and then on a worker. */
export class Session {
  private readonly inlineIsOver = stopAfter(INLINE_SECONDS);
  private readonly queue: Waiting[] = [];
  private readonly results: Map<string, JobResult>;
  private thread: Thread | undefined = undefined;
  private spare: SpareCores | undefined = undefined;
  private overdue = false;
  /** A search that was left little of its time would do better if asked again. */
  private starved = false;
  private forgetDeadline = (): void => {};

  constructor(
    private readonly analysis: Analysis,
    private readonly threads: Threads,
    private readonly options: SessionOptions,
  ) {
    this.results = known.get(analysis) ?? new Map();
    known.set(analysis, this.results);
    options.signal.addEventListener('abort', this.onAbort);
  }

  readonly solve: Solve = async <K extends JobKind>(job: Job<K>) => {
    this.options.signal.throwIfAborted();
    const key = JSON.stringify([job, this.options.deadline.seconds]);
    const quick = this.results.get(key) ?? this.tryInline(job);
    if (quick !== undefined) return quick as JobResult<K>;
    if (this.overdue) return givenUp(job) as JobResult<K>;
    const result = await new Promise<JobResult>((resolve, reject) => {
      // Waiting a moment lets the request's other jobs queue up, and claim their share of the time.
      if (this.queue.push({ job, resolve, reject }) === 1) setTimeout(() => this.postNext());
    });
    if (!this.overdue && !this.starved) this.results.set(key, result);
    return result as JobResult<K>;
  };

  close(reason?: unknown): void {
    this.options.signal.removeEventListener('abort', this.onAbort);
    this.forgetDeadline();
    this.endThreads();
    for (const { reject } of this.queue.splice(0)) reject(reason);
  }

  private readonly onAbort = (): void => this.close(this.options.signal.reason);

  private tryInline(job: Job): JobResult | undefined {
    if (this.inlineIsOver()) return undefined;
    try {
      return runJob(this.analysis.schedule, job, () => {
        if (this.inlineIsOver()) throw TOO_LONG;
        return false;
      });
    } catch (error) {
      if (error === TOO_LONG) return undefined;
      throw error;
    }
  }

  private postNext(): void {
    if (this.queue.length === 0) return;
    const problem = this.thread === undefined ? pack(this.analysis.model) : undefined;
    this.thread ??= this.start();
    const left = this.options.deadline.secondsLeft();
    const [{ job }, seconds] = [this.queue[0], this.queue.length === 1 ? left : left / 2];
    this.thread.post({ problem, job, seconds });
    const spare = new SpareCores(this.threads, () => problem ?? pack(this.analysis.model), job, seconds);
    this.spare = spare;
    setTimeout(() => spare.start(), 1000 * SECONDS_ALONE);
  }

  private async answer(own: JobResult): Promise<void> {
    const result = (await this.spare?.finish(own)) ?? own;
    this.queue.shift()?.resolve(result);
    this.postNext();
  }

  private endThreads(): void {
    this.thread?.terminate();
    this.spare?.end();
  }

  private start(): Thread {
    const { deadline } = this.options;
    this.starved = deadline.secondsLeft() < deadline.seconds / 2;
    this.forgetDeadline = deadline.whenOverdue(() => {
      this.overdue = true;
      this.endThreads();
      for (const { job, resolve } of this.queue.splice(0)) resolve(givenUp(job));
    });
    this.options.onLong?.();
    const fail = (error: unknown): void => this.close(error);
    return this.threads.start(({ result }) => void this.answer(result).catch(fail), fail);
  }
}

/** The result that claims nothing. */
function givenUp({ kind }: Job): JobResult {
  const outcome = notFound({ kind: 'stopped' });
  if (kind === 'infeasible') return new Map();
  return kind === 'trace' ? { outcome, steps: [], total: 0 } : outcome;
}
