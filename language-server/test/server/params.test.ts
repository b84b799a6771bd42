import { expect, test } from 'vitest';
import { ErrorCodes } from 'vscode-languageserver/node';
import { QUESTION_REQUEST, SNAPSHOT_REQUEST } from '../../src/features/timeline/protocol.js';
import { startClient } from '../support/lsp-client.js';

const uri = 'file:///a.poly';
const textDocument = { uri };
const position = { line: 0, character: 5 };
const command = (name, given) => ['workspace/executeCommand', { command: name, arguments: given }];
const question = (asked) => [QUESTION_REQUEST, { uri, version: 1, question: asked }];

const WRONG = [
  [...command('nothing'), 'There is no command nothing. There are polytask.insert, '],
  [...command('constructor'), 'There is no command constructor.'],
  [...command(undefined), '`command` must be a string'],
  [...command('polytask.insert', 'a'), '`arguments` must be a list'],
  [...command('polytask.insert', null), 'polytask.insert(uri, name): `uri` must be a string.'],
  [...command('polytask.insert', [uri, 1]), '`name` must be a string'],
  [...command('polytask.insert', ['file:///b.poly', 'a']), 'file:///b.poly is not open.'],
  [...command('polytask.runPlan', [uri, 'yes']), '`replan` must be true or false'],
  [...command('polytask.applyEdit', [{ documentChanges: [] }]), '`edit` must be'],
  ['textDocument/hover', {}, '`textDocument` must be { uri: a string }'],
  ['textDocument/hover', { textDocument, position: { line: -1, character: 0 } }, '`position` must be'],
  ['textDocument/rename', { textDocument, position }, '`newName` must be a string'],
  ['textDocument/formatting', { textDocument, options: { insertSpaces: true, tabSize: -1 } }, '`options` must be'],
  ['textDocument/codeAction', { textDocument }, '`range` must be'],
  [SNAPSHOT_REQUEST, {}, '`uri` must be a string'],
  [...question({ kind: 'why' }), '`kind` must be move, compare'],
  [...question({ kind: 'move', id: 1, start: 0 }), "`id` must be a task's number"],
  [...question({ kind: 'edit', moves: [[0, 0.5]] }), '`moves` must be'],
];

test('a wrong request is refused with the name of what is wrong', async () => {
  const client = await startClient();
  client.open('task a { run 1 }', uri);
  for (const [method, params, message] of WRONG) {
    await expect(client.connection.sendRequest(method, params)).rejects.toMatchObject({
      code: ErrorCodes.InvalidParams,
      message: expect.stringContaining(message),
    });
  }
});
