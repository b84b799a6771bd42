import type { Analysis } from '../language/analysis.js';
import { describeOffer } from '../language/messages/describe-repair.js';
import { offers } from '../scheduling/explain/concessions.js';
import type { TaskId } from '../scheduling/model/task.js';
import { Schedule } from '../scheduling/occupancy/schedule.js';
import { stopAfter } from '../solving/time-limit.js';
import { tell } from './output.js';

/** Tells what would allow a repair, or the insertion of a task, and returns the same lines for the JSON. */
export function tellConcessions({ model }: Analysis, inserting: TaskId | undefined, seconds: number): string[] {
  const lines = offers(new Schedule(model), inserting, stopAfter(seconds)).map((offer) =>
    describeOffer(model, offer, inserting),
  );
  if (lines.length > 0) tell(['Each of these would work:', ...lines.map((line) => `  ${line}.`)].join('\n'));
  return lines;
}
