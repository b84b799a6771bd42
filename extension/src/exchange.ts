import { commands, type Disposable, Uri, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { WriteOptions } from '../../language-server/src/exchange/format.js';
import { FORMATS, formatNamed, scheduleName } from '../../language-server/src/exchange/protocol.js';
import { isWorkbook, WORKBOOK_EXTENSIONS } from '../../language-server/src/exchange/xlsx/recognise.js';
import { plainMessage } from '../../language-server/src/features/markdown.js';
import { count } from '../../language-server/src/language/messages/phrases.js';
import { LIMITS } from '../../language-server/src/language/model/limits.js';
import { activeSchedule } from './active-schedule.js';
import { convert } from './conversion/convert.js';
import { decodeFile } from './conversion/decode.js';
import { fileName, saveBeside } from './save-dialog.js';
import type { WriteFile } from './write-file.js';

const OTHER_FORMATS = ['csv', 'json', 'ics'] as const;

const CSV_OPTIONS = [
  {
    options: { bom: true },
    label: 'For Excel',
    detail: 'Adds a byte-order mark, without which Excel garbles accented letters.',
  },
  { options: { unit: 'min' }, label: 'In minutes', detail: 'Writes half an hour as 30, and not as 1800 seconds.' },
] as const;

export function registerExchange(client: BaseLanguageClient, writeFile: WriteFile): Disposable[] {
  return Object.entries({ import: importFile, export: exportFile }).map(([name, run]) =>
    commands.registerCommand(`polytask.${name}`, (uri?: unknown) =>
      run(client, uri instanceof Uri ? uri : undefined, writeFile).catch((error: Error) => {
        void window.showErrorMessage(plainMessage(`Cannot ${name}: ${error.message}`));
      }),
    ),
  );
}

async function importFile(client: BaseLanguageClient, given: Uri | undefined): Promise<void> {
  const extensions = OTHER_FORMATS.flatMap((format) => FORMATS[format].extensions);
  const filters = { Schedules: [...extensions, ...WORKBOOK_EXTENSIONS, 'txt'] };
  const uri = given ?? (await window.showOpenDialog({ title: 'Import a schedule', filters }))?.[0];
  if (uri === undefined) return;
  if ((await workspace.fs.stat(uri)).size > LIMITS.size)
    throw new Error(`it has more than ${count(LIMITS.size, 'byte')}.`);
  const name = fileName(uri);
  const source = await sourceOf(name, await workspace.fs.readFile(uri));
  const result =
    source && (await convert(client, name, { ...source, to: 'poly', options: { name: scheduleName(name) } }));
  if (result === undefined) return;
  await window.showTextDocument(await workspace.openTextDocument({ language: 'poly', content: result.text }));
  if (result.notes.length > 0) void window.showInformationMessage(plainMessage(result.notes.join(' ')));
}

/** A file as a request carries it. Undefined if the user gives up. */
async function sourceOf(name: string, bytes: Uint8Array) {
  if (isWorkbook(name, bytes)) return { workbook: toBase64(bytes) };
  const text = await decodeFile(name, bytes);
  return text === undefined ? undefined : { text, from: formatNamed(name) };
}

async function exportFile(client: BaseLanguageClient, given: Uri | undefined, writeFile: WriteFile): Promise<void> {
  const document = given ? await workspace.openTextDocument(given) : await activeSchedule();
  if (document?.languageId !== 'poly') throw new Error('open a .poly file first.');
  const choices = OTHER_FORMATS.map((to) => ({ label: FORMATS[to].title, to }));
  const choice = await window.showQuickPick(choices, { title: 'Export as' });
  if (choice === undefined) return;
  const chosen = choice.to === 'csv' ? await askCsvOptions() : {};
  if (chosen === undefined) return;
  const { uri } = document;
  const options = { ...chosen, name: scheduleName(fileName(uri)) };
  const result = await convert(client, fileName(uri), {
    text: document.getText(),
    from: 'poly',
    to: choice.to,
    options,
  });
  if (result === undefined) return;
  const { ending, extensions } = FORMATS[choice.to];
  const target = await saveBeside(document, options.name + ending, { [choice.label]: [extensions[0]] });
  if (target === undefined) return;
  await writeFile(target, new TextEncoder().encode(result.text));
  void window.showInformationMessage(plainMessage([`Exported ${fileName(target)}.`, ...result.notes].join(' ')));
}

async function askCsvOptions(): Promise<Partial<WriteOptions> | undefined> {
  const options = { title: 'CSV options', placeHolder: 'Tick any that you want, then press Enter.' };
  const ticked = await window.showQuickPick(CSV_OPTIONS, { ...options, canPickMany: true });
  return ticked && Object.assign({}, ...ticked.map((each) => each.options));
}

function toBase64(bytes: Uint8Array): string {
  // A call takes only so many arguments.
  const most = 0x8000;
  let characters = '';
  for (let start = 0; start < bytes.length; start += most)
    characters += String.fromCharCode(...bytes.subarray(start, start + most));
  return btoa(characters);
}
