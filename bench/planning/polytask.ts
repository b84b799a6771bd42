import { Worker } from 'node:worker_threads';
import { succeeded } from '../../language-server/src/scheduling/insert/outcome.js';
import type { Plan } from '../../language-server/src/scheduling/plan/plan.js';
import { planOnThreads } from '../../language-server/src/solving/planner.js';
import type { StartThread } from '../../language-server/src/solving/thread.js';
import { DIST } from './command.js';
import type { Instance } from './instance.js';
import { Judge } from './judge.js';

export interface Result {
  /** Infinite without a plan. */
  readonly value: number;
  readonly proved: boolean;
  readonly seconds: number;
}

export interface Budget {
  readonly seconds: number;
  readonly cores: number;
  readonly seed: number;
  /** The run is ended from outside once it reports a plan this good. */
  readonly goal?: number;
}

const start: StartThread = (onReply, onError) => {
  const worker = new Worker(new URL('worker.js', DIST)).on('message', onReply).on('error', onError);
  return { post: (request) => worker.postMessage(request), terminate: () => void worker.terminate() };
};

/** Plans the instance's text as the command line does, on fresh threads. The time includes parsing and their start. */
export async function runPolytask(instance: Instance, { seconds, cores, seed, goal }: Budget): Promise<Result> {
  const { objective, name } = instance;
  const [stop, began] = [new AbortController(), performance.now()];
  const judge = new Judge(instance);
  if (judge.isOverCapacity) return { value: Infinity, proved: true, seconds: (performance.now() - began) / 1000 };
  const levelOf = ({ delay, end }: Plan['bound']) => judge.valueOf(objective === 'delay' ? delay : end);
  const onProgress = (plan: Plan) => {
    if (goal !== undefined && succeeded(plan) && levelOf(plan.cost) <= goal) stop.abort();
  };
  const options = { objective, replan: false, seed, seconds, stop: stop.signal, onProgress };
  const plan = await planOnThreads(judge.model, options, { start, cores });
  const taken = (performance.now() - began) / 1000;
  if (plan === undefined) return { value: Infinity, proved: false, seconds: taken };
  const value = succeeded(plan) ? judge.valueOf(judge.ticksOf(plan.solution)) : Infinity;
  const bound = plan.status === 'infeasible' ? Infinity : levelOf(plan.bound);
  const known = Math.min(value, instance.reference ?? Infinity);
  if (bound > known) throw new Error(`The lower bound for ${name} is ${bound}, but ${known} can be reached.`);
  if (value < (instance.lower ?? 0))
    throw new Error(`The plan for ${name} reaches ${value}, below the published bound of ${instance.lower}.`);
  return { value, proved: plan.status === 'optimal' || plan.status === 'infeasible', seconds: taken };
}
