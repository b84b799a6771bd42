import { concessionEdits } from '../../language/edits/concession-edits.js';
import { describeOffer } from '../../language/messages/describe-repair.js';
import type { Offer } from '../../scheduling/explain/concessions.js';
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
    solution: offer.outcome.solution,
    fixes,
  }));
}
