import type { Entry, Model } from '../../language/model/model.js';
import { type Fact, MOST_FACTS } from '../markdown.js';

/** `ended 9 min late`, for a step whose real end is on record. It is the run's own doing, whenever it started. */
function describeEnded({ scale }: Model, { task }: Entry, index: number): string | undefined {
  const ended = task.ended.find(({ step }) => step === index);
  if (ended === undefined) return undefined;
  const excess = task.steps[index].min - ended.planned;
  return excess === 0
    ? 'ended as planned'
    : `ended ${scale.duration(Math.abs(excess))} ${excess > 0 ? 'late' : 'early'}`;
}

/** The same, to follow the step's times. */
export function endedSuffix(model: Model, entry: Entry, index: number): string {
  const ended = describeEnded(model, entry, index);
  return ended === undefined ? '' : `, ${ended}`;
}

/** A line for each of some steps whose real end is on record, or for the last few of those. */
export function endedFacts(model: Model, entry: Entry, steps: readonly number[]): Fact[] {
  const { runs, ended } = entry.task;
  const wanted = new Set(steps);
  return ended
    .filter(({ step }) => wanted.has(step))
    .slice(-MOST_FACTS)
    .map(({ step }): Fact => {
      const { label } = entry.body.stepSyntax[step];
      const name = `Run ${runs.findIndex((run) => run.step === step) + 1}${label ? `, ${label}` : ''}`;
      return [name, describeEnded(model, entry, step) ?? ''];
    });
}
