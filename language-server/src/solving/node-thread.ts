import type * as WorkerThreads from 'node:worker_threads';
import type { Threads } from './thread.js';

/**
 * For new objects, in megabytes: among all the threads, and Node's own amount for each. A search makes a model for every
 * neighbourhood. With room to die young those cost nothing to collect, and otherwise up to half the time.
 */
const YOUNG = { shared: 384, least: 48 };

/** Node's modules are passed in, since the library must also load where there are none. */
export function nodeThreads(
  { Worker }: typeof WorkerThreads,
  cores: number,
  worker: { path: string } | { source: string },
): Threads {
  const resourceLimits = { maxYoungGenerationSizeMb: Math.max(YOUNG.least, YOUNG.shared / Math.max(2, cores)) };
  return {
    cores,
    start(onReply, onError) {
      // The flags of this process, such as --input-type, may not suit a worker.
      const options = { execArgv: [], eval: 'source' in worker, resourceLimits };
      const thread = new Worker('source' in worker ? worker.source : worker.path, options);
      const onExit = (code: number): void => onError(new Error(`A worker thread ended early, with code ${code}.`));
      thread.on('message', onReply).on('error', onError).on('exit', onExit);
      return {
        post: (request) => thread.postMessage(request),
        tip: (tip) => thread.postMessage(tip),
        terminate: () => void thread.off('exit', onExit).terminate(),
      };
    },
  };
}
