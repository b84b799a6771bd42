import { afterAll, expect, test, vi } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { connect } from './support/client.js';

const TEXT = `resource reader
template scan {
  run 2 on reader
}
task a at 0 due 1 uses scan
task b at 9 deadline 14 uses scan
task urgent deadline 1 { run 1 on reader }
`;
const INSERTED = TEXT.replace('a at 0', 'a at 1').replace('urgent', 'urgent at 0');
const ALL = { start: { line: 0, character: 0 }, end: { line: 7, character: 0 } };
const URGENT = { line: 6, character: 6 };
const SCAN = { line: 4, character: 24 };

const client = await connect(['--stdio', '--clientProcessId', `${process.pid}`]);
afterAll(client.stop);

let opened = 0;

function open(text = TEXT) {
  const uri = `untitled:Untitled-${++opened}`;
  client.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'poly', version: 1, text } });
  const apply = (edits) => TextDocument.applyEdits(TextDocument.create(uri, 'poly', 1, text), edits);
  const edited = (edit) => apply(edit.documentChanges[0].edits);
  return {
    uri,
    apply,
    edited,
    ask: (method, params = {}) => client.request(`textDocument/${method}`, { textDocument: { uri }, ...params }),
    /** The text after the one edit that a command sends. */
    async execute(command, ...args) {
      await client.request('workspace/executeCommand', { command, arguments: args });
      const edits = client.edits.splice(0);
      expect(edits).toHaveLength(1);
      return edited(edits[0]);
    },
  };
}

const configure = (polytask) => client.notify('workspace/didChangeConfiguration', { settings: { polytask } });

test('the server offers its features and commands', () => {
  const offered = expect.toSatisfy(Boolean);
  expect(client.initialized).toMatchObject({
    serverInfo: { name: 'polytask', version: expect.any(String) },
    capabilities: {
      textDocumentSync: offered,
      hoverProvider: offered,
      codeActionProvider: offered,
      codeLensProvider: offered,
      completionProvider: offered,
      definitionProvider: offered,
      referencesProvider: offered,
      documentFormattingProvider: offered,
      documentSymbolProvider: offered,
      foldingRangeProvider: offered,
      inlayHintProvider: offered,
      renameProvider: { prepareProvider: true },
      semanticTokensProvider: { full: offered, range: offered },
      executeCommandProvider: {
        commands: expect.arrayContaining(['polytask.insert', 'polytask.runPlan', 'polytask.applyEdit']),
      },
    },
  });
});

test('diagnostics follow an edit', async () => {
  const { uri } = open();
  const has = (code, severity) =>
    vi.waitUntil(
      () => client.diagnostics.get(uri)?.some((each) => each.code === code && each.severity === severity),
      30_000,
    );
  await has('late', 2);
  await has('pending', 3);
  const range = { start: { line: 5, character: 10 }, end: { line: 5, character: 11 } };
  client.notify('textDocument/didChange', {
    textDocument: { uri, version: 2 },
    contentChanges: [{ range, text: '1' }],
  });
  await has('overlap', 1);
});

test('names can be followed and renamed', async () => {
  const { ask, edited } = open();
  const lines = (places) => [places].flat().map(({ range }) => range.start.line);
  expect(lines(await ask('definition', { position: SCAN }))).toEqual([1]);
  expect(lines(await ask('references', { position: SCAN, context: { includeDeclaration: false } }))).toEqual([4, 5]);
  expect(await ask('prepareRename', { position: SCAN })).toBeTruthy();
  expect(edited(await ask('rename', { position: SCAN, newName: 'then' }))).toBe(TEXT.replaceAll('scan', 'then'));
});

test('the text is explained, completed, coloured and laid out', async () => {
  const { ask } = open();
  expect((await ask('hover', { position: URGENT })).contents.value).toContain('urgent');
  const completions = await ask('completion', { position: SCAN });
  expect((completions.items ?? completions).map(({ label }) => label)).toContain('scan');
  expect(JSON.stringify(await ask('documentSymbol'))).toContain('"name":"urgent"');
  expect(await ask('foldingRange')).toContainEqual(expect.objectContaining({ startLine: 1 }));
  expect((await ask('semanticTokens/full')).data).not.toEqual([]);
  expect((await ask('semanticTokens/range', { range: ALL })).data).not.toEqual([]);
  const untidy = open('task   a  at 0 {run 1}');
  const edits = await untidy.ask('formatting', { options: { tabSize: 2, insertSpaces: true } });
  expect(untidy.apply(edits)).toContain('task a at 0 {');
});

