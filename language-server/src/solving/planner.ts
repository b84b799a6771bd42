import type { Model } from '../language/model/model.js';
import { succeeded } from '../scheduling/insert/outcome.js';
import type { Problem } from '../scheduling/model/problem.js';
import { assertLegal } from '../scheduling/model/verify.js';
import { compareValues } from '../scheduling/plan/cost.js';
import type { Plan, PlanRequest } from '../scheduling/plan/plan.js';
import { pack } from './packing.js';
import type { Thread, Threads } from './thread.js';
import { Stopwatch } from './time-limit.js';

const MOST_STREAMS = 16;

/** With a fixed amount of work the result must not depend on the machine, so neither may the number of searches. */
const REPEATABLE_STREAMS = 2;

export interface PlannerOptions extends Omit<PlanRequest, 'stream'> {
  readonly seconds: number;
  /** Ends the search early, with the best plan so far. */
  readonly stop?: AbortSignal;
  readonly onProgress?: (plan: Plan) => void;
}

/**
 * Runs one search on each core, each with its own random numbers, and passes the best plan among them, unless the
 * result must repeat. Undefined if stopped before any plan.
 */
export async function planOnThreads(
  model: Problem & Pick<Model, 'calendar'>,
  options: PlannerOptions,
  threads: Threads,
): Promise<Plan | undefined> {
  const { objective, replan, seed, work, without, seconds, stop, onProgress } = options;
  const count = work === undefined ? Math.min(threads.cores, MOST_STREAMS) : REPEATABLE_STREAMS;
  const plans: (Plan | undefined)[] = new Array(count).fill(undefined);
  const finished = plans.map(() => false);
  const watch = new Stopwatch();
  const problem = pack(model);
  const running: Thread[] = [];
  const ended = new AbortController();
  try {
    await new Promise<void>((resolve, reject) => {
      stop?.addEventListener('abort', () => resolve(), { signal: ended.signal });
      if (stop?.aborted) resolve();
      for (let stream = 0; stream < count; stream++) {
        const thread = threads.start(({ result, partial }) => {
          if (ended.signal.aborted) return;
          plans[stream] = result as Plan;
          finished[stream] = !partial;
          const proof = plans.findIndex((plan, each) => finished[each] && isProof(plan));
          // For a result that repeats, which of two proofs arrives first must not matter.
          const awaited = proof < 0 ? count : work === undefined ? 0 : proof;
          if (finished.slice(0, awaited).every(Boolean)) return resolve();
          const better = merge(plans, options) as Plan;
          if (work === undefined && better.solution === (result as Plan).solution && better.solution.size > 0)
            for (const other of running) if (other !== running[stream]) other.tip?.({ better });
          try {
            onProgress?.(better);
          } catch (error) {
            reject(error);
          }
        }, reject);
        running.push(thread);
        thread.post({
          problem,
          job: { kind: 'plan', objective, replan, seed, work, without, stream },
          seconds: seconds - watch.seconds(),
        });
      }
    });
  } finally {
    ended.abort();
    for (const thread of running) thread.terminate();
  }
  const best = plans.find((plan, each) => finished[each] && isProof(plan)) ?? merge(plans, options);
  if (best !== undefined && succeeded(best)) assertLegal(model, best.solution, replan ? 'replan' : 'plan');
  return best;
}

function isProof(plan: Plan | undefined): boolean {
  return plan?.status === 'optimal' || plan?.status === 'infeasible';
}

function merge(all: readonly (Plan | undefined)[], { objective }: PlannerOptions): Plan | undefined {
  const plans = all.filter((plan) => plan !== undefined);
  const [best] = plans.toSorted((a, b) => compareValues(objective, a.cost, b.cost));
  const highest = (level: 'delay' | 'end'): number => Math.max(...plans.map(({ bound }) => bound[level]));
  return best && { ...best, bound: { delay: highest('delay'), end: highest('end') } };
}
