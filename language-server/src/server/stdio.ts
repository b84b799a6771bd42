import { createConnection } from 'vscode-languageserver/node';
import type { Threads } from '../solving/thread.js';
import { startServer } from './server.js';

/** The server on standard input and output. */
export function serveStdio(threads: Threads): void {
  startServer(createConnection(process.stdin, process.stdout), threads);
}
