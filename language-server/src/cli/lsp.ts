import { createConnection } from 'vscode-languageserver/node';
import { startServer } from '../server/server.js';

import { NODE_THREADS } from './threads.js';

export function lsp(): void {
  // An editor that has gone closes the pipe, and the server ends when its input does.
  process.stdout.on('error', () => {});
  startServer(createConnection(process.stdin, process.stdout), NODE_THREADS);
}
