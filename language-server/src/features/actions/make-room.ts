import type { ActionProvider } from './action.js';
import { insertions } from './rewrite.js';

/** On an overlap: keep this task at its start, and move the others out of its way. */
export const makeRoom: ActionProvider = async (context) => {
  const { schedule } = context.analysis;
  const { id } = context.entry;
  if (!schedule.clashing.has(id)) return [];
  const actions = await insertions(context, 'Insert task here', id, schedule.starts[id]);
  return actions.map((action) => ({ ...action, fixes: 'overlap' }));
};
