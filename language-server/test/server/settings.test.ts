import { expect, test, vi } from 'vitest';
import { ResponseError } from 'vscode-languageserver/node';
import { startClient } from '../support/lsp-client.js';

const TEXT = 'task a at 0 deadline 9 { run 1 }';
const RANGE = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
const ASKS = { workspace: { configuration: true } };
const NO_ENDS = { inlayHints: { ends: false } };

/** The inlay hints show which settings hold. */
async function start(capabilities, options) {
  const client = await startClient(capabilities, options);
  const file = client.open(TEXT);
  const hints = async () =>
    (await file.request('textDocument/inlayHint', { range: RANGE })).map(({ label }) => label).join(' ');
  return { ...client, hints };
}

test.each([
  [{ polytask: NO_ENDS }, 'can give 8'],
  [NO_ENDS, 'can give 8'],
  [null, 'ends 1 · can give 8'],
  [[], 'ends 1 · can give 8'],
])('the initialization options %j', async (initializationOptions, expected) => {
  const { hints, messages } = await start({}, { initializationOptions });
  expect([await hints(), messages]).toEqual([expected, []]);
});

test('a change leaves alone what it does not name', async () => {
  const { hints, configure } = await start({}, { initializationOptions: NO_ENDS });
  for (const settings of [
    null,
    {},
    7,
    { polytask: null },
    { other: {} },
    { polytask: { inlayHints: { ends: null } } },
  ]) {
    configure(settings);
    expect(await hints()).toBe('can give 8');
  }
  configure({ polytask: { inlayHints: { maxPostponement: false } } });
  expect(await hints()).toBe('');
});

test('a wrong value is ignored, and the user is told once', async () => {
  const { hints, configure, messages } = await start({});
  const polytask = { timeLimit: 0, plan: { objective: 'speed' }, inlayHints: { ends: 'no', maxPostponement: false } };
  configure({ polytask });
  configure({ polytask });
  configure({ polytask: { plan: 5 } });
  expect(await hints()).toBe('ends 1');
  expect(messages).toEqual([
    'The setting polytask.timeLimit must be a number of seconds above 0, so 0 is ignored.',
    'The setting polytask.plan.objective must be delay, makespan or moves, so "speed" is ignored.',
    'The setting polytask.inlayHints.ends must be true or false, so "no" is ignored.',
    'The setting polytask.plan must be a group of settings, so 5 is ignored.',
  ]);
});

test('a client that can be asked is asked at the start, and at a change that names nothing', async () => {
  let section = NO_ENDS;
  const { hints, configure, asked } = await start(ASKS, { answers: { 'workspace/configuration': () => [section] } });
  expect(await hints()).toBe('can give 8');
  expect(asked).toEqual([{ method: 'workspace/configuration', params: { items: [{ section: 'polytask' }] } }]);
  section = {};
  configure(null);
  expect(await hints()).toBe('ends 1 · can give 8');
});

test.each([
  ['has none', () => [null]],
  ['answers null', () => null],
  ['refuses', () => new ResponseError(-32601, 'No.')],
  ['never answers', () => new Promise(() => {})],
])('the initialization options hold if the client %s', async (_, answer) => {
  const options = { initializationOptions: NO_ENDS, answers: { 'workspace/configuration': answer } };
  expect(await (await start(ASKS, options)).hints()).toBe('can give 8');
});

test('a late answer does not undo a newer change', async () => {
  const waiting = [];
  const answers = { 'workspace/configuration': () => new Promise((resolve) => waiting.push(resolve)) };
  const { hints, configure } = await start(ASKS, { answers });
  const answer = await vi.waitUntil(() => waiting[0], 30_000);
  configure({ polytask: NO_ENDS });
  await hints();
  answer([{ inlayHints: { ends: true } }]);
  await hints();
  expect(await hints()).toBe('can give 8');
});

test('the server registers for changes, and refreshes the hints at a real one, whatever the client answers', async () => {
  const refuse = () => new ResponseError(-32603, 'No.');
  const workspace = { didChangeConfiguration: { dynamicRegistration: true }, inlayHint: { refreshSupport: true } };
  const answers = { 'client/registerCapability': refuse, 'workspace/inlayHint/refresh': refuse };
  const { hints, configure, asked } = await start({ workspace }, { answers });
  configure({ polytask: NO_ENDS });
  configure({ polytask: NO_ENDS });
  await hints();
  expect(await hints()).toBe('can give 8');
  expect(asked.map(({ method }) => method)).toEqual(Object.keys(answers));
});
