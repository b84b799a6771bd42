import type { Command } from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';
import type { Objective } from '../scheduling/plan/cost.js';

/** Its arguments are the document, whether to replan, and optionally a token on which to report progress, and `PlanSettings`. */
export const PLAN_COMMAND = 'polytask.runPlan';

/** For one plan, in place of the user's settings. */
export interface PlanSettings {
  readonly objective?: Objective | null;
  readonly preview?: boolean | null;
}

export function planCommand({ document }: Pick<Analysis, 'document'>, replan: boolean): Command {
  return {
    title: replan ? 'Replan' : 'Plan all pending tasks',
    command: PLAN_COMMAND,
    arguments: [document.uri, replan],
  };
}
