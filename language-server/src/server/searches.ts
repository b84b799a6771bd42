import type { CancellationToken, Connection, ProgressToken } from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';
import { Deadline } from '../solving/deadline.js';
import { Session } from '../solving/session.js';
import type { Solve } from '../solving/solve.js';
import type { Threads } from '../solving/thread.js';
import { Work } from './cancellation.js';
import type { Documents } from './documents.js';
import { showProgress } from './progress.js';
import type { Settings } from './settings.js';

/** What a request brings besides its question. */
export interface Tokens {
  readonly token?: CancellationToken;
  readonly workDoneToken?: ProgressToken;
}

export interface SearchRequest extends Tokens {
  /** Shown with the progress. */
  readonly title: string;
  /** The user has asked for it and can cancel it, so it may take as long as a plan. */
  readonly isAwaited?: boolean;
  /** Called once, if a search turns out to be long. */
  readonly onLong?: () => void;
}

/** Gives features their searches. A long one shows progress, and ends when it is cancelled or its text changes. */
export class Searches {
  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
    private readonly settings: Settings,
    private readonly threads: Threads,
  ) {}

  /** Null for a document that is not open. The time limit counts from this call, so reading the text is part of it. */
  async run<T>(
    uri: string,
    { title, token, workDoneToken, isAwaited, onLong }: SearchRequest,
    feature: (analysis: Analysis, solve: Solve) => Promise<T>,
  ): Promise<T | null> {
    const began = performance.now();
    const analysis = this.documents.analysis(uri);
    if (analysis === undefined) return null;
    const work = new Work(this.documents.outdated(uri), token);
    try {
      const { timeLimit, plan } = await this.settings.values();
      const deadline = new Deadline(isAwaited ? Math.max(timeLimit, plan.timeLimit) : timeLimit, began);
      const { signal, cancel } = work;
      signal.throwIfAborted();
      const session = new Session(analysis, this.threads, {
        deadline,
        signal,
        onLong: () => {
          onLong?.();
          showProgress(this.connection, { title, done: signal, onCancel: cancel, token: workDoneToken, deadline });
        },
      });
      return await feature(analysis, session.solve);
    } finally {
      work.finish();
    }
  }
}
