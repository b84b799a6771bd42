import { commands, type Disposable, window } from 'vscode';
import { type BaseLanguageClient, ExecuteCommandRequest } from 'vscode-languageclient';
import {
  DOWN_COMMAND,
  ENDED_COMMAND,
  NOW_COMMAND,
  REPAIR_COMMAND,
} from '../../language-server/src/features/day/protocol.js';
import { activeSchedule } from './active-schedule.js';

/** By command of the palette, the server's. The server asks all that it needs to know. */
const COMMANDS = {
  'polytask.setNow': NOW_COMMAND,
  'polytask.stepEnded': ENDED_COMMAND,
  'polytask.resourceDown': DOWN_COMMAND,
  'polytask.repair': REPAIR_COMMAND,
};

export function registerDay(client: BaseLanguageClient): Disposable[] {
  return Object.entries(COMMANDS).map(([name, command]) =>
    commands.registerCommand(name, async (given?: unknown, ...pointed: unknown[]) => {
      const document = await activeSchedule(given);
      if (document === undefined) return void window.showInformationMessage('Open a .poly file first.');
      const uri = client.code2ProtocolConverter.asUri(document.uri);
      await client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [uri, ...pointed] });
    }),
  );
}
