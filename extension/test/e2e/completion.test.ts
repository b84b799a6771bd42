import { expect } from 'vitest';
import { test } from './fixture.js';

const DECLARED = 'resource r\nresource reader\ntemplate stain { run 1 }\ntemplate stain-2 { run 2 }\n';

async function openAtEnd(code, name) {
  const editor = await code.open(name, DECLARED);
  await editor.served();
  await editor.press('ControlOrMeta+End');
  return { editor, suggestions: code.page.locator('.suggest-widget.visible .monaco-list-row') };
}

test('Enter starts a line right after the last letter of a word that was being suggested', async ({ code }) => {
  const { editor, suggestions } = await openAtEnd(code, 'suggested.poly');
  const lines = [
    ['task s1 uses st', 'ain'],
    ['task s2 at 0 uses stain bl', 'ocked'],
    ['closed 1 to 2 da', 'ily'],
    ['closed every sa', 't'],
    ['unit mi', 'n'],
  ];
  for (const [beginning, rest] of lines) {
    await editor.paste(beginning.slice(0, -1));
    await expect.poll(() => editor.text()).toContain(beginning.slice(0, -1));
    await editor.type(beginning.at(-1));
    await suggestions.first().waitFor();
    await editor.type(`${rest}\n`);
  }
  expect(await editor.text()).toBe(DECLARED + lines.map((parts) => `${parts.join('')}\n`).join(''));
});

test('nothing is suggested for a finished word, a new name or a value, however long the pause', async ({ code }) => {
  const { editor } = await openAtEnd(code, 'finished.poly');
  const lines = ['task s1 uses stain', 'closed 1 to 2 on r', 'resource t', 'task re', 'blocked', 'now 2 d'];
  for (const line of lines) {
    await editor.type(line);
    // The key asks what a pause asks, and also shows when the answer has come.
    await editor.press('Control+Space');
    await code.page.locator('.suggest-widget.visible').getByText('No suggestions.').waitFor();
    await editor.press('Enter');
  }
  expect(await editor.text()).toBe(`${DECLARED}${lines.join('\n')}\n`);
});

test('Enter completes an unfinished name, and a snippet', async ({ code }) => {
  const { editor, suggestions } = await openAtEnd(code, 'unfinished.poly');
  await editor.type('closed 1 to 2 on rea');
  await suggestions.getByText('reader').waitFor();
  await editor.type('\n\npend');
  await suggestions.getByText('pending').waitFor();
  await editor.type('\nlate');
  expect(await editor.text()).toContain('on reader\ntask late deadline 10 {');
});
