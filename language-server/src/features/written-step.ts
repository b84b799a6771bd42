import type { Entry, Model } from '../language/model/model.js';
import { type StepSyntax, stepAt, touches } from '../language/syntax/syntax.js';
import { placementAt, type TimedStep, timedSteps } from '../scheduling/model/solution.js';

/** A task's steps with their times. Those of a pending task count from its start, with every wait at its shortest. */
export function stepsOf({ placements }: Model, { id, task }: Entry): TimedStep[] {
  return [...timedSteps(task, placements[id] ?? placementAt(task, 0))];
}

/** Each time that a written step comes in a task: more than once, inside a `repeat`. */
export function occurrencesOf(model: Model, entry: Entry, written: StepSyntax): TimedStep[] {
  return stepsOf(model, entry).filter(({ index }) => entry.body.stepSyntax[index].start === written.start);
}

/** The part that an offset in a task's text belongs to: that of a `then` or a step, or else the first. */
export function partAt(model: Model, entry: Entry, offset: number): number {
  const written = stepAt(entry.syntax.body, offset);
  if (written !== undefined) return occurrencesOf(model, entry, written)[0]?.part ?? 0;
  return entry.syntax.thens.findIndex((then) => touches(then, offset)) + 1;
}
