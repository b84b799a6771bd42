import { expect, test } from 'vitest';
import { QUESTION_REQUEST, SNAPSHOT_REQUEST } from '../../src/features/timeline/protocol.js';
import { startClient } from '../support/lsp-client.js';

test('answers only about the version that the picture showed', async () => {
  const document = (await startClient()).open('task a at 0 { run 1 }');
  const { uri } = document;
  const { version } = await document.request(SNAPSHOT_REQUEST, { uri });
  const move = () => document.request(QUESTION_REQUEST, { uri, version, question: { kind: 'move', id: 0, start: 2 } });
  expect((await move()).moves).toEqual([[0, 2]]);
  document.change({ text: 'task b at 0 { run 1 }\ntask' });
  expect(await move()).toBeNull();
  expect((await document.request(SNAPSHOT_REQUEST, { uri })).flaw.line).toBe(2);
});

test('sends only what an edit has changed, to a page that has the picture before it', async () => {
  const tasks = ['a at 0 blocked', 'b at 2', 'c at 4'].map((head) => `task ${head} { run 1 }\n`);
  const document = (await startClient()).open(tasks.join(''));
  const ask = (since) => document.request(SNAPSHOT_REQUEST, { uri: document.uri, since });
  const first = await ask(undefined);
  document.change({ text: `${tasks.join('')}task` });
  expect(await ask(first.serial)).toEqual({
    ...first,
    picture: undefined,
    version: 2,
    since: first.serial,
    flaw: expect.anything(),
  });
  document.change({ text: `task new at -5 blocked { run 2 }\n${tasks.join('')}` });
  const { patch, serial } = await ask(first.serial);
  expect(patch.tasks.map(([id, { name }]) => [id, name])).toEqual([[0, 'new']]);
  expect(serial).not.toBe(first.serial);
  expect((await ask(first.serial)).picture.tasks).toHaveLength(4);
});
