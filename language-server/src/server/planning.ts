import { type CancellationToken, MessageType } from 'vscode-languageserver';
import { workspaceEdit } from '../features/workspace-edit.js';
import type { Analysis } from '../language/analysis.js';
import { describePlan, describePlanFailure, describeValue, unplacedTasks } from '../language/describe-plan.js';
import { startEdits } from '../language/start-edits.js';
import { succeeded } from '../scheduling/outcome.js';
import { OBJECTIVES } from '../scheduling/plan/cost.js';
import { fixedTasksClash, freeTasks } from '../scheduling/plan/draft.js';
import type { Plan } from '../scheduling/plan/plan.js';
import { planOnThreads } from '../solving/planner.js';
import { applyEdit, tell } from './client-edits.js';
import type { ServerContext } from './context.js';
import { showProgress } from './searches.js';

const MOST_REASONS_TOLD = 3;

/** Plans a document and edits it, once. Cancelling the request or its progress keeps the best plan so far. */
export async function runPlan(
  context: ServerContext,
  uri: string,
  replan: boolean,
  progressToken: string | undefined,
  cancellation: CancellationToken,
): Promise<void> {
  const { connection, documents, settings, threads } = context;
  const analysis = documents.analysis(uri);
  if (analysis === undefined) return;
  const obstacle = whyNot(analysis, replan);
  if (obstacle !== undefined) return tell(context, MessageType.Warning, obstacle);

  const { model } = analysis;
  const objective = OBJECTIVES.find((each) => each === settings.values.plan.objective) ?? 'delay';
  const seconds = settings.values.plan.timeLimit;
  const outdated = documents.outdated(uri);
  const done = new AbortController();
  const stop = (): void => done.abort();
  outdated.addEventListener('abort', stop, { signal: done.signal });
  const created = progressToken === undefined ? await connection.window.createWorkDoneProgress() : undefined;
  const reporter = created ?? connection.window.attachWorkDoneProgress(progressToken);
  for (const token of [cancellation, created?.token]) token?.onCancellationRequested(stop);
  showProgress(reporter, 'Planning', seconds, done.signal);
  const onProgress = (best: Plan): void => reporter.report(describeValue(model, best, objective));
  const plan = await planOnThreads(
    model,
    { objective, replan, seed: 1, seconds, stop: done.signal, onProgress },
    threads,
  ).finally(stop);

  if (outdated.aborted) tell(context, MessageType.Warning, 'The text has changed, so planning has stopped.');
  else if (plan !== undefined && succeeded(plan)) {
    const edits = startEdits(analysis, plan.starts);
    const applied = edits.length === 0 || (await applyEdit(context, workspaceEdit(analysis, edits)));
    if (applied)
      tell(
        context,
        MessageType.Info,
        `${edits.length === 0 ? 'Nothing moves. ' : ''}${describePlan(model, plan, objective)}`,
      );
  } else if (plan !== undefined) {
    const lines = describePlanFailure(analysis, plan, replan, unplacedTasks(analysis, plan, replan), MOST_REASONS_TOLD);
    tell(context, MessageType.Warning, lines.join(' '));
  }
}

function whyNot({ model, schedule }: Analysis, replan: boolean): string | undefined {
  if (model.flaws.length > 0) return 'The file has mistakes that must be corrected first.';
  if (freeTasks(schedule, replan).length === 0) return replan ? 'No task can move.' : 'No task is pending.';
  if (!fixedTasksClash(schedule, replan)) return undefined;
  return replan
    ? 'Tasks that cannot move have overlaps. Resolve those first.'
    : 'Placed tasks have overlaps. Resolve those first, or replan.';
}
