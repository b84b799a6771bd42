// What the timeline does to the text.
import {
  CodeAction,
  commands,
  Range,
  type TextDocument,
  type TextDocumentShowOptions,
  type Uri,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { Moves } from '../../../language-server/src/chart/picture.js';
import { type Answer, QUESTION_REQUEST } from '../../../language-server/src/features/timeline/protocol.js';
import { guardEdit } from '../guarded-actions.js';
import { columnsOf, textColumn } from './columns.js';

/** Loads a file if need be, as a restored timeline may be alone in showing it. Undefined if the text is gone. */
export async function findText(uri: Uri): Promise<TextDocument | undefined> {
  const open = workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  // An untitled text lasts as long as its tab. To open it as that closes, or later, would make a new one.
  if (open !== undefined || (uri.scheme === 'untitled' && columnsOf(uri).length === 0)) return open;
  return workspace.openTextDocument(uri).then(undefined, () => undefined);
}

/** One edit and one undo, and only on the version that the moves were found for. */
export async function applyMoves(client: BaseLanguageClient, uri: Uri, version: number, moves: Moves): Promise<void> {
  const document = await findText(uri);
  if (document === undefined) return;
  const params = { uri: client.code2ProtocolConverter.asUri(uri), version, question: { kind: 'edit', moves } };
  const edit = await client.sendRequest<Answer<'edit'> | null>(QUESTION_REQUEST, params);
  const action = new CodeAction('Move tasks');
  // With no edit the version has passed, which the guard tells the user.
  action.edit = await client.protocol2CodeConverter.asWorkspaceEdit(edit ?? {});
  guardEdit(action, document, version);
  if (action.command) await commands.executeCommand(action.command.command, ...(action.command.arguments ?? []));
}

export async function revealOffset(uri: Uri, offset: number, panel: WebviewPanel): Promise<void> {
  const position = (await findText(uri))?.positionAt(offset);
  if (position === undefined) return;
  await showText(uri, panel, { preserveFocus: true, selection: new Range(position, position) });
}

/** Undo and redo act on the editor that has the focus, so the text takes it for a moment. */
export async function stepHistory(uri: Uri, command: 'undo' | 'redo', panel: WebviewPanel): Promise<void> {
  await showText(uri, panel);
  await commands.executeCommand(command);
  panel.reveal();
  if (!panel.active) await nextViewState(panel);
}

function nextViewState(panel: WebviewPanel): Promise<void> {
  return new Promise((resolve) => {
    const listener = panel.onDidChangeViewState(() => {
      listener.dispose();
      resolve();
    });
  });
}

async function showText(uri: Uri, panel: WebviewPanel, options?: TextDocumentShowOptions): Promise<void> {
  await window.showTextDocument(uri, { viewColumn: textColumn(uri, panel), ...options });
}
