import { ALGORITHM_NAMES, describeCost, describeFailure, nameOf } from '../../language/describe.js';
import { describeCause } from '../../language/describe-infeasibility.js';
import { placementEdits } from '../../language/placement-edits.js';
import { blockedOut } from '../../scheduling/explain/feasibility.js';
import { ALGORITHMS } from '../../scheduling/insert/insert.js';
import { type Outcome, succeeded } from '../../scheduling/insert/outcome.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Job } from '../../solving/jobs.js';
import type { Action, ActionContext } from './action.js';

/** A task with a flaw is missing from the schedule, so any result could run into it. */
const FLAWED = 'the file has mistakes that must be corrected first';

/** The action that applies a search's result. Its title states the outcome. */
export async function rewrite(
  { analysis, solve }: Pick<ActionContext, 'analysis' | 'solve'>,
  title: string,
  job: Job<'insert'> | Job<'resolve'>,
): Promise<Action> {
  const { model } = analysis;
  const id = job.kind === 'insert' ? job.id : undefined;
  const refuse = (disabled: string): Action => ({
    title: id === undefined ? title : `${title}: ${nameOf(model, id)}`,
    disabled,
  });
  if (model.flaws.length > 0) return refuse(FLAWED);
  const outcome: Outcome = await solve<'insert' | 'resolve'>(job);
  if (!succeeded(outcome)) {
    const proof = job.kind === 'insert' && job.at === undefined ? blockedOut(analysis.schedule, job.id) : undefined;
    return refuse(id !== undefined && proof ? describeCause(model, id, proof) : describeFailure(model, outcome));
  }
  const place =
    id === undefined
      ? ''
      : `${nameOf(model, id)} at ${model.scale.time(outcome.solution.get(id)?.starts[0] ?? analysis.schedule.starts[id])}, `;
  const isBest = job.kind === 'insert' && job.algorithm === 'best';
  const caveat = isBest && outcome.status !== 'optimal' ? ' (the best found in the time allowed)' : '';
  return {
    title: `${title}: ${place}${describeCost(model, outcome, id)}${caveat}`,
    edits: () => placementEdits(analysis, outcome.solution),
    preferred: isBest,
  };
}

/** One action for each algorithm. */
export function insertions(context: ActionContext, title: string, id: TaskId, at?: number): Promise<Action[]> {
  return Promise.all(
    ALGORITHMS.map((algorithm) =>
      rewrite(context, `${title} with ${ALGORITHM_NAMES[algorithm]}`, { kind: 'insert', id, algorithm, at }),
    ),
  );
}
