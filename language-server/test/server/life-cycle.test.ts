import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { ErrorCodes, LSPErrorCodes } from 'vscode-languageserver/node';
import { manyPending } from '../support/endless.js';
import { CAPABLE, frames, spawnServer, startClient } from '../support/lsp-client.js';

const uri = 'file:///a.poly';
const initialize = { id: 'hello', method: 'initialize', params: { capabilities: CAPABLE } };
const shutdown = { id: 'bye', method: 'shutdown' };
const exit = { method: 'exit' };
const didOpen = {
  method: 'textDocument/didOpen',
  params: { textDocument: { uri, version: 1, text: 'task a { run 1 }' } },
};
const hover = {
  id: 1,
  method: 'textDocument/hover',
  params: { textDocument: { uri }, position: { line: 0, character: 5 } },
};
const cancel = (id) => ({ method: '$/cancelRequest', params: { id } });

/** Sends everything at once and closes the pipe, as a script does. */
async function converse(...messages) {
  const server = spawnServer();
  server.stdin.end(frames(...messages));
  const [output, [code]] = await Promise.all([text(server.stdout), once(server, 'exit')]);
  const sent = output
    .split(/Content-Length: \d+\r\n\r\n/)
    .slice(1)
    .map((body) => JSON.parse(body));
  return { code, sent, answer: (id) => sent.find((each) => each.id === id && !each.method) };
}

test.each([
  ['shutdown and exit', [initialize, shutdown, exit], 0],
  ['shutdown and the end of the input', [initialize, shutdown], 0],
  ['exit alone', [initialize, exit], 1],
  ['the end of the input alone', [initialize], 1],
  ['a shutdown that came too early', [shutdown, exit], 1],
])('the exit code after %s, with every request answered', async (_, messages, expected) => {
  const { code, sent } = await converse(...messages);
  expect(code).toBe(expected);
  expect(sent.map(({ id }) => id)).toEqual(messages.flatMap(({ id }) => id ?? []));
});

test('before initialize, a request is refused and a notification is dropped', async () => {
  const { answer } = await converse(didOpen, { ...hover, id: 0 }, { id: 2, method: 'what' }, initialize, hover);
  expect(answer(0).error.code).toBe(ErrorCodes.ServerNotInitialized);
  expect(answer(2).error.code).toBe(ErrorCodes.ServerNotInitialized);
  expect(answer(1).result).toBeNull();
});

test('initialize may be tried again if it was wrong, but not repeated', async () => {
  const { answer } = await converse({ ...initialize, id: 1, params: {} }, initialize, { ...initialize, id: 2 });
  expect(answer(1).error.code).toBe(ErrorCodes.InvalidParams);
  expect(answer('hello').result.serverInfo.name).toBe('polytask');
  expect(answer(2).error.code).toBe(ErrorCodes.InvalidRequest);
});

test('after shutdown, a request is refused', async () => {
  const { answer, code } = await converse(initialize, didOpen, shutdown, hover, { ...shutdown, id: 2 }, exit);
  expect([1, 2].map((id) => answer(id).error.code)).toEqual([ErrorCodes.InvalidRequest, ErrorCodes.InvalidRequest]);
  expect(code).toBe(0);
});

test('a message that makes no sense costs nothing but itself', async () => {
  const nonsense = ['{"id":', 'null', { method: '$/cancelRequest' }, cancel(99), { id: 2, method: '$/what' }];
  const { answer } = await converse(initialize, didOpen, ...nonsense, hover);
  expect(answer(null).error.code).toBe(ErrorCodes.ParseError);
  expect(answer(2).error.code).toBe(ErrorCodes.MethodNotFound);
  expect(answer(1).result.contents.value).toContain('pending');
});

test.each([
  ['a hover', hover],
  ['a plan', { id: 1, method: 'workspace/executeCommand', params: { command: 'polytask.runPlan', arguments: [uri] } }],
  [
    'an insertion',
    { id: 1, method: 'workspace/executeCommand', params: { command: 'polytask.insert', arguments: [uri, 'a'] } },
  ],
])('%s that is cancelled while it waits is never begun', async (_, request) => {
  const { sent, answer } = await converse(initialize, didOpen, request, { ...hover, id: 2 }, cancel(1));
  expect(answer(1).error.code).toBe(LSPErrorCodes.RequestCancelled);
  expect(answer(2).result).not.toBeNull();
  expect(sent.filter(({ method }) => method && method !== 'textDocument/publishDiagnostics')).toEqual([]);
});

test('shutdown ends a plan, and nothing is edited', async () => {
  const client = await startClient(CAPABLE, { initializationOptions: { plan: { timeLimit: 3600 } } });
  const plan = client.execute({ command: 'polytask.runPlan', arguments: [client.open(manyPending(40)).uri] });
  await client.progressed('report');
  await Promise.all([plan, client.connection.sendRequest('shutdown')]);
  expect([client.edits(), client.messages]).toEqual([[], []]);
  client.connection.sendNotification('exit');
  expect((await once(client.server, 'exit'))[0]).toBe(0);
});

test('the server exits when nobody reads it any more', async () => {
  const server = spawnServer();
  server.stdout.destroy();
  server.stdin.write(frames(initialize, didOpen));
  expect((await once(server, 'exit'))[0]).toBe(1);
});
