import type { Connection, ConnectionOptions, MessageWriter } from 'vscode-languageserver';
import { version } from '../../../package.json';
import { serveAgenda } from './agenda.js';
import { Client } from './client.js';
import { COMMAND_CAPABILITIES, serveCommands } from './commands.js';
import type { ServerContext } from './context.js';
import { serveConversion } from './convert.js';
import { DeferredEdits } from './deferred-edits.js';
import { Documents } from './documents.js';
import { editingCapabilities, serveEditing } from './editing.js';
import { lifeCycle } from './life-cycle.js';
import { publishDiagnostics } from './publish.js';
import { Searches } from './searches.js';
import { Settings } from './settings.js';
import { serveTimeline } from './timeline.js';

export interface Transport {
  readonly writer: MessageWriter;
  /** Makes the connection that writes to `writer`. */
  connect(options: ConnectionOptions): Connection;
}

type Workers = Pick<ServerContext, 'threads' | 'startConverter'>;

/** Serves the language over any transport. */
export function startServer({ writer, connect }: Transport, workers: Workers): void {
  let context: ServerContext | undefined;
  const connection = connect(lifeCycle(writer, () => context?.documents.abandon()));
  connection.onInitialize((params) => {
    const client = new Client(params);
    context = createContext(connection, client, workers);
    context.settings.initialize(params.initializationOptions);
    for (const serve of [serveEditing, serveCommands, serveTimeline, serveAgenda, serveConversion]) serve(context);
    return {
      capabilities: { ...editingCapabilities(client), ...COMMAND_CAPABILITIES },
      serverInfo: { name: 'polytask', version },
    };
  });
  connection.listen();
}

function createContext(connection: Connection, client: Client, workers: Workers): ServerContext {
  const log = (error: unknown): void => connection.console.error(String(error));
  const documents = new Documents(connection, {
    changed: (uri) => publishDiagnostics(context, uri).catch(log),
    closed: (uri) => connection.sendDiagnostics({ uri, diagnostics: [] }),
  });
  const settings = new Settings(connection, client, () => {
    if (client.refreshesInlayHints) connection.languages.inlayHint.refresh().catch(log);
  });
  const searches = new Searches(connection, documents, settings, workers.threads);
  const context: ServerContext = {
    connection,
    client,
    deferred: new DeferredEdits(),
    documents,
    searches,
    settings,
    ...workers,
  };
  return context;
}
