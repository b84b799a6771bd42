// The server's edits name the version of the text they were made for, but vscode-languageclient drops it. An old
// action would then write starts at stale positions, so each edit travels in a command that checks the version first.
import {
  type CodeAction,
  type Command,
  commands,
  type Disposable,
  type TextDocument,
  type WorkspaceEdit,
  window,
  workspace,
} from 'vscode';
import type { ActionData } from '../../language-server/src/features/code-actions.js';
import { plainMessage } from '../../language-server/src/features/markdown.js';

const applyCommand = 'polytask.applyGuardedEdit';

interface GuardedEdit {
  document: TextDocument;
  version: number;
  edit: WorkspaceEdit;
  moved?: string;
}

/** Makes an action's edit apply only while the document is at this version. */
export function guardEdit(action: CodeAction | Command, document: TextDocument, version: number): void {
  if (!('edit' in action) || !action.edit) return;
  const { data } = action as { data?: ActionData };
  const guarded: GuardedEdit = { document, version, edit: action.edit, moved: data?.moved };
  action.command = { title: action.title, command: applyCommand, arguments: [guarded] };
  action.edit = undefined;
}

export function registerGuardedEdit(): Disposable {
  return commands.registerCommand(applyCommand, async ({ document, version, edit, moved }: GuardedEdit) => {
    if (document.isClosed || document.version !== version) {
      window.showWarningMessage(
        'The schedule has changed since this fix was offered, so it was not applied. Ask again.',
      );
    } else if (!(await workspace.applyEdit(edit))) {
      window.showWarningMessage('The fix was not applied: the file is read-only, or has just changed.');
    } else if (moved !== undefined) window.showInformationMessage(plainMessage(`Moved: ${moved}`));
  });
}
