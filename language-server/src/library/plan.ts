import { nodeThreads } from '../solving/node-thread.js';
import { Stopwatch } from '../solving/time-limit.js';
import type { PlacedTask, SchedulerOptions, TaskInput } from './input.js';
import type { Planning, PlanOptions } from './plan-types.js';
import { planInto, planIntoOnThreads } from './planning.js';
import { Roster } from './roster.js';

/** The build puts the worker's code here, as text. A file beside this one would be lost when an application is bundled. */
declare const WORKER_SOURCE: string | undefined;

/** What `readSchedule` gives serves as one. */
export interface PlanInput extends SchedulerOptions {
  readonly placed?: Iterable<PlacedTask>;
  readonly pending: Iterable<TaskInput>;
}

/** Plans as `polytask plan` does: on every core under Node 20.16 or later, and elsewhere on this thread. */
export async function plan(input: PlanInput, options: PlanOptions = {}): Promise<Planning> {
  const began = new Stopwatch();
  const roster = new Roster(input);
  roster.load(input.placed ?? [], options.replan);
  const node = globalThis.process as NodeJS.Process | undefined;
  if (node?.getBuiltinModule === undefined || typeof WORKER_SOURCE === 'undefined')
    return planInto(roster, input.pending, options, began);
  const cores = node.getBuiltinModule('node:os').availableParallelism();
  const threads = nodeThreads(node.getBuiltinModule('node:worker_threads'), cores, { source: WORKER_SOURCE });
  return planIntoOnThreads(roster, input.pending, options, threads, began);
}
