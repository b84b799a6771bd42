import { describeInterval, describeStep } from '../../language/messages/describe.js';
import type { Model } from '../../language/model/model.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Interval } from '../../scheduling/model/time.js';

export interface StartedRun extends Interval {
  readonly id: TaskId;
  /** Among the task's steps. */
  readonly step: number;
}

/** A run that overruns is, by the plan, already followed by the next. So both may be the one that ends. */
const LIKELY = 2;

/** The runs of a task that may end at a time: they start before it, and after every run whose end is on record. */
export function startedRuns({ tasks, placements }: Model, id: TaskId, time: number): StartedRun[] {
  const starts = placements[id]?.starts;
  if (starts === undefined || starts[0] >= time) return [];
  const recorded = tasks[id].ended.at(-1)?.step ?? -1;
  return tasks[id].runs
    .map(({ step, part, offset, endOffset }) => ({
      id,
      step,
      start: starts[part] + offset,
      end: starts[part] + endOffset,
    }))
    .filter(({ step, start }) => step > recorded && start < time);
}

export function likelyRuns(model: Model, id: TaskId, time: number): StartedRun[] {
  return startedRuns(model, id, time).slice(-LIKELY);
}

/** First the run that was planned to end nearest to the time. */
export function nearestFirst(runs: readonly StartedRun[], time: number): StartedRun[] {
  return runs.toSorted((a, b) => Math.abs(a.end - time) - Math.abs(b.end - time));
}

/** `"wash" of plate, planned 09:15 to 09:25`. */
export function describeRun(model: Model, { id, step, start, end }: StartedRun): string {
  return `${describeStep(model, id, step)}, planned ${describeInterval(model, start, end)}`;
}

/** `9 min late`. */
export function describeEnding({ scale }: Model, { end }: StartedRun, time: number): string {
  return time === end ? 'on time' : `${scale.duration(Math.abs(time - end))} ${time > end ? 'late' : 'early'}`;
}
