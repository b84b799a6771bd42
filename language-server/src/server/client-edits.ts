import { MessageType, type TextEdit, type WorkspaceEdit } from 'vscode-languageserver';
import { documentEdit } from '../features/workspace-edit.js';
import type { Analysis } from '../language/analysis.js';
import type { ServerContext } from './context.js';
import { tell } from './messages.js';

export const NO_EDITS = 'This editor does not let Polytask edit the file.';

export const STALE = 'The file has changed, so it was not edited.';

/** Nobody makes more by hand. */
const MOST_EDITS_TOLD = 8;

/** Asks the client to make an edit. If it is not made, the user is told why. */
export async function applyEdit(context: ServerContext, edit: WorkspaceEdit): Promise<boolean> {
  const failure = await tryEdit(context, edit);
  if (failure !== undefined) tell(context.connection, MessageType.Warning, failure);
  return failure === undefined;
}

async function tryEdit(
  { connection, client, documents }: ServerContext,
  edit: WorkspaceEdit,
): Promise<string | undefined> {
  const { textDocument, edits } = documentEdit(edit);
  const analysis = documents.outdated(textDocument.uri).aborted ? undefined : documents.analysis(textDocument.uri);
  if (analysis?.document.version !== textDocument.version) return STALE;
  if (!client.appliesEdits) return `${NO_EDITS} ${byHand(analysis, edits)}`;
  const answer = await connection.workspace
    .applyEdit({ edit: client.workspaceEdit(edit) })
    .catch((error: Error) => ({ applied: false, failureReason: error.message }));
  if (answer?.applied) return undefined;
  const reason = answer?.failureReason || 'the file is read-only, or has just changed';
  return `The editor did not make the edit: ${reason}`.replace(/\.?$/, '.');
}

/** From the end backwards, so that no step moves the place of the next. */
function byHand({ document }: Analysis, edits: readonly TextEdit[]): string {
  if (edits.length > MOST_EDITS_TOLD)
    return `The edit has ${edits.length} parts. In a terminal, polytask insert and polytask plan place tasks, with --write.`;
  const steps = edits.toReversed().map(({ range, newText }) => {
    const old = document.getText(range);
    const step =
      old === '' ? `add '${newText}'` : newText === '' ? `delete '${old}'` : `change '${old}' to '${newText}'`;
    return `at line ${range.start.line + 1}, column ${range.start.character + 1}, ${step}`;
  });
  return `To do it by hand: ${steps.join('; ')}.`;
}
