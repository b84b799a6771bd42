import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Command,
} from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';
import { UnsoundEdit } from '../language/edits/read-back.js';
import { whoMoves } from '../language/messages/who-moves.js';
import type { Solve } from '../solving/solve.js';
import type { Action, ActionProvider, CheckedEdits } from './actions/action.js';
import { block } from './actions/block.js';
import { concede } from './actions/concede.js';
import { extendDeadline } from './actions/extend-deadline.js';
import { extractTemplate } from './actions/extract-template.js';
import { insertHere } from './actions/insert-here.js';
import { insertPending } from './actions/insert-pending.js';
import { makeRoom } from './actions/make-room.js';
import { mendLag } from './actions/mend-lag.js';
import { mendText } from './actions/mend-text.js';
import { plan } from './actions/plan.js';
import { repair } from './actions/repair.js';
import { resolveAll } from './actions/resolve-all.js';
import { unplace } from './actions/unplace.js';
import { DAY_ACTIONS, dayLineActions } from './day/actions.js';
import { workspaceEdit } from './workspace-edit.js';

/** In menu order. */
const PROVIDERS: readonly ActionProvider[] = [
  extendDeadline,
  insertPending,
  concede,
  repair,
  mendLag,
  makeRoom,
  resolveAll,
  insertHere,
  plan,
  ...DAY_ACTIONS,
  block,
  unplace,
  extractTemplate,
];

export const ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, CodeActionKind.RefactorExtract];

/**
 * How much is read back for one menu, in characters and runs, which cost about the same. An editor asks by itself at
 * every move of the cursor, so that must be brief.
 */
const CHECKED_AT_ONCE = { automatic: 100_000, asked: 1_500_000 };

/** Gives a command that checks and applies the edits, once the action is chosen. */
export type Defer = (action: Deferred) => Command;

export interface Deferred extends Partial<ActionData> {
  readonly title: string;
  readonly edits: CheckedEdits;
}

/** On an action that moves placed tasks, for a client to show once it is applied. */
export interface ActionData {
  /** Which, and by how much. */
  readonly moved: string;
}

type Request = Pick<CodeActionParams, 'range'> & Partial<Pick<CodeActionParams, 'context'>>;

export async function codeActions(
  analysis: Analysis,
  request: Request,
  solve: Solve,
  defer?: Defer,
): Promise<CodeAction[]> {
  const only = request.context?.only;
  const wanted = (kind = ''): boolean =>
    only?.some((asked) => `${kind}.`.startsWith(`${asked}.`) || asked === '') ?? true;
  if (!ACTION_KINDS.some(wanted)) return [];
  const offset = analysis.offset(request.range.start);
  const entry = analysis.entryAt(offset) ?? analysis.entryAt(analysis.offset(request.range.end));
  const onStatement =
    entry === undefined
      ? [dayLineActions({ analysis, offset })]
      : PROVIDERS.map((provide) => provide({ analysis, offset, entry, solve }));
  const actions = await Promise.all([mendText({ analysis, offset }), ...onStatement]);
  const offered = actions.flat().filter((action) => wanted(kindOf(action)));
  const automatic = request.context?.triggerKind === CodeActionTriggerKind.Automatic;
  const size = analysis.model.tasks.reduce((sum, { runs }) => sum + runs.length, analysis.text.length);
  let checks = Math.floor(CHECKED_AT_ONCE[automatic ? 'automatic' : 'asked'] / size);
  return offered.map((action): CodeAction => {
    const { title, edits, solution } = action;
    const moved = solution && whoMoves(analysis.model, solution);
    const data: ActionData | undefined = moved === undefined ? undefined : { moved };
    const described = { ...toCodeAction(action, request), data };
    if (edits === undefined) return described;
    if (defer !== undefined && checks-- <= 0) return { ...described, command: defer({ title, edits, moved }) };
    return withEdit(analysis, described, edits);
  });
}

function kindOf({ refactors }: Action): CodeActionKind {
  return refactors ? `${CodeActionKind.Refactor}.${refactors}` : CodeActionKind.QuickFix;
}

function toCodeAction(action: Action, { context }: Request): CodeAction {
  const { title, command, disabled, fixes, preferred } = action;
  const diagnostics = context?.diagnostics?.filter(({ code }) => [fixes ?? []].flat().some((fixed) => fixed === code));
  return {
    title,
    kind: kindOf(action),
    diagnostics: diagnostics?.length ? diagnostics : undefined,
    isPreferred: preferred,
    command,
    disabled: disabled === undefined ? undefined : { reason: disabled },
  };
}

function withEdit(analysis: Analysis, action: CodeAction, edits: CheckedEdits): CodeAction {
  try {
    return { ...action, edit: workspaceEdit(analysis, edits()) };
  } catch (error) {
    if (!(error instanceof UnsoundEdit)) throw error;
    return { ...action, isPreferred: undefined, disabled: { reason: `the new text would be wrong: ${error.cause}` } };
  }
}
