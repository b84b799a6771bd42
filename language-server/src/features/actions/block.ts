import { type Edit, removal } from '../../language/edits/edits.js';
import { checkEdits } from '../../language/edits/read-back.js';
import { nameOf } from '../../language/messages/describe.js';
import { property } from '../../language/syntax/syntax.js';
import type { ActionProvider } from './action.js';
import { headerAction, isInHeader } from './task-header.js';

/** On the head of a placed task: block it, or unblock it. */
export const block: ActionProvider = async (context) => {
  const { analysis } = context;
  const { model, schedule, text } = analysis;
  const { id, syntax } = context.entry;
  const at = property(syntax, 'at');
  if (at === undefined || !isInHeader(context)) return [];
  const blocked = property(syntax, 'blocked');
  const checked = (edit: Edit) => () =>
    checkEdits(analysis, [edit], { terms: new Map([[id, { blocked: blocked === undefined }]]) });
  if (blocked !== undefined)
    return [{ title: `Unblock ${nameOf(model, id)}`, edits: checked(removal(text, blocked)), refactors: 'rewrite' }];
  // Nothing may come between `at` and its `then`.
  const { end } = syntax.thens.at(-1) ?? at;
  const edit = { start: end, end, text: ' blocked' };
  return [
    headerAction(context, `Block ${nameOf(model, id)}`, checked(edit), (action) =>
      schedule.supposingTerms(id, { blocked: true }, action),
    ),
  ];
};
