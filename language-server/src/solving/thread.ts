import type { Problem } from '../scheduling/model/problem.js';
import { Schedule } from '../scheduling/occupancy/schedule.js';
import { type Job, type JobResult, runJob } from './jobs.js';
import { type Packed, unpack } from './packing.js';
import { stopAfter } from './time-limit.js';

export interface Request {
  /** Sent with the first request, and kept for the others. */
  readonly problem?: Packed;
  readonly job: Job;
  readonly seconds: number;
}

export interface Reply {
  readonly result: JobResult;
  /** The job goes on, and will reply again. */
  readonly partial?: boolean;
}

/** A worker, under Node or in a browser. */
export interface Thread {
  post(request: Request): void;
  terminate(): void;
}

export type StartThread = (onReply: (reply: Reply) => void, onError: (error: Error) => void) => Thread;

export interface Threads {
  readonly start: StartThread;
  readonly cores: number;
}

/** What a worker does with each request. */
export function serve(reply: (reply: Reply) => void): (request: Request) => void {
  let stated: Problem;
  return ({ problem, job, seconds }) => {
    const shouldStop = stopAfter(seconds);
    if (problem !== undefined) stated = unpack(problem);
    // A plan lays the tasks out for itself. Other jobs share one schedule.
    if (job.kind !== 'plan' && !(stated instanceof Schedule)) stated = new Schedule(stated);
    reply({ result: runJob(stated as Schedule, job, shouldStop, (result) => reply({ result, partial: true })) });
  };
}
