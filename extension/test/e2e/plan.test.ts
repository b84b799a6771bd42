import { expect, inject } from 'vitest';
import { manyPending } from '../../../language-server/test/support/endless.js';
import { openWorkbench } from './driver/open.mjs';
import { Timeline } from './driver/timeline.mjs';
import { test } from './fixture.js';

test('planning shows its best value, keeps it when stopped, and is undone in one step', async () => {
  // Only Cancel may end this plan.
  const settings = { 'polytask.plan.timeLimit': 3600 };
  await using code = await openWorkbench({ extensions: inject('extensions'), settings });
  const before = manyPending(30);
  const editor = await code.open('unplanned.poly', before);
  await code.clickLens('Plan all pending tasks');
  const progress = code.page.locator('.notification-list-item').filter({ hasText: /Planning: delay 0, makespan \d+/ });
  await progress.waitFor();
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await expect.poll(() => code.notifications()).toContainEqual(expect.stringContaining('The plan has delay 0'));
  expect((await editor.text()).match(/ at \d/g)).toHaveLength(30);

  await editor.press('ControlOrMeta+Z');
  await expect.poll(() => editor.text()).toBe(before);
});

test('Replan brings a late task forward', async ({ code }) => {
  const editor = await code.open('late.poly', 'task a at 5 due 2 { run 2 }\n');
  await editor.underlines('warning').waitFor();
  await code.command('Polytask: Replan');
  await expect.poll(() => editor.text()).toBe('task a at 0 due 2 { run 2 }\n');
});

test('Plan and Replan work while the timeline has the focus', async ({ code }) => {
  const editor = await code.open('focused.poly', 'task a at 5 due 2 { run 2 }\ntask b release 9 { run 1 }\n');
  const timeline = await Timeline.open(code);
  await code.command('Polytask: Open Timeline');
  await timeline.focused();
  await code.command('Polytask: Plan All Pending Tasks');
  await expect.poll(() => editor.text()).toContain('task b at 9');
  await timeline.focused();
  await code.command('Polytask: Replan');
  await expect.poll(() => editor.text()).toContain('task a at 0');
});
