import { describe, expect, test } from 'vitest';
import { CompletionItemKind, InsertTextFormat, SymbolKind } from 'vscode-languageserver/node';
import { applyEdit } from '../support/editor.js';
import { endlessSearch } from '../support/endless.js';
import { CAPABLE, startClient } from '../support/lsp-client.js';

const TEXT = 'task "a*" at 0 { run 2 "load" }\ntask u { run 1 }\n';
const INSERTED = TEXT.replace('task u', 'task u at 2');
const at = (line, character) => ({ position: { line, character } });
const LITERALS = { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } };

async function opened(capabilities, text = TEXT, options = {}) {
  const client = await startClient(capabilities, options);
  return { client, file: client.open(text) };
}

describe('a client that declares nothing', () => {
  test('is offered no options that it does not know', async () => {
    const { initialized } = await startClient({});
    expect(initialized.capabilities).toMatchObject({ codeActionProvider: true, renameProvider: true });
  });

  test('gets a hover in plain text', async () => {
    const { contents } = await (await opened({})).file.hover(0, 6);
    expect(contents).toEqual({ kind: 'plaintext', value: expect.stringMatching(/^"a\*" · 0 to 2, 2 long\n/) });
  });

  test('gets flat symbols, of the oldest kinds', async () => {
    const { file } = await opened({}, `resource r\n${TEXT}`);
    const location = { uri: file.uri, range: expect.any(Object) };
    expect(await file.request('textDocument/documentSymbol')).toEqual([
      { name: 'r', kind: SymbolKind.Variable, location },
      { name: 'a*', kind: SymbolKind.Function, location },
      { name: 'load', kind: SymbolKind.Field, location, containerName: 'a*' },
      { name: 'u', kind: SymbolKind.Function, location },
    ]);
  });

  test('gets completions of the oldest kinds, and no snippets', async () => {
    const { file } = await opened({}, '\nclosed every ');
    const items = [
      ...(await file.request('textDocument/completion', at(0, 0))),
      ...(await file.request('textDocument/completion', at(1, 13))),
    ];
    expect(items.map(({ label }) => label)).toEqual(expect.arrayContaining(['task', 'weekend']));
    const allowed = ['label', 'kind', 'detail', 'sortText', 'filterText', 'textEdit'];
    for (const item of items) {
      expect(item.kind).toBeLessThanOrEqual(CompletionItemKind.Reference);
      expect(item.insertTextFormat).not.toBe(InsertTextFormat.Snippet);
      expect(allowed).toEqual(expect.arrayContaining(Object.keys(item)));
    }
  });

  test('gets diagnostics with no extras', async () => {
    const { client, file } = await opened({}, 'task a at 0 { run 2 }\ntask b at 1 { run 2 }');
    const [overlap] = await file.diagnostics();
    expect(Object.keys(overlap).sort()).toEqual(['code', 'message', 'range', 'severity', 'source']);
    expect(client.published[0]).not.toHaveProperty('version');
  });

  test('gets a rename as plain changes', async () => {
    const edit = await (await opened({})).file.request('textDocument/rename', { ...at(1, 5), newName: 'v' });
    expect(Object.keys(edit)).toEqual(['changes']);
    expect(applyEdit(TEXT, edit)).toBe(TEXT.replace('task u', 'task v'));
  });

  test('gets actions as commands, which say what to type', async () => {
    const { client, file } = await opened({});
    const actions = await file.actions(1, 5);
    for (const action of actions) expect(Object.keys(action)).toEqual(['title', 'command', 'arguments']);
    await client.execute(actions[0]);
    await client.execute({ command: 'polytask.runPlan', arguments: [file.uri, true] });
    expect(client.messages).toEqual([
      "This editor does not let Polytask edit the file. To do it by hand: at line 2, column 7, add ' at 2'.",
      expect.stringContaining('polytask plan FILE --replan --write'),
    ]);
    expect(client.asked).toEqual([]);
  });

  test('is asked nothing, and shown no progress', async () => {
    const { client, file } = await opened({}, endlessSearch());
    client.configure(null);
    client.configure({ polytask: { timeLimit: 0.3, inlayHints: { ends: false } } });
    expect((await file.actions(0, 6))[0].title).toMatch(/^Insert with best/);
    expect([client.asked, client.progress]).toEqual([[], []]);
  });
});

