import type { Placement } from '../../scheduling/model/solution.js';
import { CLASH_CODES } from '../violations/violations.js';
import { partAt } from '../written-step.js';
import type { ActionProvider } from './action.js';
import { insertions, rewrite } from './rewrite.js';

const TITLE = 'Insert task here';

/** On a clash: keep the part at the cursor where it is, and move the rest out of its way. */
export const makeRoom: ActionProvider = async (context) => {
  const { analysis, entry, offset } = context;
  const { id } = entry;
  if (!analysis.schedule.clashing.has(id)) return [];
  const part = partAt(analysis.model, entry, offset);
  const at = (analysis.schedule.placements[id] as Placement).starts[part];
  const actions =
    part === 0
      ? await insertions(context, TITLE, id, at)
      : [await rewrite(context, `${TITLE} with best`, { kind: 'insert', id, algorithm: 'best', at, part })];
  return actions.map((action) => ({ ...action, fixes: CLASH_CODES }));
};
