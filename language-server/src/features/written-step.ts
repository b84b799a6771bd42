import type { Entry, Model } from '../language/model.js';
import type { StepSyntax } from '../language/syntax.js';
import { placementAt, type TimedStep, timedSteps } from '../scheduling/model/solution.js';

/** A task's steps with their times. Those of a pending task count from its start, with every wait at its shortest. */
export function stepsOf({ placements }: Model, { id, task }: Entry): TimedStep[] {
  return [...timedSteps(task, placements[id] ?? placementAt(task, 0))];
}

/** Each time that a written step comes in a task: more than once, inside a `repeat`. */
export function occurrencesOf(model: Model, entry: Entry, written: StepSyntax): TimedStep[] {
  return stepsOf(model, entry).filter(({ index }) => entry.body.stepSyntax[index].start === written.start);
}
