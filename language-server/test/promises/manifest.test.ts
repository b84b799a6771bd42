import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command-line.js';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const { contributes } = manifest;
const having = (fields) => expect.objectContaining(fields);

test('the package keeps its name, its command and its exports', () => {
  expect(manifest).toMatchObject({ name: 'polytask', publisher: 'polytask' });
  expect(Object.keys(manifest.exports)).toEqual(expect.arrayContaining(['.', './text', './package.json']));
  for (const path of [manifest.bin.polytask, manifest.main, manifest.browser])
    expect(existsSync(join(ROOT, path)), path).toBe(true);
});

test('the settings keep their types, defaults and choices', () => {
  const settings = Object.assign({}, ...[contributes.configuration].flat().map(({ properties }) => properties));
  expect(settings).toMatchObject({
    'polytask.timeLimit': { type: 'number', default: 2 },
    'polytask.inlayHints.ends': { type: 'boolean', default: true },
    'polytask.inlayHints.maxPostponement': { type: 'boolean', default: true },
    'polytask.plan.objective': {
      type: 'string',
      default: 'delay',
      enum: expect.arrayContaining(['delay', 'makespan']),
    },
    'polytask.plan.timeLimit': { type: 'number', default: 10 },
  });
});

test.each(['openTimeline', 'openExample', 'import', 'export', 'plan', 'replan'])('polytask.%s is a command', (name) => {
  expect(contributes.commands).toContainEqual(having({ command: `polytask.${name}` }));
});

test('the timeline keeps its key, and comes back in a restored window', () => {
  const binding = { command: 'polytask.openTimeline', key: 'ctrl+k v', mac: 'cmd+k v' };
  expect(contributes.keybindings).toContainEqual(having(binding));
  expect(manifest.activationEvents).toContain('onWebviewPanel:polytask.timeline');
});

test("the ids that users' own settings and themes refer to stay", () => {
  expect(contributes.languages).toContainEqual(having({ id: 'poly', extensions: expect.arrayContaining(['.poly']) }));
  expect(contributes.grammars).toContainEqual(having({ language: 'poly', scopeName: 'source.poly' }));
  expect(contributes.jsonValidation.flatMap(({ fileMatch }) => fileMatch)).toContain('*.poly.json');
});

test('the extension runs in untrusted and virtual workspaces', () => {
  expect(manifest.capabilities).toMatchObject({ untrustedWorkspaces: { supported: true }, virtualWorkspaces: true });
});
