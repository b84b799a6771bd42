import { expect, test, vi } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { convertOnWorker } from '../../src/exchange/worker/converter.js';
import { startClient } from '../support/lsp-client.js';
import { workbook } from '../support/workbooks.js';

const options = { name: 'week' };
const HEADER = ['task', 'start', 'duration'];

test('converts a workbook, or lists its sheets', async () => {
  const { connection } = await startClient({});
  const bytes = await workbook({ sheets: { Notes: [['Book by Friday']], Week: [HEADER, ['a', 0, 2]] } });
  const request = (more) =>
    connection.sendRequest('polytask/convert', {
      workbook: bytes.toString('base64'),
      to: 'poly',
      options: { ...options, ...more },
    });
  expect(await request({})).toMatchObject({
    refusal: { option: 'sheet', sheets: [{ name: 'Notes' }, { name: 'Week' }] },
  });
  expect(await request({ sheet: 'Week' })).toEqual({ text: 'task a at 0 { run 2 }\n', notes: [] });
});

test('wrong params are refused by name', async () => {
  const { connection } = await startClient({});
  const request = connection.sendRequest('polytask/convert', { text: '', to: 'pdf', options });
  await expect(request).rejects.toThrow('`to` must be poly, csv, json or ics');
});

test('answers a hover during a long conversion, which reports its progress and can be cancelled', async () => {
  const { connection, progress, open } = await startClient();
  const document = open('task a at 0 { run 1 }');
  const text = [HEADER, ...Array.from({ length: 240_000 }, (_, row) => [`t${row}`, row, 1])].join('\n');
  const cancellation = new CancellationTokenSource();
  const conversion = { text, from: 'csv', to: 'json', options, workDoneToken: 'mine' };
  const outcome = connection.sendRequest('polytask/convert', conversion, cancellation.token);
  const heard = (kind) =>
    vi.waitUntil(() => progress.find(({ token, value }) => token === 'mine' && value.kind === kind), {
      timeout: 30_000,
      interval: 5,
    });

  expect((await heard('report')).value.percentage).toBeGreaterThan(0);
  expect(await document.hover(0, 5)).not.toBeNull();
  cancellation.cancel();
  await expect(outcome).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  await heard('end');
});

test.each([
  ['is stopped', (_, stop) => stop.abort()],
  ['fails', (report) => report({ failure: 'out of memory' })],
  ['is done', (report) => report({ outcome: { text: '', notes: [] } })],
])('the worker is ended when its conversion %s', async (_, happen) => {
  const [stop, end] = [new AbortController(), vi.fn()];
  const start = vi.fn(() => end);
  const outcome = convertOnWorker(start, { text: '', to: 'poly', options }, { stop: stop.signal });
  expect(end).not.toHaveBeenCalled();
  happen(start.mock.calls[0][1], stop);
  await Promise.allSettled([outcome]);
  expect(end).toHaveBeenCalledOnce();
});
