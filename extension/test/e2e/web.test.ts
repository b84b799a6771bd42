import { expect, inject, test } from 'vitest';
import { endlessSearch } from '../../../language-server/test/support/endless.js';
import { expectMainJob, pendingText } from './driver/main-job.mjs';
import { openWorkbench } from './driver/open.mjs';
import { openWebWorkbench } from './driver/web.mjs';

/** Only while no search runs: a busy worker cannot answer. */
const workerNames = (page) => Promise.all(page.workers().map((worker) => worker.evaluate('self.name').catch(() => '')));

test('runs in the browser from another origin, in a virtual workspace', async () => {
  await using code = await openWebWorkbench({ extensions: inject('extensions') });
  const editor = await code.create('pending.poly');
  expect(await editor.element.getAttribute('data-uri')).toBe('tmp:/pending.poly');
  await editor.paste(pendingText);
  await expectMainJob(editor);
  expect(await workerNames(code.page)).toContainEqual(expect.stringContaining('Polytask server'));

  const endless = await code.create('endless.poly');
  await endless.paste(endlessSearch());
  const [first] = await endless.quickFixes('task |urgent');
  expect(first).toMatch(/^Insert with best: urgent at 0.*the best found in the time allowed/);
});

test('answers a hover during a long search in the browser, and ends the search when the text changes', async () => {
  const settings = { 'remote.extensionKind': { 'polytask.polytask': ['web'] }, 'polytask.timeLimit': 3600 };
  await using code = await openWorkbench({ extensions: inject('extensions'), settings });
  // The blank line keeps the cursor off the pending task, where VS Code starts and cancels searches of its own.
  const editor = await code.open('endless.poly', `\n${endlessSearch()}`);
  await editor.underlines('info').waitFor();
  expect(await workerNames(code.page)).toContainEqual(expect.stringContaining('Polytask server'));

  const progress = code.page.locator('.statusbar').getByText('Searching for the least delay');
  const idle = new Set(code.page.workers());
  const searching = () => code.page.workers().filter((worker) => !idle.has(worker));
  await code.clickLens('Insert with the least delay');
  await progress.waitFor();

  await editor.element.getByText('t3', { exact: true }).hover();
  await editor.element.locator('.monaco-hover').getByText('Maximum postponement').waitFor();
  expect(await progress.isVisible()).toBe(true);
  expect(searching()).not.toEqual([]);

  await editor.press('ControlOrMeta+A', 'Delete');
  await progress.waitFor({ state: 'detached' });
  await expect.poll(searching).toEqual([]);
});
