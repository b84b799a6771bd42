import { serveStdio } from '../server/stdio.js';
import { NODE_THREADS } from './threads.js';

export function lsp(): void {
  // An editor that has gone closes the pipe, and the server ends when its input does.
  process.stdout.on('error', () => {});
  serveStdio(NODE_THREADS);
}
