import {
  type CancellationToken,
  ExecuteCommandRequest,
  LSPErrorCodes,
  MessageType,
  type Position,
  ResponseError,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { rewrite } from '../features/actions/rewrite.js';
import { Refusal } from '../features/ask.js';
import { INSERT_COMMAND } from '../features/code-lens.js';
import {
  DOWN_COMMAND,
  ENDED_COMMAND,
  NOW_COMMAND,
  PREVIEW_COMMAND,
  REPAIR_COMMAND,
  SAMPLES_COMMAND,
} from '../features/day/protocol.js';
import { resourceDown } from '../features/day/resource-down.js';
import { setNow } from '../features/day/set-now.js';
import { type Pointed, stepEnded } from '../features/day/step-ended.js';
import { makeSamples } from '../features/make-samples.js';
import { PLAN_COMMAND } from '../features/plan-command.js';
import { workspaceEdit } from '../features/workspace-edit.js';
import { UnsoundEdit } from '../language/edits/read-back.js';
import { withMoves } from '../language/messages/who-moves.js';
import { writeName } from '../language/syntax/names.js';
import { ValueError } from '../language/value-error.js';
import { OBJECTIVES } from '../scheduling/plan/cost.js';
import { throwIfCancelled } from './cancellation.js';
import { APPLY_COMMAND } from './client.js';
import { applyEdit, STALE } from './client-edits.js';
import type { ServerContext } from './context.js';
import { expectSound, offerMoves, offerRepair, recordEvent } from './day.js';
import { APPLY_ACTION_COMMAND } from './deferred-edits.js';
import { tell } from './messages.js';
import {
  COUNT,
  type Expected,
  expectParams,
  FLAG,
  INTEGER,
  invalidParams,
  listOf,
  objectWith,
  oneOf,
  optional,
  POSITION,
  PROGRESS_TOKEN,
  RANGE,
  type Shape,
  TEXT,
} from './params.js';
import { runPlan } from './planning.js';
import { asker } from './prompts.js';
import type { Tokens } from './searches.js';

type CommandTokens = Tokens & { readonly token: CancellationToken };

interface ServerCommand {
  /** Its arguments in order, which `run` gets by name. */
  readonly takes: Shape;
  run(context: ServerContext, given: never, tokens: CommandTokens): Promise<unknown>;
}

const [DOCUMENT_EDIT, isDocumentEdit] = objectWith({
  textDocument: objectWith({ uri: TEXT, version: INTEGER }),
  edits: listOf(objectWith({ range: RANGE, newText: TEXT })),
});
const ONE_DOCUMENT_EDIT: Expected = [
  `[${DOCUMENT_EDIT}]`,
  (value) => Array.isArray(value) && value.length === 1 && isDocumentEdit(value[0]),
];

const PLAN_OPTIONS = objectWith({ objective: optional(oneOf(OBJECTIVES)), preview: optional(FLAG) });

const COMMANDS = new Map<string, ServerCommand>([
  [INSERT_COMMAND, { takes: { uri: TEXT, name: TEXT }, run: insertTask }],
  [
    PLAN_COMMAND,
    {
      takes: {
        uri: TEXT,
        replan: optional(FLAG),
        progressToken: optional(PROGRESS_TOKEN),
        options: optional(PLAN_OPTIONS),
      },
      run: runPlan,
    },
  ],
  [NOW_COMMAND, { takes: { uri: TEXT }, run: (context, { uri }, tokens) => recordEvent(context, uri, tokens, setNow) }],
  [
    ENDED_COMMAND,
    { takes: { uri: TEXT, task: optional(TEXT), step: optional(COUNT), chosen: optional(FLAG) }, run: recordEnd },
  ],
  [DOWN_COMMAND, { takes: { uri: TEXT, resource: optional(TEXT) }, run: recordDown }],
  [REPAIR_COMMAND, { takes: { uri: TEXT }, run: (context, { uri }, tokens) => offerRepair(context, uri, tokens) }],
  [
    PREVIEW_COMMAND,
    {
      takes: { uri: TEXT, name: TEXT },
      run: (context, { uri, name }, tokens) => offerMoves(context, uri, name, tokens),
    },
  ],
  [SAMPLES_COMMAND, { takes: { uri: TEXT, position: optional(POSITION) }, run: addSamples }],
  [APPLY_COMMAND, { takes: { edit: objectWith({ documentChanges: ONE_DOCUMENT_EDIT }) }, run: applyChosenEdit }],
  [APPLY_ACTION_COMMAND, { takes: { uri: TEXT, ticket: INTEGER }, run: applyAction }],
]);

export const COMMAND_CAPABILITIES: ServerCapabilities = { executeCommandProvider: { commands: [...COMMANDS.keys()] } };

export function serveCommands(context: ServerContext): void {
  context.connection.onRequest(ExecuteCommandRequest.type, async (params, token) => {
    expectParams(ExecuteCommandRequest.method, params, {
      command: TEXT,
      arguments: optional(['a list', Array.isArray]),
    });
    const command = COMMANDS.get(params.command);
    if (command === undefined)
      throw invalidParams(`There is no command ${params.command}. There are ${[...COMMANDS.keys()].join(', ')}.`);
    const names = Object.keys(command.takes);
    const given = Object.fromEntries(names.map((name, place) => [name, params.arguments?.[place]]));
    expectParams(`${params.command}(${names.join(', ')})`, given, command.takes);
    if (given.uri !== undefined && !context.documents.isOpen(given.uri))
      throw invalidParams(`${params.command}: ${given.uri} is not open.`);
    try {
      await command.run(context, given as never, { token, workDoneToken: params.workDoneToken });
    } catch (error) {
      if (error instanceof UnsoundEdit || error instanceof Refusal || error instanceof ValueError)
        return tell(context.connection, MessageType.Warning, error.message);
      // An editor shows a command's error as a failure, unless it has cancelled the request itself.
      if (!(error instanceof ResponseError) || token.isCancellationRequested) throw error;
      if (error.code === LSPErrorCodes.ContentModified)
        tell(context.connection, MessageType.Warning, 'The text has changed, so the search has stopped.');
      else if (error.code !== LSPErrorCodes.RequestCancelled) throw error;
    }
  });
}

function recordEnd(context: ServerContext, given: Pointed & { uri: string }, tokens: Tokens): Promise<void> {
  expectSound(context, given.uri);
  return recordEvent(context, given.uri, tokens, (day) => stepEnded(day, given));
}

function recordDown(
  context: ServerContext,
  { uri, resource }: { uri: string; resource?: string | null },
  tokens: Tokens,
): Promise<void> {
  expectSound(context, uri);
  return recordEvent(context, uri, tokens, (day) => resourceDown(day, resource));
}

async function addSamples(
  context: ServerContext,
  { uri, position }: { uri: string; position?: Position | null },
): Promise<void> {
  const analysis = context.documents.analysis(uri);
  if (analysis === undefined) return;
  const edits = await makeSamples(analysis, asker(context), position ? analysis.offset(position) : undefined);
  if (edits.length > 0) await applyEdit(context, workspaceEdit(analysis, edits));
}

function applyChosenEdit(context: ServerContext, { edit }: { edit: WorkspaceEdit }): Promise<boolean> {
  return applyEdit(context, edit);
}

async function applyAction(
  context: ServerContext,
  { uri, ticket }: { uri: string; ticket: number },
  { token }: CommandTokens,
): Promise<void> {
  const analysis = context.documents.analysis(uri);
  const action = analysis && context.deferred.find(analysis, ticket);
  const edits = action?.edits();
  await throwIfCancelled(token);
  if (analysis === undefined || edits === undefined) tell(context.connection, MessageType.Warning, STALE);
  else if ((await applyEdit(context, workspaceEdit(analysis, edits))) && action?.moved !== undefined)
    tell(context.connection, MessageType.Info, `Moved: ${action.moved}`);
}

async function insertTask(
  context: ServerContext,
  { uri, name }: { uri: string; name: string },
  tokens: CommandTokens,
): Promise<void> {
  const { connection, searches } = context;
  const request = { title: 'Searching for the least delay', ...tokens };
  const found = await searches.run(uri, request, async (analysis, solve) => {
    const id = analysis.pending().find((each) => analysis.model.entries[each].name === name);
    if (id === undefined) return null;
    const action = await rewrite({ analysis, solve }, 'Insert', { kind: 'insert', id, algorithm: 'best' });
    const told = withMoves(`${action.title}.`, analysis.model, action.solution);
    return { ...action, told, edit: action.edits && workspaceEdit(analysis, action.edits()) };
  });
  await throwIfCancelled(tokens.token);
  if (found === null) return tell(connection, MessageType.Warning, `No pending task is named ${writeName(name)}.`);
  const { title, told, edit, disabled } = found;
  if (edit === undefined) tell(connection, MessageType.Warning, `${title} is not possible: ${disabled}.`);
  else if (await applyEdit(context, edit)) tell(connection, MessageType.Info, told);
}