test('the first quick-fix inserts, and polytask.applyEdit applies its edit', async () => {
  const { ask, edited, execute } = open();
  const [action] = await ask('codeAction', { range: { start: URGENT, end: URGENT }, context: { diagnostics: [] } });
  expect(action.kind).toMatch(/^quickfix/);
  expect(edited(action.edit)).toBe(INSERTED);
  expect(await execute('polytask.applyEdit', action.edit)).toBe(INSERTED);
});

test('polytask.insert takes a document and a name, as its lens gives them', async () => {
  const { uri, ask, execute } = open();
  expect((await ask('codeLens')).map(({ command }) => command)).toContainEqual(
    expect.objectContaining({ command: 'polytask.insert', arguments: [uri, 'urgent'] }),
  );
  expect(await execute('polytask.insert', uri, 'urgent')).toBe(INSERTED);
});

test('polytask.runPlan plans or replans, by the objective in the settings', async () => {
  const text = (a, b) => `task a${a} { run 1 idle 5 run 1 } task b${b} due 2 { run 2 }`;
  const plan = (before, replan) => {
    const { uri, execute } = open(before);
    return execute('polytask.runPlan', uri, replan);
  };
  expect(await plan(text(' at 9', ''), false)).toBe(text(' at 9', ' at 0'));
  expect(await plan(text(' at 9', ' at 5'), true)).toBe(text(' at 2', ' at 0'));
  configure({ timeLimit: 30, plan: { objective: 'makespan', timeLimit: 30 } });
  expect(await plan(text('', ''), false)).toMatch(/^task a at 0 /);
});

test('each kind of inlay hint can be turned off', async () => {
  const { ask } = open();
  const shown = async (ends, maxPostponement) => {
    configure({ inlayHints: { ends, maxPostponement } });
    return JSON.stringify((await ask('inlayHint', { range: ALL })).map(({ label }) => label));
  };
  // Task b ends at 11, and can be postponed by 3.
  expect(await shown(true, false)).toSatisfy((labels) => /\b11\b/.test(labels) && !/\b3\b/.test(labels));
  expect(await shown(false, true)).toSatisfy((labels) => !/\b11\b/.test(labels) && /\b3\b/.test(labels));
});

test('polytask/status gives a text and a tooltip', async () => {
  expect(await client.request('polytask/status', { textDocument: { uri: open().uri } })).toMatchObject({
    text: expect.any(String),
    tooltip: expect.any(String),
  });
});

test('polytask/convert gives a text and notes, or a refusal', async () => {
  const convert = (text, options) =>
    client.request('polytask/convert', { text, from: 'csv', to: 'poly', options: { name: 'week', ...options } });
  const text = 'task,start,duration\nwash,03/04/2027 09:00,1h';
  expect(await convert(text, { zone: 'UTC' })).toMatchObject({
    refusal: { message: expect.any(String), line: 2, option: 'dateOrder' },
  });
  expect(await convert(text, { zone: 'UTC', dateOrder: 'dmy' })).toMatchObject({
    text: expect.stringContaining('2027-04-03'),
    notes: expect.any(Array),
  });
});

// A picture and its questions pass between one version's server and its own page, so their insides are free.
test("the timeline's requests are answered", async () => {
  const { uri } = open();
  const snapshot = await client.request('polytask/timeline/snapshot', { uri });
  expect(snapshot).toMatchObject({ version: 1, picture: expect.any(Object) });
  const question = { kind: 'graph', simplified: true };
  expect(await client.request('polytask/timeline/question', { uri, version: 1, question })).toBeTruthy();
  expect(await client.request('polytask/timeline/question', { uri, version: 0, question })).toBeNull();
});
