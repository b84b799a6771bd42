import { checkEdits } from '../../language/edits/read-back.js';
import { nameOf } from '../../language/messages/describe.js';
import { property } from '../../language/syntax/syntax.js';

import type { ActionProvider } from './action.js';

/** On an infeasible task: extend its deadline to the earliest that works. */
export const extendDeadline: ActionProvider = async ({ analysis, entry, solve }) => {
  const { model, schedule } = analysis;
  const deadline = property(entry.syntax, 'deadline')?.value;
  if (deadline === undefined || schedule.isPlaced(entry.id)) return [];
  const proofs = await solve({ kind: 'infeasible', ids: [entry.id] });
  const end = proofs.get(entry.id)?.remedy?.end ?? Infinity;
  if (end === Infinity) return [];
  const edit = { start: deadline.start, end: deadline.end, text: model.scale.write(end, deadline.text) };
  return [
    {
      title: `Extend the deadline of ${nameOf(model, entry.id)} to ${model.scale.time(end)}`,
      edits: () => checkEdits(analysis, [edit], { terms: new Map([[entry.id, { deadline: end }]]) }),
      fixes: 'infeasible',
      preferred: true,
    },
  ];
};
