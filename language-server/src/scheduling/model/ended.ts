// Runs whose real end is on record.
import { type Chain, createChain } from './chain.js';
import type { Resource } from './resource.js';
import { type Step, stretches } from './step.js';
import type { EndedRun, Task } from './task.js';

/** A task as it has really gone so far. */
export interface Course {
  readonly chain: Chain;
  readonly ended: readonly EndedRun[];
  /** By part. */
  readonly starts: readonly number[];
}

/** A run that is said to end no later than it starts. */
export interface EndedTooSoon {
  readonly run: number;
  readonly start: number;
}

/**
 * Gives some runs the lengths that their real `ends` make them; those are by index among the runs. The `given`
 * starts of the first parts stay, and each later part follows its shortest wait.
 */
export function courseOf(
  planned: Chain,
  resources: readonly Resource[],
  given: readonly number[],
  ends: ReadonlyMap<number, number>,
): Course | EndedTooSoon {
  const starts = [given[0]];
  const ended: EndedRun[] = [];
  const steps: Step[] = [];
  let [time, run] = [given[0], -1];
  for (const step of planned.steps) {
    const end = step.kind === 'run' ? ends.get(++run) : undefined;
    if (end !== undefined && end <= time) return { run, start: time };
    if (end !== undefined) ended.push({ step: steps.length, planned: step.min });
    steps.push(end === undefined ? step : lasting(step, end - time));
    time = end ?? time + step.min;
    if (!stretches(step)) continue;
    time = given[starts.length] ?? time;
    starts.push(time);
  }
  return { chain: ended.length === 0 ? planned : createChain(steps, resources), ended, starts };
}

/** The chain in which every run has its planned length. */
export function plannedChain(task: Task, resources: readonly Resource[]): Chain {
  if (task.ended.length === 0) return task;
  const steps = [...task.steps];
  for (const { step, planned } of task.ended) steps[step] = lasting(steps[step], planned);
  return createChain(steps, resources);
}

/** The real ends that are on record, by index among the runs. `starts` are those of the task's parts. */
export function recordedEnds({ runs, ended }: Task, starts: readonly number[]): Map<number, number> {
  const steps = new Set(ended.map(({ step }) => step));
  const ends = new Map<number, number>();
  if (steps.size === 0) return ends;
  for (const [run, { step, part, endOffset }] of runs.entries())
    if (steps.has(step)) ends.set(run, starts[part] + endOffset);
  return ends;
}

function lasting(step: Step, length: number): Step {
  return { ...step, min: length, max: length };
}

/**
 * The first part that cannot move, and starts before the part ahead of it does; or -1. So it is too if that one has yet
 * to end, unless a late run may be why. That is no history, and nothing could mend it. Searches rely on there being none.
 */
export function partOutOfTurn({ chain, ended, starts }: Course, blocked: boolean, now: number): number {
  return starts.findIndex((start, part) => {
    if (part === 0 || !(blocked || start < now)) return false;
    const end = starts[part - 1] + chain.parts[part - 1].length;
    return start < (end > now && ended.length === 0 ? end : starts[part - 1]);
  });
}
