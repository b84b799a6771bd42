/** One subtask: a stretch of work on a resource, `offset` ticks after its task starts. */
export interface Run {
  readonly offset: number;
  readonly duration: number;
  readonly resource: number;
}

/** A rigid chain of runs. Times are integer ticks; a bound that is absent is infinite. */
export interface Task {
  /** In time order, the first at offset 0. */
  readonly runs: readonly Run[];
  /** From the start of the first run to the end of the last. */
  readonly length: number;
  readonly release: number;
  /** Soft: ending later adds to the delay. */
  readonly due: number;
  /** Hard: no algorithm makes the task end later. */
  readonly deadline: number;
  /** A whole number, so that delays compare exactly. */
  readonly weight: number;
  readonly blocked: boolean;
}

/** A task's index in its schedule. */
export type TaskId = number;

/** The start of a task that is not placed. Being infinite, it ranks after every placed task. */
export const PENDING = Infinity;

/** Half open: it holds `start` and not `end`. */
export interface Interval {
  readonly start: number;
  readonly end: number;
}

/** The times at which resources take no run. They may recur without end. */
export interface Closures {
  /** The first closed period of the resource that ends after `time`. */
  next(resource: number, time: number): Interval | undefined;
  /** From this time on, only the recurring periods remain. */
  readonly steadyFrom: number;
  /** What fits nowhere in a steady stretch this long never fits. */
  readonly cycle: number;
}

export function createTask(runs: readonly Run[], terms: Partial<Omit<Task, 'runs' | 'length'>> = {}): Task {
  const last = runs[runs.length - 1];
  return {
    runs,
    length: last.offset + last.duration,
    release: terms.release ?? -Infinity,
    due: terms.due ?? Infinity,
    deadline: terms.deadline ?? Infinity,
    weight: terms.weight ?? 1,
    blocked: terms.blocked ?? false,
  };
}

/** How long after its due time the task ends, if it starts at `start`. */
export function tardiness(task: Task, start: number): number {
  return Math.max(0, start + task.length - task.due);
}

/** The task's share of the delay C. Ticks times weights can pass the safe integers, hence the bigint. */
export function exactDelay(task: Task, start: number): bigint {
  const ticks = tardiness(task, start);
  return ticks === 0 ? 0n : BigInt(task.weight) * BigInt(ticks);
}

/** The time that its runs take. */
export function workOf({ runs }: Task): number {
  let work = 0;
  for (const { duration } of runs) work += duration;
  return work;
}
