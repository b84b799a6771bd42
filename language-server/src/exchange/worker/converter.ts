// Each conversion has a worker of its own. So the caller stays free, and ending the worker stops it at any point.
import type { Progress } from '../format.js';
import type { ConvertParams, Outcome } from '../protocol.js';

/** A failure travels as a message, because VS Code's workers raise no `error` events. */
export type Report = { readonly done: number } | { readonly outcome: Outcome } | { readonly failure: string };

/** Starts a worker on a conversion, and returns the function that ends it. */
export type StartConverter = (conversion: ConvertParams, onReport: (report: Report) => void) => () => void;

/** Rejects with the reason of `stop`, if that comes first. */
export async function convertOnWorker(
  start: StartConverter,
  conversion: ConvertParams,
  { stop, onProgress }: { readonly stop?: AbortSignal; readonly onProgress?: Progress } = {},
): Promise<Outcome> {
  stop?.throwIfAborted();
  let end: (() => void) | undefined;
  return new Promise<Outcome>((resolve, reject) => {
    stop?.addEventListener('abort', () => reject(stop.reason));
    end = start(conversion, (report) => {
      if ('done' in report) onProgress?.(report.done);
      else if ('outcome' in report) resolve(report.outcome);
      else reject(new Error(report.failure));
    });
  }).finally(() => end?.());
}
