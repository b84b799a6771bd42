import { describeObstacle } from '../../language/messages/describe.js';
import { clausesOf } from '../../language/syntax/syntax.js';
import { crowdedOut, type Supposing } from '../../scheduling/explain/crowding.js';
import { stopAfter } from '../../solving/time-limit.js';
import type { Action, ActionContext, CheckedEdits } from './action.js';

/** These actions are offered at every move of the cursor, so their check must be brief. */
const SECONDS = 0.01;

/** Whether the cursor is before the task's body, or its `uses`. */
export function isInHeader({ entry: { syntax }, offset }: ActionContext): boolean {
  return offset <= (clausesOf(syntax).at(-1) ?? syntax.name).end;
}

/** A change to the header, disabled if it would make a pending task infeasible. */
export function headerAction(
  { analysis }: ActionContext,
  title: string,
  edits: CheckedEdits,
  supposing: Supposing,
): Action {
  const task = crowdedOut(analysis.schedule, supposing, stopAfter(SECONDS));
  if (task === undefined) return { title, edits, refactors: 'rewrite' };
  return { title, disabled: describeObstacle(analysis.model, { kind: 'crowds-out', task }), refactors: 'rewrite' };
}
