import { commands, type Disposable, TabInputTextDiff, Uri, window, workspace } from 'vscode';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Preview } from '../../../language-server/src/features/ask.js';
import { columnsOf } from '../timeline/columns.js';
import { findText } from '../timeline/text.js';
import { CHANGES_SCHEME } from './scheme.js';

/** Shows a text beside what an edit would make of it, in VS Code's diff editor. */
export class ChangesView implements Disposable {
  private changed = '';
  /** VS Code keeps the content of an address, so each preview has its own. */
  private shown = 0;
  private readonly provider = workspace.registerTextDocumentContentProvider(CHANGES_SCHEME, {
    provideTextDocumentContent: () => this.changed,
  });

  async show({ uri, version, edits }: Preview): Promise<void> {
    const document = await findText(Uri.parse(uri));
    if (document?.version !== version) return;
    await this.close();
    this.changed = TextDocument.applyEdits(TextDocument.create(uri, 'poly', version, document.getText()), [...edits]);
    const after = Uri.from({ scheme: CHANGES_SCHEME, path: `/${++this.shown}/after.poly` });
    const [viewColumn] = columnsOf(document.uri);
    const options = { viewColumn, preserveFocus: true, preview: false };
    await commands.executeCommand('vscode.diff', document.uri, after, 'What would change', options);
  }

  async close(): Promise<void> {
    const tabs = window.tabGroups.all
      .flatMap((group) => group.tabs)
      .filter(({ input }) => input instanceof TabInputTextDiff && input.modified.scheme === CHANGES_SCHEME);
    if (tabs.length > 0) await window.tabGroups.close(tabs, true);
  }

  dispose(): void {
    this.provider.dispose();
  }
}
