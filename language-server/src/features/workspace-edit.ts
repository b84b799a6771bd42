import type { TextEdit, VersionedTextDocumentIdentifier, WorkspaceEdit } from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';
import type { Edit } from '../language/edits/edits.js';

export interface DocumentEdit {
  readonly textDocument: VersionedTextDocumentIdentifier;
  readonly edits: TextEdit[];
}

/** One edit and one undo. It names its version, so that an editor refuses it once the text has changed. */
export function workspaceEdit(analysis: Analysis, edits: readonly Edit[]): WorkspaceEdit {
  const { uri, version } = analysis.document;
  return { documentChanges: [{ textDocument: { uri, version }, edits: analysis.textEdits(edits) }] };
}

/** What `workspaceEdit` put in. */
export function documentEdit({ documentChanges }: WorkspaceEdit): DocumentEdit {
  return documentChanges?.[0] as DocumentEdit;
}
