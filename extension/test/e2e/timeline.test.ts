import { expect } from 'vitest';
import { interleaved } from '../../../bench/support/schedules.js';
import { Timeline } from './driver/timeline.mjs';
import { test } from './fixture.js';

const TEXT = `task fixed at 0 blocked { run 2 }
task a at 4 due 8 { run 2 idle 1 run 1 }
task wall at 16 blocked { run 4 }
task urgent { run 2 }
`;
const INSERTED = TEXT.replace('a at 4', 'a at 5').replace('urgent', 'urgent at 3');
const [A, URGENT] = [1, 3];

let files = 0;

async function open(code, text = TEXT) {
  const editor = await code.open(`timeline-${++files}.poly`, text);
  const timeline = await Timeline.open(code);
  return { editor, timeline, says: () => timeline.status.innerText() };
}

test('follows the text, keeps its zoom, and keeps the last good picture during a mistake', async ({ code }) => {
  const { editor, timeline, says } = await open(code);
  await editor.goTo('due 8| {');
  const { width: fitted } = await timeline.bar(A);
  await timeline.press('Zoom in (+)');
  await expect.poll(async () => (await timeline.bar(A)).width).toBeGreaterThan(1.5 * fitted);
  const zoomed = await timeline.bar(A);

  await editor.type('.');
  await expect.poll(says).toContain('Showing the last good picture');
  expect(await timeline.rows.count()).toBe(4);
  await editor.type('25');
  await expect.poll(async () => (await timeline.labels())[A]).toContain('due 8.25');
  expect((await timeline.bar(A)).x).toBeCloseTo(zoomed.x, 0);
});

test('dragging the background pans, the wheel zooms about the pointer, and fit undoes both', async ({ code }) => {
  const { timeline } = await open(code);
  const { mouse, keyboard } = code.page;
  const { x, y, width } = await timeline.bar(A);
  const left = async () => (await timeline.bar(A)).x;
  await mouse.move(x, y + 200);
  await mouse.down();
  await mouse.move(x + 50, y + 200, { steps: 4 });
  await mouse.up();
  await expect.poll(left).toBeCloseTo(x + 50, 0);
  await keyboard.down('Control');
  await mouse.wheel(0, -100);
  await keyboard.up('Control');
  await expect.poll(async () => (await timeline.bar(A)).width).toBeGreaterThan(1.3 * width);
  expect(await left()).toBeCloseTo(x + 50, -1);
  await timeline.press('Fit (0)');
  await expect.poll(left).toBeCloseTo(x, 0);
});

test('a click reveals the line, and the cursor selects the bar and shows its limit', async ({ code }) => {
  const { editor, timeline, says } = await open(code);
  await timeline.click(2);
  await code.page.locator('.active-line-number').getByText('3').waitFor();
  await editor.goTo('task |a');
  await expect.poll(says).toContain('Can be postponed by 8: a → wall, which is blocked.');
  expect(await timeline.selected.getAttribute('aria-label')).toMatch(/^a\./);
  expect(await timeline.frame.locator('#canvas .push').count()).toBe(1);
});

test('a drag shows what would be pushed, a drop is one edit, and undo takes it back', async ({ code }) => {
  const { editor, timeline, says } = await open(code);
  await timeline.drag(URGENT, 1.5);
  await expect.poll(says).toContain('urgent at 3: 1 task moves, delay +1.');
  expect(await timeline.frame.locator('#canvas .former').count()).toBe(2);
  await timeline.drop();
  await expect.poll(() => timeline.summary.innerText()).toMatch(/Delay\s+1/);
  await code.page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(() => timeline.summary.innerText()).toMatch(/Delay\s+0/);
  await timeline.focused();
  expect(await editor.text()).toBe(TEXT);
  await editor.press('ControlOrMeta+Shift+Z');
  await expect.poll(() => editor.text()).toBe(INSERTED);
});

