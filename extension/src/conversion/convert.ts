import { ProgressLocation, window } from 'vscode';
import { type BaseLanguageClient, WorkDoneProgress } from 'vscode-languageclient';
import type { Converted } from '../../../language-server/src/exchange/format.js';
import { CONVERT_REQUEST, type ConvertParams, type Outcome } from '../../../language-server/src/exchange/protocol.js';
import { plainMessage } from '../../../language-server/src/features/markdown.js';
import { type Question, questionFor } from './questions.js';

/** Converts the file of this name, and asks whatever it leaves open. Undefined if the user gives up. */
export async function convert(
  client: BaseLanguageClient,
  name: string,
  conversion: ConvertParams,
): Promise<Converted | undefined> {
  let options: ConvertParams['options'] | undefined = conversion.options;
  while (options !== undefined) {
    const outcome = await request(client, name, { ...conversion, options });
    if (outcome === undefined) break;
    const questions = openQuestions(name, outcome, { ...conversion, options });
    if (questions.length === 0 && 'text' in outcome) return outcome;
    for (const question of questions) options &&= await question(options);
  }
  return undefined;
}

/** @throws Error at a refusal that no answer would lift. */
function openQuestions(name: string, outcome: Outcome, conversion: ConvertParams): Question[] {
  if ('text' in outcome) {
    const assumed = new Set(outcome.assumptions?.map(({ option }) => option));
    const open = [...assumed].filter((option) => conversion.options[option] === undefined);
    return open.flatMap((option) => questionFor({ option }, `${name} does not say.`) ?? []);
  }
  const { refusal } = outcome;
  const place = refusal.line ? `, ${'workbook' in conversion ? 'row' : 'line'} ${refusal.line}` : '';
  const problem = `${name}${place}: ${refusal.message}`;
  const question = questionFor(refusal, problem);
  if (question === undefined) throw new Error(problem);
  return [question];
}

/** Shows the server's progress in a notification, which has room for Cancel. Undefined once that is pressed. */
function request(client: BaseLanguageClient, name: string, conversion: ConvertParams): Thenable<Outcome | undefined> {
  const title = plainMessage(`Converting ${name}`);
  return window.withProgress(
    { location: ProgressLocation.Notification, title, cancellable: true },
    async (progress, cancellation) => {
      const workDoneToken = `${CONVERT_REQUEST} ${performance.now()}`;
      let shown = 0;
      const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (value) => {
        if (value.kind !== 'report' || value.percentage === undefined) return;
        progress.report({ message: value.message, increment: value.percentage - shown });
        shown = value.percentage;
      });
      try {
        const outcome = await client.sendRequest<Outcome>(
          CONVERT_REQUEST,
          { ...conversion, workDoneToken },
          cancellation,
        );
        return cancellation.isCancellationRequested ? undefined : outcome;
      } catch (error) {
        if (cancellation.isCancellationRequested) return undefined;
        throw error;
      } finally {
        listener.dispose();
      }
    },
  );
}
