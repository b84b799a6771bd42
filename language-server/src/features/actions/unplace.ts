import { unplacingEdits } from '../../language/edits/placement-edits.js';
import { checkEdits } from '../../language/edits/read-back.js';
import { nameOf } from '../../language/messages/describe.js';
import type { ActionProvider } from './action.js';
import { headerAction, isInHeader } from './task-header.js';

/** On the head of a placed task: make it pending again, with no `at`, `then`, `with` or `blocked`. */
export const unplace: ActionProvider = async (context) => {
  const { model, schedule } = context.analysis;
  const { id } = context.entry;
  if (!schedule.isPlaced(id) || !isInHeader(context)) return [];
  const pending = new Map([[id, undefined]]);
  const intent = { placements: pending, terms: new Map([[id, { blocked: false }]]) };
  const edits = () => checkEdits(context.analysis, unplacingEdits(context.analysis, id), intent);
  return [
    headerAction(context, `Unplace ${nameOf(model, id)}`, edits, (action) =>
      schedule.supposingTerms(id, { blocked: false }, () => schedule.supposing(pending, action)),
    ),
  ];
};
