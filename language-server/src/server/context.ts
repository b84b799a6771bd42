import type { Connection } from 'vscode-languageserver';
import type { StartConverter } from '../exchange/worker/converter.js';
import type { Threads } from '../solving/thread.js';
import type { Client } from './client.js';
import type { DeferredEdits } from './deferred-edits.js';
import type { Documents } from './documents.js';
import type { Searches } from './searches.js';
import type { Settings } from './settings.js';

/** What the handlers of one connection share. */
export interface ServerContext {
  readonly connection: Connection;
  readonly client: Client;
  readonly deferred: DeferredEdits;
  readonly documents: Documents;
  readonly searches: Searches;
  readonly settings: Settings;
  readonly threads: Threads;
  readonly startConverter: StartConverter;
}
