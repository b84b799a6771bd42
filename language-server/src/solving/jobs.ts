import { offers } from '../scheduling/explain/concessions.js';
import { unlessCrowding } from '../scheduling/explain/crowding.js';
import { infeasibleTasks } from '../scheduling/explain/feasibility.js';
import { resolveOverlaps } from '../scheduling/insert/ia1.js';
import { type Algorithm, insert } from '../scheduling/insert/insert.js';
import type { TraceEntry } from '../scheduling/insert/outcome.js';
import { type RepairOptions, repair } from '../scheduling/insert/repair.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';
import type { ShouldStop } from '../scheduling/support/stop.js';
import { type PlanExchange, planJob } from './plan-job.js';

/** The searches that may take long. Their requests and results are plain data, so they can cross to a worker. */
const JOBS = {
  insert: (
    schedule: Schedule,
    job: { id: TaskId; algorithm: Algorithm; at?: number; part?: number; stream?: number },
    shouldStop: ShouldStop,
  ) =>
    unlessCrowding(
      schedule,
      insert(schedule, job.id, job.algorithm, { at: job.at, part: job.part, stream: job.stream, shouldStop }),
      shouldStop,
    ),
  trace: (schedule: Schedule, job: { id: TaskId; algorithm: Algorithm; most: number }, shouldStop: ShouldStop) => {
    const steps: TraceEntry[] = [];
    let total = 0;
    const onStep = (step: TraceEntry): void => {
      if (total++ < job.most) steps.push(step);
    };
    const outcome = insert(schedule, job.id, job.algorithm, { shouldStop, onStep });
    return { outcome: unlessCrowding(schedule, outcome, shouldStop), steps, total };
  },
  resolve: (schedule: Schedule, _job: object, shouldStop: ShouldStop) =>
    unlessCrowding(schedule, resolveOverlaps(schedule, { shouldStop }), shouldStop),
  repair: (
    schedule: Schedule,
    job: Pick<RepairOptions, 'workRound' | 'inserting' | 'stream'>,
    shouldStop: ShouldStop,
  ) => repair(schedule, { ...job, shouldStop }),
  offers: (schedule: Schedule, job: { inserting: TaskId | undefined }, shouldStop: ShouldStop) =>
    offers(schedule, job.inserting, shouldStop),
  infeasible: (schedule: Schedule, job: { ids: readonly TaskId[] }, shouldStop: ShouldStop) =>
    infeasibleTasks(schedule, job.ids, shouldStop),
  plan: planJob,
};

export type JobKind = keyof typeof JOBS;
export type Job<K extends JobKind = JobKind> = { kind: K } & Parameters<(typeof JOBS)[K]>[1];
export type JobResult<K extends JobKind = JobKind> = ReturnType<(typeof JOBS)[K]>;

export function runJob<K extends JobKind>(
  schedule: Schedule,
  job: Job<K>,
  shouldStop: ShouldStop,
  exchange?: PlanExchange,
): JobResult<K> {
  const run: (schedule: Schedule, job: never, shouldStop: ShouldStop, exchange?: PlanExchange) => unknown =
    JOBS[job.kind];
  return run(schedule, job as never, shouldStop, exchange) as JobResult<K>;
}