test('Escape, a refused drop and a drag of no distance change nothing', async ({ code }) => {
  const { editor, timeline, says } = await open(code);
  await timeline.drag(A, 1);
  await expect.poll(says).toContain('a at 6');
  await code.page.keyboard.press('Escape');
  await timeline.drop();
  await expect.poll(says).toContain('From 4 to 8');

  await timeline.drag(URGENT, 8);
  await timeline.drop();
  await expect.poll(says).toMatch(/^urgent cannot start at 16: .*wall/);
  await timeline.drag(A, 0);
  await timeline.drop();
  await expect.poll(says).toBe('a stays at 4.');
  expect(await editor.text()).toBe(TEXT);
});

test('the keyboard inserts a task', async ({ code }) => {
  const { editor, timeline, says } = await open(code);
  await timeline.press('urgent');
  for (let presses = 0; presses < 4; presses++) await code.page.keyboard.press('ArrowRight');
  await expect.poll(says).toContain('urgent at 3');
  await code.page.keyboard.press('Enter');
  await expect.poll(() => timeline.summary.innerText()).toMatch(/Delay\s+1/);
  expect(await editor.text()).toBe(INSERTED);
});

test("shows the paper's graph and steps, compares the algorithms, and applies one", async ({ code }) => {
  const editor = await code.open('paper-2.poly');
  const timeline = await Timeline.open(code);
  await timeline.press('Graph');
  await timeline.press('Simplified');
  await timeline.frame.getByRole('button', { name: 't4 and t5' }).waitFor();
  await timeline.press('Steps');
  await timeline.press('IA2');
  await expect.poll(() => timeline.status.innerText()).toBe('Try urgent at 0.');
  await timeline.press('Next');
  await expect.poll(() => timeline.status.innerText()).toContain('Give up this start');
  await timeline.press('Compare');
  await timeline.press('Apply IA2');
  await expect.poll(async () => (await timeline.labels()).at(-1)).toContain('From 10.5');
  expect(await editor.text()).toContain('task t2 at 5.3 ');
});

test('a name stays text', async ({ code }) => {
  const { timeline } = await open(code, String.raw`task "</svg><b>&\"" at 0 { run 1 "[x](command:y)" }`);
  await code.page.mouse.move(...(await timeline.bar(0)).middle);
  await expect.poll(() => timeline.frame.getByRole('tooltip').innerText()).toContain('</svg><b>&"\n[x](command:y)');
  expect(await timeline.frame.locator('b, a').count()).toBe(0);
});

test('of 10,000 tasks, draws the rows in view, and reaches the last by key', async ({ code }) => {
  const { timeline } = await open(code, interleaved(10_000));
  expect(await timeline.rows.count()).toBeLessThan(30);
  const { middle, width } = await timeline.bar(1);
  await code.page.mouse.dblclick(...middle);
  await expect.poll(async () => (await timeline.bar(1)).width).toBeGreaterThan(2 * width);
  await timeline.frame.getByRole('listbox').press('End');
  await expect.poll(() => timeline.selected.getAttribute('aria-label')).toMatch(/^urgent\. Pending/);
  await timeline.press('Compare');
  await timeline.press('Apply best');
  await expect.poll(() => timeline.selected.getAttribute('aria-label')).toMatch(/^urgent\. From/);
});

test('comes back after the window is reloaded', async ({ code }) => {
  const { timeline } = await open(code);
  await Promise.all([code.page.waitForEvent('load'), code.command('Developer: Reload Window')]);
  await expect.poll(() => timeline.rows.count()).toBe(4);
});

test('long names that differ in one letter read differently', async ({ code }) => {
  const name = (plate) => `"Overnight culture of the second batch, plate ${plate}"`;
  const { timeline } = await open(code, `task ${name('A')} { run 1 }\ntask ${name('B')} { run 1 }\n`);
  const cut = [expect.stringMatching(/^Over.*….*A$/), expect.stringMatching(/^Over.*….*B$/)];
  expect(await timeline.rows.locator('text').filter({ hasText: 'Over' }).allTextContents()).toEqual(cut);
  expect(await timeline.frame.locator('.chip').allTextContents()).toEqual(cut);
});
