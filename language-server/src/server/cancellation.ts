import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { ABANDONED } from './documents.js';

/** Milliseconds in which a cancellation that has been sent reaches its token. */
const MOMENT = 5;

/** The work behind one request about one text. It ends early if the request is cancelled or the text changes. */
export class Work {
  private readonly controller = new AbortController();
  /** If the work ended early, its reason is the error to answer with. */
  readonly signal = this.controller.signal;

  constructor(outdated: AbortSignal, token?: CancellationToken) {
    const outdate = (): void =>
      outdated.reason === ABANDONED
        ? this.cancel()
        : this.controller.abort(new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.'));
    outdated.addEventListener('abort', outdate, { signal: this.signal });
    const listener = token?.onCancellationRequested(this.cancel);
    this.signal.addEventListener('abort', () => listener?.dispose());
    // Neither tells of what has already happened.
    if (token?.isCancellationRequested) this.cancel();
    if (outdated.aborted) outdate();
  }

  readonly cancel = (): void => this.controller.abort(cancelled());

  finish(): void {
    this.controller.abort();
  }
}

export function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
}

/** Work that kept this thread busy has heard of no cancellation yet. */
export async function throwIfCancelled(token: CancellationToken): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, MOMENT));
  if (token.isCancellationRequested) throw cancelled();
}
