import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import * as workerThreads from 'node:worker_threads';
import { nodeThreads } from '../solving/node-thread.js';

/** The build puts the worker's bundle beside this one. */
export const NODE_THREADS = nodeThreads(workerThreads, availableParallelism(), { path: join(__dirname, 'worker.js') });
