import { expect, test, vi } from 'vitest';
import { applyEdit, errors } from '../support/editor.js';
import { manyPending } from '../support/endless.js';
import { startClient } from '../support/lsp-client.js';

async function startPlanning(text, title) {
  const client = await startClient();
  const { connection } = client;
  const seen = { texts: [], message: undefined };
  connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { polytask: { plan: { timeLimit: 3600 } } },
  });
  connection.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: seen.texts.push(applyEdit(text, edit)) > 0 }));
  connection.onNotification('window/showMessage', ({ message }) => Object.assign(seen, { message }));
  const file = client.open(text);
  const { command } = (await file.actions(0, 5)).find((action) => action.title === title);
  connection.sendRequest('workspace/executeCommand', command).catch(() => {});
  const value = () =>
    vi.waitUntil(() => client.progress.find(({ value }) => value.message?.includes('makespan')), 30_000);
  const end = () => vi.waitUntil(() => seen.message && seen, 30_000);
  return { connection, file, value, end };
}

test('stopping keeps the best plan so far, as one edit', async () => {
  const { connection, value, end } = await startPlanning(manyPending(40), 'Plan all pending tasks');
  connection.sendNotification('window/workDoneProgress/cancel', { token: (await value()).token });
  const { texts, message } = await end();
  expect(texts).toHaveLength(1);
  expect(texts[0].match(/ at /g)).toHaveLength(40);
  expect(errors(texts[0])).toEqual([]);
  expect(message).toContain('No plan has less delay, but one may end sooner.');
});

test('a change of the text stops planning, and nothing is edited', async () => {
  const { file, value, end } = await startPlanning(manyPending(40), 'Plan all pending tasks');
  await value();
  file.change({ text: '' });
  expect(await end()).toEqual({ texts: [], message: 'The text has changed, so planning has stopped.' });
});

test('a late task offers to replan', async () => {
  const { end } = await startPlanning('task a at 5 due 2 { run 2 }', 'Replan');
  expect(await end()).toEqual({
    texts: ['task a at 0 due 2 { run 2 }'],
    message: 'The plan has delay 0, makespan 2, and moves 1 task. It is optimal. Moved: a -5 to 0.',
  });
});
