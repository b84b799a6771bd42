import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { ROOT, USER_ENV } from '../../../language-server/test/support/command-line.js';
import { endlessSearch } from '../../../language-server/test/support/endless.js';

// A user's shell has none of the settings that npm passes to its scripts.
const env = Object.fromEntries(Object.entries(USER_ENV).filter(([name]) => !/^npm_/.test(name)));

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();
}

const SOURCES = {
  "npm pack's tarball": (folder) =>
    join(folder, run(ROOT, 'npm', 'pack', '--pack-destination', folder).trim().split('\n').at(-1)),
  // This installs the last commit, and builds it from nothing.
  'a git URL': () => `git+${pathToFileURL(ROOT)}`,
};

const SCHEDULE = 'task a at 0 { run 2 }\ntask urgent deadline 1 { run 1 }\n';

const PROGRAM = `
import { Scheduler } from 'polytask';
import { readSchedule } from 'polytask/text';

const file = readSchedule(${JSON.stringify(SCHEDULE)});
const scheduler = new Scheduler(file);
scheduler.load(file.placed);
console.log(scheduler.insert(file.pending[0]).status, scheduler.startOf('a'));
`;

describe.each(Object.entries(SOURCES))('installed from %s', (_, source) => {
  let folder = '';
  const installed = (path = '') => join(folder, 'node_modules', 'polytask', path);

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'polytask-'));
    run(folder, 'npm', 'install', '--prefix', folder, '--no-audit', '--no-fund', source(folder));
  }, 600_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test('polytask insert works', () => {
    writeFileSync(join(folder, 'day.poly'), SCHEDULE);
    expect(run(folder, 'npx', '--no', 'polytask', 'insert', 'day.poly')).toBe(
      'task a at 1 { run 2 }\ntask urgent at 0 deadline 1 { run 1 }\n',
    );
  });

  test('the server finds its worker for a long search', async () => {
    const server = spawn(join(folder, 'node_modules', '.bin', 'polytask'), ['lsp', '--stdio'], { cwd: folder, env });
    onTestFinished(() => void server.kill());
    const editor = createMessageConnection(server.stdout, server.stdin);
    editor.listen();
    await editor.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
    const textDocument = { uri: 'untitled:day', languageId: 'poly', version: 1, text: endlessSearch() };
    await editor.sendNotification('textDocument/didOpen', { textDocument });
    const position = { line: 0, character: 6 };
    const [first] = await editor.sendRequest('textDocument/codeAction', {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [] },
    });
    expect(first.title).toMatch(/^Insert with best: .*in the time allowed\)$/);
  });

  test('both imports work', () => {
    writeFileSync(join(folder, 'use.mjs'), PROGRAM);
    expect(run(folder, 'node', 'use.mjs')).toBe('optimal 1\n');
  });

  test('the type declarations resolve', () => {
    writeFileSync(join(folder, 'use.mts'), `${PROGRAM}// @ts-expect-error\nscheduler.advance('soon');\n`);
    const tsc = join(ROOT, 'node_modules', '.bin', 'tsc');
    expect(run(folder, process.execPath, tsc, '--noEmit', '--strict', '--module', 'nodenext', 'use.mts')).toBe('');
  });

  test('it brings only what it needs', () => {
    const plentiful = /^(docs\/.*\.md|examples\/.*|dist\/types\/(library|scheduling)\/.*\.d\.ts)$/;
    expect(filesIn(installed()).filter((file) => !plentiful.test(file))).toEqual([
      'LICENSE',
      'README.md',
      'dist/THIRD-PARTY-NOTICES.txt',
      'dist/converter.js',
      // npm always packs `main` and `browser`, which VS Code needs to be the extension.
      'dist/extension-web.js',
      'dist/extension.js',
      'dist/library.cjs',
      'dist/library.mjs',
      'dist/polytask.js',
      'dist/text.cjs',
      'dist/text.mjs',
      'dist/worker.js',
      'package.json',
      'schema/schedule.schema.json',
    ]);
    expect(readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['polytask']);
  });

  test('it carries the licences of the bundled code', () => {
    const notices = readFileSync(installed('dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    const sections = notices.split(/^=+\n/m);
    const of = (name) => sections.find((section) => section.startsWith(`${name} `));
    expect(of('ical.js')).toContain('Mozilla Public License');
    expect(of('langium')).toContain('Permission is hereby granted');
    expect(of('vitest')).toBeUndefined();
  });
});

test('the .vsix holds only what the extension needs', () => {
  const extensions = inject('extensions');
  const unpacked = readdirSync(extensions).find((name) => name.startsWith('polytask.'));
  expect(filesIn(join(extensions, unpacked))).toEqual([
    '.vsixmanifest',
    'LICENSE.txt',
    'dist/THIRD-PARTY-NOTICES.txt',
    'dist/converter-web.js',
    'dist/converter.js',
    'dist/extension-web.js',
    'dist/extension.js',
    'dist/polytask.js',
    'dist/server-web.js',
    'dist/timeline.css',
    'dist/timeline.js',
    'dist/worker-web.js',
    'dist/worker.js',
    'extension/icon.png',
    'extension/walkthrough/first.poly',
    'extension/walkthrough/insert.md',
    'extension/walkthrough/open.md',
    'extension/walkthrough/see.md',
    'grammar/language-configuration.json',
    'grammar/poly.tmLanguage.json',
    'grammar/snippets.json',
    'package.json',
    'readme.md',
    'schema/schedule.schema.json',
  ]);
});
