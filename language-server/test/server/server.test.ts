import { expect, test, vi } from 'vitest';
import { applyEdit } from '../support/editor.js';
import { startClient } from '../support/lsp-client.js';

const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

test('positions count UTF-16 units, across CRLF', async () => {
  const text = 'task "🧪🧪" at 0 { run 2 }\r\ntask "🔬" deadline 1 { run 1 }\r\n';
  const file = (await startClient()).open(text);
  expect(await file.diagnostics()).toMatchObject([{ code: 'pending', range: range(1, 5, 9) }]);
  expect((await file.hover(0, 19)).range).toEqual(range(0, 19, 24));
  const action = (await file.actions(1, 6)).find(({ title }) => title.startsWith('Insert with IA2'));
  expect(applyEdit(text, action.edit)).toBe('task "🧪🧪" at 1 { run 2 }\r\ntask "🔬" at 0 deadline 1 { run 1 }\r\n');
});

test('an answer that races edits belongs to the version that it was asked of', async () => {
  const file = (await startClient()).open('task a at 0 blocked { run 1 }\ntask b { run 1 }');
  const asked = [];
  for (let duration = 2; duration <= 9; duration++) {
    file.change({ range: range(0, 26, 27), text: `${duration}` });
    asked.push({ duration, hover: file.hover(0, 5), actions: file.actions(1, 5).catch((error) => error) });
  }
  for (const { duration, hover, actions } of asked) {
    expect((await hover).contents.value).toContain(`0 to ${duration},`);
    const answer = await actions;
    if (duration < 9 && answer instanceof Error) continue;
    const [{ textDocument, edits }] = answer[0].edit.documentChanges;
    expect({ version: textDocument.version, text: edits[0].newText }).toEqual({
      version: duration,
      text: ` at ${duration}`,
    });
  }
  expect(codes(await file.diagnostics())).toEqual(['pending']);
});

test('each file is a schedule of its own, and closing it clears its diagnostics', async () => {
  const client = await startClient();
  const first = client.open('task a at 0 { run 2 }', 'file:///a.poly');
  const second = client.open('task a at 0 due 1 { run 2 }', 'file:///b.poly');
  expect(await first.diagnostics()).toEqual([]);
  expect(codes(await second.diagnostics())).toEqual(['late']);
  second.close();
  await vi.waitFor(() => expect(client.published.at(-1)).toEqual({ uri: second.uri, diagnostics: [] }), 10_000);
  expect(await second.hover(0, 5)).toBeNull();
});
