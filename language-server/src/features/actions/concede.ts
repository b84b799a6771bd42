import { concessionEdits } from '../../language/edits/concession-edits.js';
import { describeOffer } from '../../language/messages/describe-repair.js';
import type { Model } from '../../language/model/model.js';
import { conceded } from '../../scheduling/explain/concede.js';
import type { Offer } from '../../scheduling/explain/concessions.js';
import type { Placement, Solution } from '../../scheduling/model/solution.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Action, ActionProvider } from './action.js';
import type { Searching } from './rewrite.js';

/** On a task that cannot be inserted: each concession that would let it in. */
export const concede: ActionProvider = async (context) => {
  const { analysis, entry, solve } = context;
  const { id } = entry;
  if (analysis.schedule.isPlaced(id) || analysis.model.flaws.length > 0) return [];
  const proofs = await solve({ kind: 'infeasible', ids: [id] });
  return proofs.has(id) ? concessionActions(context, id, 'infeasible') : [];
};

/** Each makes a concession, and then the repair or the insertion that it allows. */
export async function concessionActions(
  { analysis, solve }: Searching,
  inserting: TaskId | undefined,
  fixes: Action['fixes'],
): Promise<Action[]> {
  const offers: readonly Offer[] = await solve({ kind: 'offers', inserting });
  return offers.map((offer) => ({
    title: describeOffer(analysis.model, offer, inserting),
    edits: () => concessionEdits(analysis, offer),
    solution: placementsAfter(analysis.model, offer),
    fixes,
  }));
}

/** A task that is only put on another member is no part of the outcome, which starts from the concessions. */
function placementsAfter(model: Model, { concessions, outcome }: Offer): Solution {
  const { placements } = conceded(model, concessions);
  const switched = concessions.flatMap((each): [TaskId, Placement][] => {
    if (each.kind !== 'members') return [];
    const placement = placements[each.task];
    return placement === undefined ? [] : [[each.task, placement]];
  });
  return new Map([...switched, ...outcome.solution]);
}
