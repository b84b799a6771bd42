// The entry point under Node: desktop and remote VS Code. Only the ways to start the server and to write belong here.
import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { replaceFile } from '../../language-server/src/disk/replace-file.js';
import { startClient } from './client.js';
import { type WriteFile, writeThroughEditor } from './write-file.js';

export { stopClient as deactivate } from './client.js';

/** VS Code empties a file before it writes, so a full disk would cost the old export. */
const writeFile: WriteFile = (target, bytes) =>
  target.scheme === 'file' ? replaceFile(target.fsPath, bytes) : writeThroughEditor(target, bytes);

export function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/polytask.js'), args: ['lsp'], transport: TransportKind.stdio };
  return startClient(context, (id, name, options) => new LanguageClient(id, name, server, options), writeFile);
}
