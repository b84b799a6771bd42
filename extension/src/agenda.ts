import { commands, Disposable, type TextDocument, window, workspace } from 'vscode';
import { type BaseLanguageClient, LSPErrorCodes } from 'vscode-languageclient';
import { tag } from '../../language-server/src/chart/markup.js';
import { scheduleName } from '../../language-server/src/exchange/protocol.js';
import { plainMessage } from '../../language-server/src/features/markdown.js';
import { AGENDA_REQUEST, type AgendaPage } from '../../language-server/src/server/agenda-request.js';
import { activeSchedule } from './active-schedule.js';
import { fileName, saveBeside } from './save-dialog.js';
import { timelineColumn } from './timeline/columns.js';
import { latestOnly } from './timeline/latest-only.js';
import type { WriteFile } from './write-file.js';

type Run = (document: TextDocument, page: AgendaPage) => unknown;

export function registerAgenda(client: BaseLanguageClient, writeFile: WriteFile): Disposable[] {
  const register = (name: string, run: Run): Disposable =>
    commands.registerCommand(name, async (given?: unknown) => {
      const document = await activeSchedule(given);
      if (document === undefined) return void window.showInformationMessage('Open a .poly file to see its agenda.');
      try {
        const page = await requestPage(client, document);
        if (page !== null) await run(document, page);
      } catch (error) {
        const { code, message } = error as Error & { code?: unknown };
        if (code !== LSPErrorCodes.RequestCancelled)
          void window.showErrorMessage(plainMessage(`No agenda: ${message}`));
      }
    });
  return [
    register('polytask.showAgenda', (document, page) => show(client, document, page)),
    register('polytask.saveAgenda', (document, page) => save(document, page, writeFile)),
  ];
}

function requestPage(
  client: BaseLanguageClient,
  { uri }: TextDocument,
  on?: string | null,
): Promise<AgendaPage | null> {
  const params = { uri: client.code2ProtocolConverter.asUri(uri), title: scheduleName(fileName(uri)), on };
  return client.sendRequest(AGENDA_REQUEST, params);
}

/** By schedule and resource, how to bring its page to the front. */
const shown = new Map<string, () => void>();

/** The page follows the text. Old times would mislead, so while there is no agenda it says why. */
function show(client: BaseLanguageClient, document: TextDocument, { on, html }: AgendaPage): void {
  const key = JSON.stringify([document.uri.toString(), on]);
  const reveal = shown.get(key);
  if (reveal !== undefined) {
    reveal();
    return;
  }
  const title = `Agenda: ${on ?? fileName(document.uri)}`;
  const options = { enableScripts: true, localResourceRoots: [], retainContextWhenHidden: true };
  const panel = window.createWebviewPanel('polytask.agenda', title, timelineColumn(document.uri), options);
  panel.webview.html = html;
  shown.set(key, () => panel.reveal());
  const refresh = latestOnly(async () => {
    const page = await requestPage(client, document, on).catch(({ message }: Error) => ({
      html: notice(`No agenda: ${message}`),
    }));
    if (page !== null && shown.has(key)) panel.webview.html = page.html;
  });
  const listeners = Disposable.from(
    workspace.onDidChangeTextDocument((change) => change.document === document && refresh()),
    workspace.onDidCloseTextDocument((closed) => closed === document && closed.isClosed && panel.dispose()),
  );
  panel.onDidDispose(() => {
    shown.delete(key);
    listeners.dispose();
  });
}

function notice(message: string): string {
  return `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'">${tag('p', {}, message)}`;
}

async function save(document: TextDocument, { html }: AgendaPage, writeFile: WriteFile): Promise<void> {
  const name = `${scheduleName(fileName(document.uri))}-agenda.html`;
  const target = await saveBeside(document, name, { 'Web page': ['html'] });
  if (target === undefined) return;
  await writeFile(target, new TextEncoder().encode(html));
  void window.showInformationMessage(plainMessage(`Saved ${fileName(target)}.`));
}
