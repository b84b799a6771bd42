import type { ActionProvider } from './action.js';
import { repairAndInsert } from './repair.js';
import { insertions } from './rewrite.js';

/** On a pending task: insert it. Where the schedule must be repaired first, do both. */
export const insertPending: ActionProvider = async (context) => {
  const { schedule } = context.analysis;
  const { id } = context.entry;
  if (schedule.isPlaced(id)) return [];
  const actions =
    schedule.mendable.size > 0 ? [await repairAndInsert(context, id)] : await insertions(context, 'Insert', id);
  return actions.map((action) => ({ ...action, fixes: 'pending' }));
};
