import { type Outcome, succeeded } from '../../src/scheduling/insert/outcome.js';
import type { Closures } from '../../src/scheduling/model/closures.js';
import type { Problem } from '../../src/scheduling/model/problem.js';
import { PENDING } from '../../src/scheduling/model/solution.js';
import { createTask, type Task } from '../../src/scheduling/model/task.js';
import { Schedule } from '../../src/scheduling/occupancy/schedule.js';
import { type ClosedProblem, startsAfter } from '../support/legal.js';

type Terms = Parameters<typeof createTask>[1] & { at?: number };

/** A task on resource 0, from its durations: run, idle, run and so on. With no `at`, it is pending. */
export function task(durations: number[], { at = PENDING, ...terms }: Terms = {}): [Task, number] {
  let end = 0;
  const runs = durations.flatMap((duration, index) => {
    end += duration;
    return index % 2 === 0 ? [{ offset: end - duration, duration, resource: 0 }] : [];
  });
  return [createTask(runs, terms), at];
}

export function scheduleOf(rows: [Task, number][], closures?: Closures): Schedule {
  return new Schedule({ tasks: rows.map(([each]) => each), starts: rows.map(([, at]) => at), now: 0 }, closures);
}

export function load(problem: ClosedProblem): Schedule {
  return new Schedule(problem, problem.closures);
}

/** Closed from 8 to 10, from 18 to 20, and so on. */
export const BREAKS: Closures = {
  steadyFrom: 0,
  cycle: 10,
  next(_, time) {
    const end = (Math.floor(time / 10) + 1) * 10;
    return { start: end - 2, end };
  },
};

/** Every task's start after an outcome, or undefined if it is a failure. */
export function startsOf(problem: Problem, outcome: Outcome): number[] | undefined {
  return succeeded(outcome) ? startsAfter(problem, outcome.starts) : undefined;
}

/** All that a schedule holds, as plain data. */
export function snapshot({ starts, lanes, slots, tangled }: Schedule) {
  const listed = [];
  for (const lane of lanes) {
    for (let slot = lane.first; slot; slot = slot.next) {
      listed.push([slot.resource, slot.task, slot.start, slot.end, slots[slot.task][slot.run] === slot].join());
    }
  }
  return { starts: [...starts], listed, tangled: [...clashing].sort() };
}
