import { MessageType, type ProgressToken, ResponseError } from 'vscode-languageserver';
import type { PlanSettings } from '../features/plan-command.js';
import { workspaceEdit } from '../features/workspace-edit.js';
import type { Analysis } from '../language/analysis.js';
import { placementEdits } from '../language/edits/placement-edits.js';
import { describePlan, describePlanFailure, describeValue, unplacedTasks } from '../language/messages/describe-plan.js';
import { withMoves } from '../language/messages/who-moves.js';
import { succeeded } from '../scheduling/insert/outcome.js';
import type { Objective } from '../scheduling/plan/cost.js';
import { freeTasks } from '../scheduling/plan/free-tasks.js';
import type { Plan } from '../scheduling/plan/plan.js';
import { Deadline } from '../solving/deadline.js';
import { planOnThreads } from '../solving/planner.js';
import { stopAfter } from '../solving/time-limit.js';
import { cancelled, Work } from './cancellation.js';
import { applyEdit, NO_EDITS } from './client-edits.js';
import type { ServerContext } from './context.js';
import { offerActions } from './day.js';
import { ABANDONED } from './documents.js';
import { tell } from './messages.js';
import { showProgress } from './progress.js';
import type { Tokens } from './searches.js';

const MOST_REASONS_TOLD = 3;

/** The search for a failure's cause runs on the server's own thread, so it must be brief. */
const SECONDS_TO_EXPLAIN = 0.2;

interface PlanArguments {
  readonly uri: string;
  readonly replan?: boolean | null;
  readonly progressToken?: ProgressToken;
  readonly options?: PlanSettings | null;
}

/**
 * Plans a document and edits it, once. Cancelling the request or its progress keeps the best plan so far, and before
 * there is one it changes nothing.
 */
export async function runPlan(context: ServerContext, given: PlanArguments, tokens: Tokens): Promise<void> {
  const began = performance.now();
  const { connection, client, documents, settings, threads } = context;
  const warn = (message: string): void => tell(connection, MessageType.Warning, message);
  const { plan: usual } = await settings.values();
  const objective = given.options?.objective ?? usual.objective;
  const replan = objective === 'moves' || (given.replan ?? false);
  const analysis = documents.analysis(given.uri);
  if (analysis === undefined) return;
  const obstacle = whyNot(analysis, replan);
  if (obstacle !== undefined) return warn(obstacle);
  if (!client.appliesEdits)
    return warn(`${NO_EDITS} Save it, and in a terminal run: polytask plan FILE${replan ? ' --replan' : ''} --write`);

  const { model } = analysis;
  const outdated = documents.outdated(given.uri);
  const deadline = new Deadline(usual.timeLimit, began);
  const work = new Work(outdated, tokens.token);
  const token = given.progressToken ?? tokens.workDoneToken;
  const stop = work.signal;
  const report = showProgress(connection, { title: 'Planning', done: stop, onCancel: work.cancel, token, deadline });
  const onProgress = (best: Plan): void => report(describeValue(model, best, objective));
  const forgetDeadline = deadline.whenOverdue(() => work.finish());
  const options = { objective, replan, seed: 1, seconds: deadline.secondsLeft(), stop, onProgress };
  const plan = await planOnThreads(model, options, threads).finally(() => {
    forgetDeadline();
    work.finish();
  });

  if (outdated.reason === ABANDONED) throw cancelled();
  if (outdated.aborted) return warn('The text has changed, so planning has stopped.');
  if (plan === undefined) {
    if (stop.reason instanceof ResponseError) throw stop.reason;
    return warn('No plan was found in the time allowed. The setting polytask.plan.timeLimit gives more.');
  }
  if (succeeded(plan)) return applyPlan(context, analysis, plan, objective, given.options?.preview ?? usual.preview);
  const reasons = unplacedTasks(analysis, plan, replan, stopAfter(SECONDS_TO_EXPLAIN));
  warn(describePlanFailure(analysis, plan, replan, reasons, MOST_REASONS_TOLD).join(' '));
}

async function applyPlan(
  context: ServerContext,
  analysis: Analysis,
  plan: Plan,
  objective: Objective,
  preview: boolean,
): Promise<void> {
  const { model } = analysis;
  const { solution } = plan;
  const edits = placementEdits(analysis, solution);
  const value = describePlan(model, plan, objective);
  if (edits.length === 0) tell(context.connection, MessageType.Info, `Nothing moves. ${value}`);
  else if (preview) {
    const title = `Apply the plan: ${describeValue(model, plan, objective)}`;
    await offerActions(context, analysis, value, [{ title, edits: () => edits, solution }]);
  } else if (await applyEdit(context, workspaceEdit(analysis, edits)))
    tell(context.connection, MessageType.Info, withMoves(value, model, solution));
}

function whyNot({ model, schedule }: Analysis, replan: boolean): string | undefined {
  if (model.flaws.length > 0) return 'The file has mistakes that must be corrected first.';
  if (freeTasks(schedule, replan).length === 0) return replan ? 'No task can move.' : 'No task is pending.';
  if (replan || schedule.mendable.size === 0) return undefined;
  const fault = schedule.clashing.size > 0 ? 'overlaps' : 'waits or links outside their range';
  return `Placed tasks have ${fault}. Repair the schedule first, or replan.`;
}
