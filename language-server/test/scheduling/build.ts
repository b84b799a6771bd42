import { type Outcome, succeeded } from '../../src/scheduling/insert/outcome.js';
import { createChain } from '../../src/scheduling/model/chain.js';
import { ALL_RESOURCES, type Closures, periodicClosures } from '../../src/scheduling/model/closures.js';
import type { Problem } from '../../src/scheduling/model/problem.js';
import { PENDING } from '../../src/scheduling/model/solution.js';
import type { Step } from '../../src/scheduling/model/step.js';
import { createTask, type Task, type Terms } from '../../src/scheduling/model/task.js';
import { Schedule } from '../../src/scheduling/occupancy/schedule.js';
import { rigidPlacements, startsAfter } from '../support/legal.js';

export function run(length: number, ...resources: number[]): Step {
  return { kind: 'run', min: length, max: length, demands: resources.map((resource) => ({ resource, amount: 1 })) };
}

export function idle(min: number, max = min, ...resources: number[]): Step {
  return { kind: 'idle', min, max, demands: resources.map((resource) => ({ resource, amount: 1 })) };
}

/** A rigid task on resource 0, from its durations: run, idle, run and so on. With no `at`, it is pending. */
export function task(
  durations: number[],
  { at = PENDING, ...terms }: Partial<Terms> & { at?: number } = {},
): [Task, number] {
  const steps = durations.map((duration, index) => (index % 2 === 0 ? run(duration, 0) : idle(duration)));
  return [createTask(createChain(steps), terms), at];
}

export function scheduleOf(rows: [Task, number][], closures?: Closures): Schedule {
  const placements = rigidPlacements(rows.map(([, at]) => at));
  return new Schedule({ tasks: rows.map(([each]) => each), placements, now: 0, resources: [], closures });
}

export function load(problem: Problem): Schedule {
  return new Schedule(problem);
}

/** Closed from 8 to 10, from 18 to 20, and so on. */
export const BREAKS = periodicClosures({
  once: [],
  periodic: { periods: [{ resource: ALL_RESOURCES, start: 8, end: 10, every: 10 }], cycle: 10 },
}) as Closures;

/** Every task's start after an outcome, or undefined if it is a failure. */
export function startsOf(problem: Problem, outcome: Outcome): number[] | undefined {
  return succeeded(outcome) ? startsAfter(problem, outcome.solution) : undefined;
}

/** All that a schedule holds, as plain data. */
export function snapshot({ tasks, starts, placements, lanes, slots, clashing, violating }: Schedule) {
  const listed = [];
  for (const lane of lanes) {
    for (let slot = lane.first; slot; slot = slot.next) {
      listed.push([slot.resource, slot.task, slot.start, slot.end, slots[slot.task].includes(slot)].join());
    }
  }
  return {
    tasks: [...tasks],
    starts: [...starts],
    placements: [...placements],
    listed,
    clashing: [...clashing].sort(),
    violating: [...violating].sort(),
  };
}
