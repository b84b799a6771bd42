import { CodeActionTriggerKind, type ExtensionContext } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions, Middleware } from 'vscode-languageclient';
import { PLAN_COMMAND } from '../../language-server/src/features/plan-command.js';
import { registerAgenda } from './agenda.js';
import { registerDay } from './day.js';
import { registerExchange } from './exchange.js';
import { guardEdit, registerGuardedEdit } from './guarded-actions.js';
import { registerOpenExample } from './open-example.js';
import { planWithProgress, registerPlanning } from './plan.js';
import { registerPrompts } from './prompts/quick-pick.js';
import { keepingMenu } from './quick-fix-menu.js';
import { listRefusals, registerExplainRefusal } from './refused-actions.js';
import { registerSamples } from './samples.js';
import { registerStatusBar } from './status-bar.js';
import { registerTimeline } from './timeline/register.js';
import { writeThroughEditor } from './write-file.js';

type CreateClient = (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient;

const middleware: Middleware = {
  executeCommand: (command, args, next) =>
    command === PLAN_COMMAND && client !== undefined ? planWithProgress(client, args[0], args[1]) : next(command, args),
  async provideCodeActions(document, range, context, token, next) {
    // Read before asking, so that a change made while the server works also counts.
    const { version } = document;
    const send = () => next(document, range, context, token);
    const actions = (await keepingMenu(document, range, context, token, send)) ?? [];
    for (const action of actions) guardEdit(action, document, version);
    return listRefusals(actions, context.triggerKind === CodeActionTriggerKind.Invoke);
  },
};

let client: BaseLanguageClient | undefined;

/** Everything that the extension does, whichever platform runs the server. */
export function startClient(
  context: ExtensionContext,
  createClient: CreateClient,
  writeFile = writeThroughEditor,
): Promise<void> {
  context.subscriptions.push(registerGuardedEdit(), registerExplainRefusal());
  client = createClient('polytask', 'Polytask', {
    // No scheme, so that untitled and virtual files are served too. No file watcher: each file stands alone.
    documentSelector: [{ language: 'poly' }],
    synchronize: { configurationSection: 'polytask' },
    middleware,
  });
  registerTimeline(context, client);
  context.subscriptions.push(
    registerStatusBar(client),
    registerOpenExample(context),
    ...registerExchange(client, writeFile),
    ...registerPlanning(client),
    ...registerPrompts(client),
    registerSamples(client),
    ...registerDay(client),
    ...registerAgenda(client, writeFile),
  );
  return client.start();
}

export async function stopClient(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
