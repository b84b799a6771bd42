import { CLASH_CODES } from '../violations/violations.js';
import type { ActionProvider } from './action.js';
import { rewrite } from './rewrite.js';

/** On a clash: postpone tasks until nothing overlaps. */
export const resolveAll: ActionProvider = async (context) => {
  if (!context.analysis.schedule.clashing.has(context.entry.id)) return [];
  return [{ ...(await rewrite(context, 'Resolve all overlaps', { kind: 'resolve' })), fixes: CLASH_CODES }];
};
