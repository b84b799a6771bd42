import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { StartConverter } from './converter.js';

export const startNodeConverter: StartConverter = (workerData, onReport) => {
  // The build puts the worker's bundle beside this one. The flags of this process may not suit a worker.
  const worker = new Worker(join(__dirname, 'converter.js'), { workerData, execArgv: [] });
  worker.on('message', onReport).on('error', (error) => onReport({ failure: String(error) }));
  return () => void worker.terminate();
};
