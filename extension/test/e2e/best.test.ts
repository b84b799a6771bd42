import { expect } from 'vitest';
import { endlessSearch } from '../../../language-server/test/support/endless.js';
import { test } from './fixture.js';

test('offers best first, and applies it', async ({ code }) => {
  const before = 'task a at 0 due 1 weight 9 { run 1 }\ntask b at 1 due 2 { run 1 }\ntask u deadline 2 { run 1 }\n';
  const editor = await code.open('least.poly', before);
  const [first] = await editor.quickFixes('task |u');
  expect(first).toBe('Insert with best: u at 1, 1 task moves, delay +1');
  await editor.choose(first);
  await expect.poll(() => editor.text()).toBe(before.replace('b at 1', 'b at 2').replace('task u', 'task u at 1'));
});

test('shows the progress of a long search, and then the best that it found', async ({ code }) => {
  const editor = await code.open('endless.poly', endlessSearch());
  await editor.underlines('info').waitFor();
  const progress = code.page.locator('.statusbar').getByText('Searching for the least delay').waitFor();
  const [first] = await editor.quickFixes('task |urgent');
  await progress;
  expect(first).toContain('the best found in the time allowed');
});

test('opens the menu after a long search, though Ctrl+. came right after a move of the cursor', async ({ code }) => {
  const editor = await code.open('hurried.poly', endlessSearch());
  await editor.served();
  await editor.goTo('task |urgent');
  await editor.press('ArrowRight', 'ControlOrMeta+.');
  expect(await editor.menu.first().innerText()).toContain('Insert with best');
});
