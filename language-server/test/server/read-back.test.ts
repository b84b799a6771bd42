// No known text makes a feature write a wrong edit, so these tests break the writers, in a server in their own process.
import { PassThrough } from 'node:stream';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import {
  CodeActionTriggerKind,
  createConnection,
  createMessageConnection,
  LSPErrorCodes,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import * as formatter from '../../src/features/format.js';
import { QUESTION_REQUEST } from '../../src/features/timeline/protocol.js';
import * as edits from '../../src/language/edits/edits.js';
import * as names from '../../src/language/syntax/names.js';
import { TimeScale } from '../../src/language/time/time-scale.js';
import { startServer } from '../../src/server/server.js';
import { serve } from '../../src/solving/thread.js';
import { applyEdit, open } from '../support/editor.js';
import { CAPABLE } from '../support/lsp-client.js';

const uri = 'file:///a.poly';
const WRONG = /the new text would be wrong: /;
const LARGE = `task <|>a { run 1 }\n// ${'x'.repeat(100_000)}`;

const breakTimes = () => vi.spyOn(TimeScale.prototype, 'write').mockReturnValue('77');
const breakNames = () => vi.spyOn(names, 'writeName').mockReturnValue('{');
const breakRemovals = () => vi.spyOn(edits, 'removal').mockReturnValue({ start: 0, end: 0, text: ' ' });

afterEach(() => void vi.restoreAllMocks());

async function start(marked) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  const writer = new StreamMessageWriter(down);
  const connect = (options) => createConnection(new StreamMessageReader(up), writer, options);
  const threads = { cores: 1, start: (reply) => ({ post: serve(reply), terminate() {} }) };
  startServer({ writer, connect }, { threads });
  const connection = createMessageConnection(new StreamMessageReader(down), new StreamMessageWriter(up));
  onTestFinished(() => connection.dispose());
  const { analysis, position } = open(marked);
  const seen = { texts: [], messages: [] };
  connection.onRequest('workspace/applyEdit', ({ edit }) => ({
    applied: seen.texts.push(applyEdit(analysis.text, edit)) > 0,
  }));
  connection.onNotification('window/showMessage', ({ message }) => void seen.messages.push(message));
  connection.listen();
  await connection.sendRequest('initialize', { capabilities: CAPABLE });
  connection.sendNotification('textDocument/didOpen', { textDocument: { uri, version: 1, text: analysis.text } });
  const request = (method, params) => connection.sendRequest(method, { textDocument: { uri }, position, ...params });
  const context = { diagnostics: [], triggerKind: CodeActionTriggerKind.Automatic };
  const actions = () => request('textDocument/codeAction', { range: { start: position, end: position }, context });
  return { connection, seen, request, actions };
}

test.each([
  ['Insert with best', 'task <|>a { run 1 }', breakTimes],
  ['Insert task here', 'task a at 0 { <|>run 1 } task b { run 1 }', breakTimes],
  ['Resolve all', 'task <|>a at 0 { run 2 } task b at 1 { run 2 }', breakTimes],
  ['Extend', 'task <|>a deadline 1 { run 2 }', breakTimes],
  ['Unblock', 'task <|>a at 0 blocked { run 1 }', breakRemovals],
  ['Unplace', 'task <|>a at 0 { run 1 }', breakRemovals],
  ['Extract', 'task <|>a at 0 { run 1 }', breakNames],
  ['Change to', 'resource oven task a { run 1 on <|>ovne }', breakNames],
  ['Declare', 'task a { run 1 on <|>oven }', breakNames],
])('%s is disabled if its edit is wrong', async (title, marked, breakWriter) => {
  const { actions } = await start(marked);
  breakWriter();
  const action = (await actions()).find((each) => each.title.startsWith(title));
  expect(action.disabled.reason).toMatch(WRONG);
  expect(action.edit).toBeUndefined();
});

test.each([
  ['workspace/executeCommand', { command: 'polytask.insert', arguments: [uri, 'a'] }],
  ['workspace/executeCommand', { command: 'polytask.runPlan', arguments: [uri] }],
  [QUESTION_REQUEST, { uri, version: 1, question: { kind: 'edit', moves: [[0, 3]] } }],
])('%s %j says that its edit is wrong, and makes none', async (method, params) => {
  const { request, seen } = await start('task a { run 1 }');
  breakTimes();
  expect(await request(method, params).catch(() => null)).toBeNull();
  expect(seen).toEqual({ texts: [], messages: [expect.stringMatching(WRONG)] });
});

test('a rename or a layout that would change the meaning is refused', async () => {
  const { request } = await start('task <|>a { run 1 }');
  const refusal = { code: LSPErrorCodes.RequestFailed, message: expect.stringMatching(WRONG) };
  breakNames();
  await expect(request('textDocument/rename', { newName: 'b' })).rejects.toMatchObject(refusal);
  vi.spyOn(formatter, 'format').mockReturnValue([{ start: 13, end: 14, text: '2' }]);
  const options = { insertSpaces: true, tabSize: 2 };
  await expect(request('textDocument/formatting', { options })).rejects.toMatchObject(refusal);
});

test('in a large file an action is checked once it is chosen, and only for the text that it was offered on', async () => {
  const { connection, actions, request, seen } = await start(LARGE);
  const [{ edit, command }] = await actions();
  expect(edit).toBeUndefined();
  await request('workspace/executeCommand', command);
  breakTimes();
  await request('workspace/executeCommand', command);
  connection.sendNotification('textDocument/didChange', {
    textDocument: { uri, version: 2 },
    contentChanges: [{ text: '' }],
  });
  await request('workspace/executeCommand', command);
  expect(seen).toEqual({
    texts: [LARGE.replace('<|>a', 'a at 0')],
    messages: [expect.stringMatching(WRONG), 'The file has changed, so it was not edited.'],
  });
});

test('a short text with very many runs counts as large', async () => {
  const { actions } = await start('task <|>a at 0 { repeat 100000 { run 1 idle 1 } run 1 }');
  expect((await actions())[0]).toMatchObject({ title: 'Block a', command: { command: 'polytask.applyAction' } });
});
