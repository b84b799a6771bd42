import { expect } from 'vitest';
import { Timeline } from './driver/timeline.mjs';
import { test } from './fixture.js';

const [TNF_1, TNF_2, RERUN] = [4, 6, 7];

const lineOf = (text, piece) => String(text.slice(0, text.indexOf(piece)).split('\n').length);
const cursorLine = (code) => code.page.locator('.editor-instance .active-line-number').innerText();

test('each instrument has a lane, and tooltips name it and the closed periods', async ({ code }) => {
  await code.open('lab-day.poly');
  const timeline = await Timeline.open(code);
  expect(await timeline.lanes.allTextContents()).toEqual(['pipettor', 'washer', 'reader']);
  await timeline.frame.getByText('Tue 2 Mar 2027').waitFor();
  await code.page.mouse.move(...(await timeline.bar(TNF_1, 2)).middle);
  await expect.poll(() => timeline.tooltip.innerText()).toContain('wash on washer: 11:00 to 11:05 (5 min)');
  await timeline.frame.locator('#canvas .closed.own').hover();
  await expect.poll(() => timeline.tooltip.innerText()).toBe('washer is closed from 13:15 to 14:15.');
});

test('a drag snaps to the end of lunch, and the drop writes clock times', async ({ code }) => {
  const editor = await code.open('lab-day.poly');
  const timeline = await Timeline.open(code);
  const [first, afterLunch] = [await timeline.bar(TNF_1), await timeline.bar(TNF_2)];
  await timeline.drag(TNF_1, (afterLunch.x - first.x) / first.width);
  await expect.poll(() => timeline.status.innerText()).toContain('TNF-1 at 13:15: 1 task moves');
  await timeline.drop();
  await expect.poll(() => timeline.summary.innerText()).toMatch(/Delay\s+45 min/);
  await timeline.drag(RERUN, 0.9);
  await expect.poll(() => timeline.status.innerText()).toContain('rerun at 09:45: nothing moves');
  await timeline.drop();
  await expect.poll(async () => (await timeline.labels())[RERUN]).toContain('From 09:45');
  expect(await editor.text()).toMatch(/TNF-1 at 13:15 .*TNF-2 at 13:30 .*rerun at 09:45 /s);
});

test("a bar reveals its task's line, and the task leads to its template", async ({ code }) => {
  const editor = await code.open('clinic-week.poly');
  const text = await editor.text();
  const timeline = await Timeline.open(code);
  await timeline.click(3);
  await expect.poll(() => cursorLine(code)).toBe(lineOf(text, 'task GI-1107'));
  await editor.goTo('uses fol|fox');
  await editor.press('F12');
  await expect.poll(() => cursorLine(code)).toBe(lineOf(text, 'template folfox'));
});

test('a quick-fix corrects a misspelt resource', async ({ code }) => {
  const editor = await code.open('radar-dwells.poly');
  const text = await editor.text();
  await editor.goTo('400 on proc|essor');
  await editor.press('Delete');
  await editor.underlines('error').first().waitFor();
  await editor.applyQuickFix('on proc|ssor', 'Change to processor');
  await expect.poll(() => editor.text()).toBe(text);
});

test('extracts a template', async ({ code }) => {
  const editor = await code.open('clinic-week.poly');
  await editor.applyQuickFix('task |BR-4120', 'Extract template');
  await expect.poll(() => editor.text()).toMatch(/template BR \{ run 4h on chair-1 .*task BR-4120 .* uses BR\n/s);
});

test('a snippet writes a template', async ({ code }) => {
  const editor = await code.open('snippet.poly', '');
  await code.command('Snippets: Insert Snippet');
  await code.pick('template');
  await code.page.keyboard.type('stain');
  await expect.poll(() => editor.text()).toMatch(/^template stain \{\s+run 5min\s+idle 30min\s+run 5min\s+\}/);
});

test("of 1,000 resources, shows some that scroll, and the selected task's", async ({ code }) => {
  const resources = Array.from({ length: 1000 }, (_, index) => `resource r${index}\n`).join('');
  await code.open('resources.poly', `task a at 0 { run 1 on r700 }\n${resources}`);
  const timeline = await Timeline.open(code);
  await timeline.click(0);
  await expect.poll(() => timeline.lanes.allTextContents()).toContain('r700');
  expect(await timeline.lanes.count()).toBeLessThan(15);
  await timeline.lanes.first().hover();
  await code.page.mouse.wheel(0, 500);
  await expect.poll(() => timeline.lanes.allTextContents()).not.toContain('r0');
});

test('moves a task of 100,000 runs', async ({ code }) => {
  const editor = await code.open('burst.poly', 'task burst { repeat 99999 { run 1 idle 1 } run 1 }');
  const timeline = await Timeline.open(code);
  await timeline.press('burst');
  await code.page.keyboard.press('ArrowRight');
  await code.page.keyboard.press('Enter');
  await expect.poll(() => timeline.summary.innerText()).toMatch(/Makespan\s+199999/);
  expect(await editor.text()).toContain('burst at 0');
});
