import { commands, type Disposable, window } from 'vscode';
import { type BaseLanguageClient, ExecuteCommandRequest } from 'vscode-languageclient';
import { SAMPLES_COMMAND } from '../../language-server/src/features/day/protocol.js';
import { activeSchedule } from './active-schedule.js';

export function registerSamples(client: BaseLanguageClient): Disposable {
  return commands.registerCommand('polytask.makeSamples', async () => {
    const document = await activeSchedule();
    if (document === undefined) return void window.showInformationMessage('Open a .poly file first.');
    const convert = client.code2ProtocolConverter;
    const editor = window.activeTextEditor;
    const cursor = editor?.document === document ? convert.asPosition(editor.selection.active) : undefined;
    const request = { command: SAMPLES_COMMAND, arguments: [convert.asUri(document.uri), cursor] };
    await client.sendRequest(ExecuteCommandRequest.type, request);
  });
}
