import { expect } from 'vitest';
import { test } from './fixture.js';

test('the walkthrough ends in a first insertion, which the hints and the status bar follow', async ({ code }) => {
  const { page } = code;
  await code.command('Welcome: Open Walkthrough...');
  await code.pick('Get started with Polytask');
  await page.getByRole('button', { name: 'Open an Example' }).click();
  const editor = await code.untitled();
  await editor.element.getByText('can give').first().waitFor();
  expect(await code.layout()).toEqual([
    expect.stringMatching(/^(Walkthrough|Welcome)/),
    expect.stringContaining('Untitled'),
  ]);
  await page.locator('.statusbar').getByText('Delay 0 min, 1 pending').waitFor();

  await code.clickLens('Insert with the least delay');
  await expect.poll(() => code.notifications()).toContainEqual(expect.stringContaining('Insert: urgent at'));
  await expect.poll(() => page.locator('.statusbar').innerText()).not.toContain('pending');
});

test('completes, formats and renames', async ({ code }) => {
  const editor = await code.open('editing.poly', 'TASK a   at 0{run 1}');
  await editor.element.getByText('ends').waitFor();
  await code.command('Format Document');
  await expect.poll(() => editor.text()).toBe('task a at 0 { run 1 }\n');

  await editor.goTo('task |a');
  await editor.press('F2');
  await code.page.locator('.rename-box input').fill('Plate 7');
  await code.page.keyboard.press('Enter');
  await expect.poll(() => editor.text()).toBe('task "Plate 7" at 0 { run 1 }\n');

  await editor.goTo('at 0 |{');
  await editor.type('dead');
  await editor.press('Control+Space');
  await code.page.locator('.suggest-widget').getByText('Hard: the task must end by then.').waitFor();
});
