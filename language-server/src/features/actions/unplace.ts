import { nameOf } from '../../language/describe.js';
import { removal } from '../../language/edits.js';
import { checkEdits } from '../../language/read-back.js';
import type { ActionProvider } from './action.js';
import { isInHeader, unlessHarmful } from './task-header.js';

/** On the head of a placed task: make it pending again. A pending task cannot be blocked, so that goes too. */
export const unplace: ActionProvider = async (context) => {
  const { model, schedule, text } = context.analysis;
  const { id, syntax } = context.entry;
  if (!schedule.isPlaced(id) || !isInHeader(context)) return [];
  const [first, second] = syntax.properties.filter(({ key }) => key === 'at' || key === 'blocked');
  const adjacent = second !== undefined && text.slice(first.end, second.start).trim() === '';
  const spans = adjacent ? [{ start: first.start, end: second.end }] : [first, second].filter(Boolean);
  const pending = new Map([[id, undefined]]);
  const intent = { placements: pending, terms: new Map([[id, { blocked: false }]]) };
  const removals = spans.map((span) => removal(text, span));
  const edits = () => checkEdits(context.analysis, removals, intent);
  return [
    unlessHarmful(context, `Unplace ${nameOf(model, id)}`, edits, (action) =>
      schedule.supposingTerms(id, { blocked: false }, () => schedule.supposing(pending, action)),
    ),
  ];
};
