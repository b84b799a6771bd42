import type { Command } from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';

/** Its arguments are the document, whether to replan, and optionally a token on which to report progress, and settings. */
export const PLAN_COMMAND = 'polytask.runPlan';

export function planCommand({ document }: Pick<Analysis, 'document'>, replan: boolean): Command {
  return {
    title: replan ? 'Replan' : 'Plan all pending tasks',
    command: PLAN_COMMAND,
    arguments: [document.uri, replan],
  };
}
