// The entry point in a browser, such as vscode.dev. Only the way to start the server belongs here.
import { type ExtensionContext, Uri, workspace } from 'vscode';
import { BrowserMessageReader, BrowserMessageWriter, LanguageClient } from 'vscode-languageclient/browser';
import { hostConverters } from '../../language-server/src/exchange/worker/browser-converter.js';
import { hostThreads } from '../../language-server/src/solving/browser-thread.js';
import { startClient } from './client.js';

export { stopClient as deactivate } from './client.js';

export async function activate(context: ExtensionContext): Promise<void> {
  const [serverUrl, searchUrl] = await Promise.all([load(context, 'server-web.js'), load(context, 'worker-web.js')]);
  let converterUrl: string | undefined;
  const startConverter = async () => {
    converterUrl ??= await load(context, 'converter-web.js');
    return new Worker(converterUrl, { name: 'Polytask converter' });
  };
  let stopServer: (() => void) | undefined;
  context.subscriptions.push({ dispose: () => stopServer?.() });

  // The client calls this again to restart the server.
  const startServer = async () => {
    stopServer?.();
    const [protocol, threads, converters] = [new MessageChannel(), new MessageChannel(), new MessageChannel()];
    const server = new Worker(serverUrl, { name: 'Polytask server' });
    server.postMessage(null, [protocol.port2, threads.port2, converters.port2]);
    const stopSearches = hostThreads(threads.port1, () => new Worker(searchUrl, { name: 'Polytask search' }));
    const stopConverters = hostConverters(converters.port1, startConverter);
    stopServer = () => {
      server.terminate();
      stopSearches();
      stopConverters();
    };
    return { reader: new BrowserMessageReader(protocol.port1), writer: new BrowserMessageWriter(protocol.port1) };
  };
  await startClient(context, (id, name, options) => new LanguageClient(id, name, startServer, options));
}

/** A bundle's address in memory. A worker can load that, whatever origin or scheme the extension's files have. */
async function load(context: ExtensionContext, bundle: string): Promise<string> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist', bundle));
  const url = URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: 'text/javascript' }));
  context.subscriptions.push({ dispose: () => URL.revokeObjectURL(url) });
  return url;
}
