import { unplacingEdits } from '../../language/edits/placement-edits.js';
import { checkEdits } from '../../language/edits/read-back.js';
import { nameOf } from '../../language/messages/describe.js';
import type { ActionProvider } from './action.js';
import { headerAction, isInHeader } from './task-header.js';

/** On the head of a placed task: make it pending again, with no `at`, `then`, `with`, `blocked` or `ended`. */
export const unplace: ActionProvider = async (context) => {
  const { model, schedule } = context.analysis;
  const { id, body } = context.entry;
  if (!schedule.isPlaced(id) || !isInHeader(context)) return [];
  const pending = new Map([[id, undefined]]);
  const terms = { ...body.chain, blocked: false, ended: [] };
  const intent = { placements: pending, terms: new Map([[id, terms]]) };
  const edits = () => checkEdits(context.analysis, unplacingEdits(context.analysis, id), intent);
  return [
    headerAction(context, `Unplace ${nameOf(model, id)}`, edits, (action) =>
      schedule.supposing(pending, () => schedule.supposingTerms(id, terms, action)),
    ),
  ];
};
