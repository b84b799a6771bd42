import type { Connection, ProgressToken, WorkDoneProgressReporter } from 'vscode-languageserver';
import type { Deadline } from '../solving/deadline.js';

/** Milliseconds between reports of the time that has gone. */
const REPORT_INTERVAL = 250;

export interface ProgressOptions {
  readonly title: string;
  /** Ends the progress. */
  readonly done: AbortSignal;
  readonly onCancel: () => void;
  /** The client's own, if its request brought one. */
  readonly token?: ProgressToken;
  /** With it, the percentage is the share of the time that has gone. */
  readonly deadline?: Deadline;
}

export type Report = (message: string, percentage?: number) => void;

/** Progress is a courtesy: work never waits for it, and goes on if the client lacks it or refuses it. */
export function showProgress({ window }: Connection, options: ProgressOptions): Report {
  const { title, done, onCancel, token, deadline } = options;
  let shown: WorkDoneProgressReporter | undefined;
  let latest: string | undefined;

  function begin(reporter: WorkDoneProgressReporter): void {
    reporter.begin(title, 0, latest, true);
    shown = reporter;
    const timer =
      deadline &&
      setInterval(() => reporter.report(100 * (1 - deadline.secondsLeft() / deadline.seconds)), REPORT_INTERVAL);
    const finish = (): void => {
      clearInterval(timer);
      shown = undefined;
      reporter.done();
    };
    if (done.aborted) finish();
    else done.addEventListener('abort', finish);
  }

  if (token !== undefined && token !== null) begin(window.attachWorkDoneProgress(token));
  else
    window.createWorkDoneProgress().then(
      (reporter) => {
        reporter.token.onCancellationRequested(onCancel);
        begin(reporter);
      },
      () => {},
    );

  return (message, percentage) => {
    latest = message;
    if (percentage === undefined) shown?.report(message);
    else shown?.report(percentage, message);
  };
}
