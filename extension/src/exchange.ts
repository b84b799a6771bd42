import { commands, type Disposable, Uri, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import {
  detectEncoding,
  encodingNotes,
  rejoinFoldedCharacters,
} from '../../language-server/src/exchange/detect-encoding.js';
import type { Converted } from '../../language-server/src/exchange/format.js';
import {
  CONVERT_REQUEST,
  type Conversion,
  FORMATS,
  formatNamed,
  type Outcome,
  type Refusal,
  scheduleName,
} from '../../language-server/src/exchange/protocol.js';
import { plainMessage } from '../../language-server/src/features/markdown.js';
import { LIMITS } from '../../language-server/src/language/limits.js';
import { count } from '../../language-server/src/language/phrases.js';
import { UNIT_SYMBOLS } from '../../language-server/src/language/time/units.js';

const OTHER_FORMATS = ['csv', 'json', 'ics'] as const;

/** For each option, the answers to choose from, or what to type. */
const QUESTIONS: Partial<Record<NonNullable<Refusal['option']>, Record<string, string> | string>> = {
  dateOrder: { dmy: 'Day first', mdy: 'Month first' },
  decimal: { point: 'Decimal point: 1,250.5', comma: 'Decimal comma: 1.250,5' },
  unit: Object.fromEntries(UNIT_SYMBOLS.map((symbol) => [symbol, symbol])),
  zone: 'A time zone, such as Europe/Paris',
  from: 'The first day, such as 2027-03-01',
  until: 'The last day, such as 2027-03-31',
  origin: 'The moment of time 0, such as 2027-03-27 08:00',
};

export function registerExchange(client: BaseLanguageClient): Disposable[] {
  return Object.entries({ import: importFile, export: exportFile }).map(([name, run]) =>
    commands.registerCommand(`polytask.${name}`, (uri?: unknown) =>
      run(client, uri instanceof Uri ? uri : undefined).catch((error: Error) => {
        void window.showErrorMessage(plainMessage(`Cannot ${name}: ${error.message}`));
      }),
    ),
  );
}

async function importFile(client: BaseLanguageClient, given: Uri | undefined): Promise<void> {
  const filters = { Schedules: [...OTHER_FORMATS.flatMap((format) => FORMATS[format].extensions), 'txt'] };
  const uri = given ?? (await window.showOpenDialog({ title: 'Import a schedule', filters }))?.[0];
  if (uri === undefined) return;
  if ((await workspace.fs.stat(uri)).size > LIMITS.size)
    throw new Error(`it has more than ${count(LIMITS.size, 'byte')}.`);
  const bytes = rejoinFoldedCharacters(await workspace.fs.readFile(uri));
  const encoding = detectEncoding(bytes);
  const text = await workspace.decode(bytes, { encoding: encoding.name.replace('-', '') });
  const result = await convert(client, uri, { text, from: formatNamed(uri.path), to: 'poly' });
  if (result === undefined) return;
  await window.showTextDocument(await workspace.openTextDocument({ language: 'poly', content: result.text }));
  const notes = [...encodingNotes(encoding), ...result.notes];
  if (notes.length > 0) void window.showInformationMessage(plainMessage(notes.join(' ')));
}

async function exportFile(client: BaseLanguageClient, given: Uri | undefined): Promise<void> {
  const document = given ? await workspace.openTextDocument(given) : window.activeTextEditor?.document;
  if (document?.languageId !== 'poly') throw new Error('open a .poly file first.');
  const choices = OTHER_FORMATS.map((to) => ({ label: FORMATS[to].title, to }));
  const choice = await window.showQuickPick(choices, { title: 'Export as' });
  if (choice === undefined) return;
  const { uri } = document;
  const result = await convert(client, uri, { text: document.getText(), from: 'poly', to: choice.to });
  if (result === undefined) return;
  const { ending, extensions } = FORMATS[choice.to];
  const folder = document.isUntitled ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(uri, '..');
  const target = await window.showSaveDialog({
    defaultUri: folder && Uri.joinPath(folder, scheduleName(fileName(uri)) + ending),
    filters: { [choice.label]: [extensions[0]] },
  });
  if (target === undefined) return;
  if (target.toString() === uri.toString()) throw new Error('the result would replace the schedule itself.');
  await workspace.fs.writeFile(target, new TextEncoder().encode(result.text));
  void window.showInformationMessage(plainMessage([`Exported ${fileName(target)}.`, ...result.notes].join(' ')));
}

/** Asks for each option that the file needs. Undefined if the user gives up. */
async function convert(
  client: BaseLanguageClient,
  uri: Uri,
  conversion: Omit<Conversion, 'options'>,
): Promise<Converted | undefined> {
  const options: Record<string, string> = { name: scheduleName(fileName(uri)) };
  for (;;) {
    const outcome = await client.sendRequest<Outcome>(CONVERT_REQUEST, { ...conversion, options });
    if (!('refusal' in outcome)) return outcome;
    const { message, line, option } = outcome.refusal;
    const problem = `${fileName(uri)}${line ? `, line ${line}` : ''}: ${message}`;
    const question = option && QUESTIONS[option];
    if (!option || !question) throw new Error(problem);
    const answer = await ask(plainMessage(problem), question);
    if (answer === undefined) return undefined;
    options[option] = answer;
  }
}

async function ask(problem: string, question: Record<string, string> | string): Promise<string | undefined> {
  if (typeof question === 'string')
    return window.showInputBox({ prompt: problem, placeHolder: question, ignoreFocusOut: true });
  const choices = Object.entries(question).map(([value, label]) => ({ value, label }));
  return (await window.showQuickPick(choices, { placeHolder: problem, ignoreFocusOut: true }))?.value;
}

function fileName({ path }: Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
