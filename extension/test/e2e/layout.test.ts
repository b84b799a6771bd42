import { join } from 'node:path';
import { expect } from 'vitest';
import { Timeline } from './driver/timeline.mjs';
import { test } from './fixture.js';

const EXAMPLE = expect.stringContaining('Untitled');
const TIMELINE = expect.stringMatching(/^Timeline: /);
const tabs = (code) => code.groups.locator('.tab');

async function openExample(code) {
  await code.command('Polytask: Open an Example');
  const editor = await code.untitled();
  await editor.served();
  return editor;
}

test('an example opens once, with no empty group, and its timeline beside it', async ({ code }) => {
  await openExample(code);
  await Timeline.open(code);
  expect(await code.layout()).toEqual([EXAMPLE, TIMELINE]);
  expect(await tabs(code).count()).toBe(2);
});

test('an example opens once when another file is open', async ({ code }) => {
  await code.open('paper-2.poly');
  await openExample(code);
  await Timeline.open(code);
  expect(await code.layout()).toEqual([EXAMPLE, TIMELINE]);
  expect(await tabs(code).count()).toBe(3);
});

test('an example that is closed unsaved stays closed, and takes its timeline with it', async ({ code }) => {
  await openExample(code);
  await Timeline.open(code);
  await tabs(code).first().click({ button: 'middle' });
  await code.page.getByRole('button', { name: "Don't Save" }).click();
  await expect.poll(() => tabs(code).count()).toBe(0);
  // A text that came back would keep its name, and get a tab only later.
  expect(await (await openExample(code)).element.getAttribute('data-uri')).toBe('untitled:Untitled-1');
  expect(await tabs(code).count()).toBe(1);
});

test('an example that is saved keeps its timeline', async ({ code }) => {
  const editor = await openExample(code);
  await Timeline.open(code);
  await editor.press('ControlOrMeta+S');
  await code.page.locator('.quick-input-list').getByText('lab-day.poly').waitFor();
  await code.page.locator('.quick-input-box input').fill(join(code.folder, 'mine.poly'));
  await code.page.getByRole('button', { name: 'OK', exact: true }).click();
  await expect.poll(() => code.layout()).toEqual(['mine.poly', 'Timeline: mine.poly']);
});

test("a timeline that shares the text's group moves beside it", async ({ code }) => {
  await code.open('paper-2.poly');
  const timeline = await Timeline.open(code);
  await tabs(code).first().click({ button: 'middle' });
  await timeline.focused();
  await code.open('lab-day.poly');
  expect(await code.layout()).toEqual(['lab-day.poly']);
  await code.command('Polytask: Open Timeline');
  await expect.poll(() => code.layout()).toEqual(['lab-day.poly', 'Timeline: lab-day.poly']);
});

test('the timeline opens beside a text in the second group', async ({ code }) => {
  await code.open('paper-2.poly');
  await code.command('View: New Editor Group to the Right');
  await code.open('lab-day.poly');
  await code.groups.last().getByRole('button', { name: 'Open Timeline' }).click();
  await expect.poll(() => code.layout()).toEqual(['paper-2.poly', 'lab-day.poly', 'Timeline: lab-day.poly']);
});

test('the rows take keys after Ctrl+K V twice, and after an undo and a redo', async ({ code }) => {
  const { keyboard } = code.page;
  const before = 'task a at 0 { run 2 }\ntask b { run 1 }\n';
  const editor = await code.open('keys.poly', before);
  const timeline = new Timeline(code.page, code.webview());
  const selected = () => timeline.selected.getAttribute('aria-label');
  await editor.press('ControlOrMeta+K', 'V');
  await timeline.rows.first().waitFor();
  await editor.press('ControlOrMeta+K', 'V');
  await timeline.focused();
  for (const key of ['End', 'ArrowRight', 'Enter']) await keyboard.press(key);
  // The row reads "From" while it is held too, and "Pending" again until the edit arrives. So the text comes first.
  await expect.poll(() => editor.text()).toContain('task b at');
  await expect.poll(selected).toMatch(/^b\. From/);

  await keyboard.press('ControlOrMeta+Z');
  await expect.poll(selected).toMatch(/^b\. Pending/);
  await timeline.focused();
  await keyboard.press('ControlOrMeta+Shift+Z');
  await expect.poll(selected).toMatch(/^b\. From/);
  await timeline.focused();
  await keyboard.press('ArrowUp');
  await expect.poll(selected).toMatch(/^a\./);
});

test('an undo straight after a drop takes back that drop, and not the edit before it', async ({ code }) => {
  const { keyboard } = code.page;
  const editor = await code.open('hurry.poly', 'task a at 0 { run 2 }\ntask b { run 1 }\n');
  const timeline = await Timeline.open(code);
  await code.command('Polytask: Open Timeline');
  await timeline.focused();
  for (const key of ['End', 'ArrowRight', 'Enter']) await keyboard.press(key);
  await expect.poll(() => editor.text()).toContain('task b at');
  await timeline.frame.getByRole('button', { name: 'b', exact: true }).waitFor({ state: 'detached' });
  const [placed, version] = [await editor.text(), await editor.version()];

  for (const key of ['ArrowRight', 'Enter', 'ControlOrMeta+Z']) await keyboard.press(key);
  await expect.poll(() => editor.version()).toBe(version + 2);
  expect(await editor.text()).toBe(placed);
  await timeline.focused();
});
