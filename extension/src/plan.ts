import { commands, type Disposable, ProgressLocation, window } from 'vscode';
import { type BaseLanguageClient, ExecuteCommandRequest, WorkDoneProgress } from 'vscode-languageclient';
import { PLAN_COMMAND, type PlanSettings } from '../../language-server/src/features/plan-command.js';
import { activeSchedule } from './active-schedule.js';

export function registerPlanning(client: BaseLanguageClient): Disposable[] {
  const onActiveFile = (replan: boolean, settings?: PlanSettings) => async (): Promise<void> => {
    const document = await activeSchedule();
    if (document === undefined) void window.showInformationMessage('Open a .poly file to plan it.');
    else await planWithProgress(client, client.code2ProtocolConverter.asUri(document.uri), replan, settings);
  };
  return [
    commands.registerCommand('polytask.plan', onActiveFile(false)),
    commands.registerCommand('polytask.replan', onActiveFile(true)),
    commands.registerCommand('polytask.replanFewestMoves', onActiveFile(true, { objective: 'moves' })),
    commands.registerCommand('polytask.previewReplan', onActiveFile(true, { preview: true })),
  ];
}

/** Shows the server's progress in a notification. In the status bar, the best value and the way to stop would be hidden. */
export function planWithProgress(
  client: BaseLanguageClient,
  uri: string,
  replan: boolean,
  settings?: PlanSettings,
): Thenable<unknown> {
  const options = { location: ProgressLocation.Notification, title: 'Planning', cancellable: true };
  let answered: Promise<unknown> | undefined;
  return window
    .withProgress(
      options,
      (progress, cancellation) =>
        new Promise((finish) => {
          const token = `${PLAN_COMMAND} ${performance.now()}`;
          let shown = 0;
          let message: string | undefined;
          const listener = client.onProgress(WorkDoneProgress.type, token, (value) => {
            // The request outlasts the search, while the user looks at a preview.
            if (value.kind === 'end') finish(undefined);
            if (value.kind !== 'report') return;
            // A report without a message would clear the last one.
            if (value.message !== undefined) message = `${value.message}. Cancel keeps the best so far.`;
            progress.report({ message, increment: (value.percentage ?? shown) - shown });
            shown = value.percentage ?? shown;
          });
          const request = { command: PLAN_COMMAND, arguments: [uri, replan, token, settings] };
          answered = client
            .sendRequest(ExecuteCommandRequest.type, request, cancellation)
            .catch(ignoreIfCancelled)
            .finally(() => {
              listener.dispose();
              finish(undefined);
            });

          function ignoreIfCancelled(error: unknown): void {
            if (!cancellation.isCancellationRequested) throw error;
          }
        }),
    )
    .then(() => answered);
}
