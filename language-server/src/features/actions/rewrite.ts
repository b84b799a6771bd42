import { placementEdits } from '../../language/edits/placement-edits.js';
import {
  ALGORITHM_NAMES,
  describeCost,
  describeFailure,
  describeStart,
  isFlexible,
  nameOf,
} from '../../language/messages/describe.js';
import { describeCause } from '../../language/messages/describe-infeasibility.js';
import type { Model } from '../../language/model/model.js';
import { blockedOut } from '../../scheduling/explain/feasibility.js';
import { ALGORITHMS } from '../../scheduling/insert/insert.js';
import { type Failure, type Outcome, type Success, succeeded } from '../../scheduling/insert/outcome.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Job } from '../../solving/jobs.js';
import type { Action, ActionContext } from './action.js';

/** A task with a flaw is missing from the schedule, so any result could run into it. */
export const FLAWED = 'the file has mistakes that must be corrected first';

export const UNPROVED = ' (the best found in the time allowed)';

export type Searching = Pick<ActionContext, 'analysis' | 'solve'>;
type Search = Job<'insert'> | Job<'resolve'>;

/** The action that applies a search's result. Its title states the outcome. */
export async function rewrite({ analysis, solve }: Searching, title: string, job: Search): Promise<Action> {
  const { model } = analysis;
  const refuse = (disabled: string): Action => ({
    title: job.kind === 'insert' ? `${title}: ${nameOf(model, job.id)}` : title,
    disabled,
  });
  if (model.flaws.length > 0) return refuse(FLAWED);
  const outcome: Outcome = await solve<'insert' | 'resolve'>(job);
  if (!succeeded(outcome)) return refuse(await whyNot({ analysis, solve }, job, outcome));
  const isBest = job.kind === 'insert' && job.algorithm === 'best';
  const caveat = isBest && outcome.status !== 'optimal' ? UNPROVED : '';
  return {
    title: fullTitle(model, title, job, outcome) + caveat,
    edits: () => placementEdits(analysis, outcome.solution),
    solution: outcome.solution,
    preferred: isBest,
  };
}

function fullTitle(model: Model, title: string, job: Search, outcome: Success): string {
  if (job.kind === 'resolve') return `${title}: ${describeCost(model, outcome)}`;
  const { id, algorithm, at, part } = job;
  const start = describeStart(model, outcome.solution, id, part);
  const cost = describeCost(model, outcome, id);
  // IA1 and IA2 stretch nothing, so where waits can, `best` is simply the way to insert.
  if (algorithm === 'best' && at === undefined && isFlexible(model)) return `Insert ${start}: ${cost}`;
  return `${title}: ${nameOf(model, id)} ${start}, ${cost}`;
}

async function whyNot({ analysis, solve }: Searching, job: Search, failure: Failure): Promise<string> {
  const { model, schedule } = analysis;
  if (job.kind === 'resolve' || job.at !== undefined) return describeFailure(model, failure);
  const { id } = job;
  const isProved = failure.status === 'infeasible' && !schedule.isPaperModel;
  const proof = isProved ? (await solve({ kind: 'infeasible', ids: [id] })).get(id) : blockedOut(schedule, id);
  return proof === undefined ? describeFailure(model, failure) : describeCause(model, id, proof);
}

/** One action for each algorithm. */
export function insertions(context: ActionContext, title: string, id: TaskId, at?: number): Promise<Action[]> {
  return Promise.all(
    ALGORITHMS.map((algorithm) =>
      rewrite(context, `${title} with ${ALGORITHM_NAMES[algorithm]}`, { kind: 'insert', id, algorithm, at }),
    ),
  );
}
