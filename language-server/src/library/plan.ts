import { nodeThreads } from '../solving/node-thread.js';
import { Stopwatch } from '../solving/time-limit.js';
import type { PlacedTask, SchedulerOptions, TaskInput } from './input.js';
import { loadAsGiven } from './load.js';
import { NamedSchedule } from './named-schedule.js';
import { PlanCall } from './plan-call.js';
import type { Planning, PlanOptions } from './plan-types.js';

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
  const named = new NamedSchedule(input);
  const placed = [...(input.placed ?? [])];
  const ids = named.enter([...placed, ...input.pending]);
  loadAsGiven(named, ids.slice(0, placed.length), placed);
  const call = new PlanCall(named, ids.slice(placed.length), options, began);
  const node = globalThis.process as NodeJS.Process | undefined;
  if (node?.getBuiltinModule === undefined || typeof WORKER_SOURCE === 'undefined') return call.runHere();
  const cores = node.getBuiltinModule('node:os').availableParallelism();
  return call.runOn(nodeThreads(node.getBuiltinModule('node:worker_threads'), cores, { source: WORKER_SOURCE }));
}
