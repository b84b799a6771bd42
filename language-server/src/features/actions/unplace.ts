import { removal } from '../../language/edits/edits.js';
import { placementSpans } from '../../language/edits/placement-edits.js';
import { checkEdits } from '../../language/edits/read-back.js';
import { nameOf } from '../../language/messages/describe.js';
import type { Span } from '../../language/syntax/syntax.js';
import type { ActionProvider } from './action.js';
import { headerAction, isInHeader } from './task-header.js';

/** On the head of a placed task: make it pending again, with no `at`, `then`, `with` or `blocked`. */
export const unplace: ActionProvider = async (context) => {
  const { model, schedule, text } = context.analysis;
  const { id, syntax } = context.entry;
  if (!schedule.isPlaced(id) || !isInHeader(context)) return [];
  const spans = joinAdjacent(text, placementSpans(syntax));
  const pending = new Map([[id, undefined]]);
  const intent = { placements: pending, terms: new Map([[id, { blocked: false }]]) };
  const removals = spans.map((span) => removal(text, span));
  const edits = () => checkEdits(context.analysis, removals, intent);
  return [
    headerAction(context, `Unplace ${nameOf(model, id)}`, edits, (action) =>
      schedule.supposingTerms(id, { blocked: false }, () => schedule.supposing(pending, action)),
    ),
  ];
};

/** Clauses with only blanks between them go as one, so that no two removals claim the same blank. */
function joinAdjacent(text: string, spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const { start, end } of spans) {
    const last = joined.at(-1);
    if (last === undefined || text.slice(last.end, start).trim() !== '') joined.push({ start, end });
    else joined[joined.length - 1] = { start: last.start, end };
  }
  return joined;
}
