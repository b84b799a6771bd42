import type { Problem } from '../scheduling/model/problem.js';
import { Schedule } from '../scheduling/occupancy/schedule.js';
import type { Plan } from '../scheduling/plan/plan.js';
import { type Job, type JobResult, runJob } from './jobs.js';
import { type Packed, unpack } from './packing.js';
import { stopAfter } from './time-limit.js';

export interface Request {
  /** Sent with the first request, and kept for the others. */
  readonly problem?: Packed;
  readonly job: Job;
  readonly seconds: number;
}

/** For a plan under way: a search beside it has found this. */
export interface Tip {
  readonly better: Plan;
}

export interface Reply {
  readonly result: JobResult;
  /** The job goes on, and will reply again. */
  readonly partial?: boolean;
}

/** A worker, under Node or in a browser. */
export interface Thread {
  post(request: Request): void;
  /** Only where a worker can take a message in the middle of a job. */
  tip?(tip: Tip): void;
  terminate(): void;
}

export type StartThread = (onReply: (reply: Reply) => void, onError: (error: Error) => void) => Thread;

export interface Threads {
  readonly start: StartThread;
  readonly cores: number;
}

/** What a worker does with each message. `nextTip` takes one in the middle of a job, where the platform can. */
export function serve(
  reply: (reply: Reply) => void,
  nextTip?: () => Tip | undefined,
): (message: Request | Tip) => void {
  let stated: Problem;
  const receive = (): Plan | undefined => {
    let last: Tip | undefined;
    for (let tip = nextTip?.(); tip !== undefined; tip = nextTip?.()) last = tip;
    return last?.better;
  };
  return (message) => {
    if ('better' in message) return;
    const { problem, job, seconds } = message;
    const shouldStop = stopAfter(seconds);
    if (problem !== undefined) stated = unpack(problem);
    // A plan lays the tasks out for itself. Other jobs share one schedule.
    if (job.kind !== 'plan' && !(stated instanceof Schedule)) stated = new Schedule(stated);
    const report = (result: Plan): void => reply({ result, partial: true });
    reply({ result: runJob(stated as Schedule, job, shouldStop, { report, receive }) });
  };
}
