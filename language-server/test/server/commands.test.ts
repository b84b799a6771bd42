import { expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes, ResponseError } from 'vscode-languageserver/node';
import { applyEdit } from '../support/editor.js';
import { endlessSearch } from '../support/endless.js';
import { CAPABLE, startClient } from '../support/lsp-client.js';

const TEXT = 'task a { run 1 }';
const plan = ({ uri }) => ({ command: 'polytask.runPlan', arguments: [uri, false] });
const insert = ({ uri }, name = 'a') => ({ command: 'polytask.insert', arguments: [uri, name] });
const refuse = () => new ResponseError(-32603, 'Not now.');

test.each([
  ['refuses', refuse],
  ['never answers', () => new Promise(() => {})],
])('a plan is made though the client %s its progress', async (_, answer) => {
  const client = await startClient(CAPABLE, { answers: { 'window/workDoneProgress/create': answer } });
  await client.execute(plan(client.open(TEXT)));
  expect(client.edits().map((edit) => applyEdit(TEXT, edit))).toEqual(['task a at 0 { run 1 }']);
  expect(client.progress).toEqual([]);
});

test("progress goes on the request's own token, and ends before the answer", async () => {
  const client = await startClient({ workspace: CAPABLE.workspace });
  await client.execute({ ...plan(client.open(TEXT)), workDoneToken: 7 });
  expect([client.progress[0], client.progress.at(-1)]).toMatchObject([
    { token: 7, value: { kind: 'begin' } },
    { token: 7, value: { kind: 'end' } },
  ]);
});

test.each([
  [refuse, 'Not now.'],
  [() => ({ applied: false, failureReason: 'locked' }), 'locked.'],
  [() => ({ applied: false }), 'the file is read-only, or has just changed.'],
  [() => null, 'the file is read-only, or has just changed.'],
])('the user hears why the client made no edit (%#)', async (answer, reason) => {
  const client = await startClient(CAPABLE, { answers: { 'workspace/applyEdit': answer } });
  const file = client.open(TEXT);
  await client.execute(plan(file));
  await client.execute(insert(file));
  expect(client.messages).toEqual(Array(2).fill(`The editor did not make the edit: ${reason}`));
});

async function longInsertion(...token) {
  const client = await startClient(CAPABLE, { initializationOptions: { timeLimit: 1e12 } });
  const file = client.open(endlessSearch());
  const answer = client.execute(insert(file, 'urgent'), ...token).catch((error) => error);
  await client.progressed('begin');
  return { client, file, answer };
}

test('an insertion stops when its request is cancelled', async () => {
  const source = new CancellationTokenSource();
  const { client, answer } = await longInsertion(source.token);
  source.cancel();
  expect((await answer).code).toBe(LSPErrorCodes.RequestCancelled);
  expect([client.edits(), client.messages]).toEqual([[], []]);
});

test('an insertion stops when the text changes, and says so', async () => {
  const { client, file, answer } = await longInsertion();
  file.change({ text: '' });
  expect(await answer).toBeNull();
  expect([client.edits(), client.messages]).toEqual([[], ['The text has changed, so the search has stopped.']]);
});

test('a lens that has outlived its task says so', async () => {
  const client = await startClient();
  await client.execute(insert(client.open(TEXT), 'b c'));
  expect(client.messages).toEqual(['No pending task is named "b c".']);
});
