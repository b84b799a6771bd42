// Each conversion has a worker of its own. So the caller stays free, and ending the worker stops it at any point.
import type { Progress } from '../format.js';
import type { ConvertParams, Outcome } from '../protocol.js';

/** A failure travels as a message, because VS Code's workers raise no `error` events. */
export type Report = { readonly done: number } | { readonly outcome: Outcome } | { readonly failure: string };

/** Starts a worker on a conversion, and returns the function that ends it. */
export type StartConverter = (conversion: ConvertParams, onReport: (report: Report) => void) => () => void;

/** Undefined if `stop` comes first. */
export function convertOnWorker(
  start: StartConverter,
  conversion: ConvertParams,
  { stop, onProgress }: { readonly stop?: AbortSignal; readonly onProgress?: Progress } = {},
): Promise<Outcome | undefined> {
  if (stop?.aborted) return Promise.resolve(undefined);
  let end: (() => void) | undefined;
  return new Promise<Outcome | undefined>((resolve, reject) => {
    stop?.addEventListener('abort', () => resolve(undefined));
    end = start(conversion, (report) => {
      if ('done' in report) onProgress?.(report.done);
      else if ('outcome' in report) resolve(report.outcome);
      else reject(new Error(report.failure));
    });
  }).finally(() => end?.());
}
