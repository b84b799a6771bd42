import type * as WorkerThreads from 'node:worker_threads';
import type { Threads } from './thread.js';

/** Node's modules are passed in, since the library must also load where there are none. */
export function nodeThreads(
  { Worker }: typeof WorkerThreads,
  cores: number,
  worker: { path: string } | { source: string },
): Threads {
  return {
    cores,
    start(onReply, onError) {
      // The flags of this process, such as --input-type, may not suit a worker.
      const options = { execArgv: [], eval: 'source' in worker };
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
