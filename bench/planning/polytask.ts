import { availableParallelism } from 'node:os';
import { succeeded } from '../../language-server/src/scheduling/insert/outcome.js';
import type { Plan } from '../../language-server/src/scheduling/plan/plan.js';
import { type PlannerOptions, planOnThreads } from '../../language-server/src/solving/planner.js';
import { Stopwatch } from '../../language-server/src/solving/time-limit.js';
import { threadsOfBuild } from './command.js';
import type { Instance } from './instance.js';
import { Judge } from './judge.js';
import type { Result } from './result.js';

/** All but `cores` and `goal` goes to the planner as it is. */
export interface Run extends Omit<PlannerOptions, 'objective' | 'replan' | 'stop' | 'onProgress'> {
  /** All unless given. */
  readonly cores?: number;
  /** The run is ended from outside once it reports a plan this good. */
  readonly goal?: number;
}

/** Plans the instance as the command line does, on fresh threads of the build. The time includes their start. */
export async function runPolytask(instance: Instance, run: Run): Promise<Result> {
  const { cores = availableParallelism(), goal, ...request } = run;
  const { objective } = instance;
  const judge = new Judge(instance);
  if (judge.isOverCapacity) return judge.resultOf({ status: 'infeasible', seconds: 0 });
  const [stop, watch] = [new AbortController(), new Stopwatch()];
  const levelOf = ({ delay, end }: Plan['bound']) => (objective === 'delay' ? delay : end);
  const onProgress = (plan: Plan) => {
    if (goal !== undefined && succeeded(plan) && judge.valueOf(levelOf(plan.cost)) <= goal) stop.abort();
  };
  const options = { ...request, objective, replan: false, stop: stop.signal, onProgress };
  const plan = await planOnThreads(judge.model, options, threadsOfBuild(cores));
  const seconds = watch.seconds();
  if (plan === undefined) return judge.resultOf({ status: 'not-found', seconds });
  const solution = succeeded(plan) ? plan.solution : undefined;
  return judge.resultOf({ status: plan.status, solution, bound: levelOf(plan.bound), seconds });
}
