import { CLASH_CODES } from '../violations/violations.js';
import type { ActionProvider } from './action.js';
import { rewrite } from './rewrite.js';

/** On a clash: postpone tasks until nothing overlaps. */
export const resolveAll: ActionProvider = async (context) => {
  const { clashing, mendable } = context.analysis.schedule;
  if (!clashing.has(context.entry.id) || mendable.size === 0) return [];
  return [{ ...(await rewrite(context, 'Resolve all overlaps', { kind: 'resolve' })), fixes: CLASH_CODES }];
};