test('a capable client gets it all', async () => {
  const { client, file } = await opened(CAPABLE, `${TEXT}task b at 1 { run 1 }`);
  expect(client.initialized.capabilities.renameProvider).toEqual({ prepareProvider: true });
  expect((await file.hover(0, 6)).contents.value).toMatch(/^\*\*"a\\\*"\*\*/);
  expect((await file.request('textDocument/documentSymbol'))[0]).toMatchObject({
    kind: SymbolKind.Event,
    children: [{ name: 'load' }],
  });
  expect((await file.diagnostics())[0].relatedInformation).toHaveLength(1);
  expect((await file.actions(2, 5))[0]).toMatchObject({ isPreferred: true, edit: { documentChanges: [{}] } });
});

test("a hover takes the client's first choice of format", async () => {
  const { file } = await opened({ textDocument: { hover: { contentFormat: ['html', 'plaintext', 'markdown'] } } });
  expect((await file.hover(0, 6)).contents.kind).toBe('plaintext');
});

test('disabled actions go only to a client that can show them', async () => {
  const text = 'task a at 0 blocked { run 5 }\ntask b deadline 3 { run 1 }';
  const titles = async (capabilities) =>
    (await (await opened(capabilities, text)).file.actions(1, 5)).map(({ title }) => title).join();
  expect(await titles(CAPABLE)).toContain('Insert');
  expect(await titles({ textDocument: LITERALS })).not.toContain('Insert');
  expect(await titles({ textDocument: { codeAction: { disabledSupport: true } } })).not.toContain('Insert');
});

test('a client that cannot be asked to edit gets the edit in the action', async () => {
  const [action] = await (await opened({ textDocument: LITERALS })).file.actions(1, 5);
  expect(Object.keys(action).sort()).toEqual(['edit', 'kind', 'title']);
  expect(Object.keys(action.edit)).toEqual(['changes']);
  expect(applyEdit(TEXT, action.edit)).toBe(INSERTED);
});

test.each([
  ['takes no literals', { workspace: CAPABLE.workspace }, undefined, 'documentChanges'],
  ['takes no versions', { textDocument: LITERALS, workspace: { applyEdit: true } }, undefined, 'changes'],
  ['is Neovim, which ignores version 0', CAPABLE, { name: 'Neovim' }, 'documentChanges'],
])('the server refuses a stale edit itself if the client %s', async (_, capabilities, clientInfo, form) => {
  const client = await startClient(capabilities, { clientInfo });
  const file = client.open(TEXT, 'file:///a.poly', 0);
  const [action] = await file.actions(1, 5);
  const command = typeof action.command === 'string' ? action : action.command;
  expect(action.edit).toBeUndefined();
  await client.execute(command);
  file.change({ text: `\n${TEXT}` });
  await client.execute(command);
  expect(client.edits().map((edit) => [Object.keys(edit), applyEdit(TEXT, edit)])).toEqual([[[form], INSERTED]]);
  expect(client.messages).toEqual(['The file has changed, so it was not edited.']);
});

test('semantic tokens keep to the types and modifiers that the client knows', async () => {
  const semanticTokens = { tokenTypes: ['macro', 'number', 'function'], tokenModifiers: ['abstract'] };
  const { client, file } = await opened({ textDocument: { semanticTokens } }, 'task u { run 1 }');
  expect(client.initialized.capabilities.semanticTokensProvider.legend).toEqual({
    tokenTypes: ['function', 'number'],
    tokenModifiers: ['abstract'],
  });
  expect((await file.request('textDocument/semanticTokens/full')).data).toEqual([0, 5, 1, 0, 1, 0, 8, 1, 1, 0]);
});

test('folding keeps to the limit of the client', async () => {
  const text = 'task a {\nrun 1\n}\ntask b {\nrun 1\n}';
  const { file } = await opened({ textDocument: { foldingRange: { rangeLimit: 1 } } }, text);
  expect(await file.request('textDocument/foldingRange')).toEqual([{ startLine: 0, endLine: 1 }]);
});
