import { commands, type Disposable, type ExtensionContext, Uri, ViewColumn, window, workspace } from 'vscode';

/** Opens the walkthrough's schedule as an untitled file, which can be edited freely. */
export function registerOpenExample({ extensionUri }: ExtensionContext): Disposable {
  return commands.registerCommand('polytask.openExample', async () => {
    const bytes = await workspace.fs.readFile(Uri.joinPath(extensionUri, 'extension', 'walkthrough', 'first.poly'));
    const document = await workspace.openTextDocument({ language: 'poly', content: new TextDecoder().decode(bytes) });
    // VS Code itself opens unsaved text in the active group, so any other would make two.
    await window.showTextDocument(document, ViewColumn.Active);
    // The walkthrough has made an empty group beside itself, but on a busy machine may have kept the focus.
    const empty = window.tabGroups.all.find(({ tabs }) => tabs.length === 0);
    if (empty)
      await commands.executeCommand('moveActiveEditor', { to: 'position', by: 'group', value: empty.viewColumn });
  });
}
