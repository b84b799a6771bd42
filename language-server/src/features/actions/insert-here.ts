import type { Entry, Model } from '../../language/model/model.js';
import { stepAt, touches } from '../../language/syntax/syntax.js';
import { occurrencesOf, stepsOf } from '../written-step.js';
import type { ActionProvider } from './action.js';
import { insertions } from './rewrite.js';

/** A longer menu is of no use, and each entry costs a search. */
const MOST_CHOICES = 25;
const MOST_RUNS = 5;

/** On a step of a placed task: insert a pending task right after that run, or at the start of that idle period. */
export const insertHere: ActionProvider = async (context) => {
  const { analysis, entry, offset } = context;
  if (!analysis.schedule.isPlaced(entry.id)) return [];
  const starts = timesAt(analysis.model, entry, offset);
  const choices = starts.length === 0 ? [] : analysis.pending().flatMap((id) => starts.map((at) => ({ id, at })));
  return (
    await Promise.all(
      choices.slice(0, MOST_CHOICES).map(({ id, at }) => insertions(context, 'Insert task here', id, at)),
    )
  ).flat();
};

/** A step that repeats counts where it first comes. A template's name stands for its first few runs. */
function timesAt(model: Model, entry: Entry, cursor: number): number[] {
  const { template, body } = entry.syntax;
  if (template !== undefined && touches(template, cursor)) {
    const runs = stepsOf(model, entry).filter(({ step }) => step.kind === 'run');
    return runs.slice(0, MOST_RUNS).map(({ end }) => end);
  }
  const written = stepAt(body, cursor);
  const first = written && occurrencesOf(model, entry, written)[0];
  return first === undefined ? [] : [first.step.kind === 'run' ? first.end : first.start];
}
