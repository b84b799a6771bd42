import { type Calendar, closuresOf } from '../language/time/calendar.js';
import type { Problem } from '../scheduling/model/problem.js';
import { createTask, type Task } from '../scheduling/model/task.js';
import type { Run } from '../scheduling/model/uses.js';
import { Schedule } from '../scheduling/occupancy/schedule.js';

/** A problem as one array of numbers, which crosses to a worker far quicker than its objects would. */
export interface Packed {
  readonly now: number;
  readonly calendar: Calendar;
  readonly numbers: Float64Array;
}

export function pack({ tasks, starts, now, calendar }: Problem & { readonly calendar: Calendar }): Packed {
  const numbers: number[] = [];
  tasks.forEach(({ release, due, deadline, weight, blocked, runs }, id) => {
    numbers.push(starts[id], release, due, deadline, weight, Number(blocked), runs.length);
    for (const { offset, duration, resource } of runs) numbers.push(offset, duration, resource);
  });
  return { now, calendar, numbers: Float64Array.from(numbers) };
}

export function unpack({ now, calendar, numbers }: Packed): Schedule {
  const tasks: Task[] = [];
  const starts: number[] = [];
  let index = 0;
  const next = (): number => numbers[index++];
  while (index < numbers.length) {
    starts.push(next());
    const terms = { release: next(), due: next(), deadline: next(), weight: next(), blocked: next() === 1 };
    const runs = Array.from({ length: next() }, (): Run => ({ offset: next(), duration: next(), resource: next() }));
    tasks.push(createTask(runs, terms));
  }
  return new Schedule({ tasks, starts, now }, closuresOf(calendar));
}
