import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { root } from './driver/code-server.mjs';
import { Timeline } from './driver/timeline.mjs';
import { test } from './fixture.js';

/** On the schedule's own day the editor would read the machine's clock. This day is past, so `now` is the present. */
const ELISA = readFileSync(join(root, 'examples/elisa-day.poly'), 'utf8').replace(/^origin \d+/m, 'origin 2021');

/** It throws if the text has an error. */
function polytask(command, input) {
  return execFileSync(process.execPath, [join(root, 'dist/polytask.js'), command, '-'], { input, encoding: 'utf8' });
}

const later = (time, minutes) =>
  new Date(Date.parse(`2021-01-01T${time}Z`) + 60_000 * minutes).toISOString().slice(11, 16);

/** The start and the task of each run. */
const runsOf = (text) =>
  Array.from(polytask('agenda', text).matchAll(/^(\d\d:\d\d) +to \S+ +(\S+)/gm), ([, start, task]) => [start, task]);

test('the ELISA day is planned, runs late, loses a washer, and is repaired by one action', async ({ code }) => {
  const editor = await code.open('today.poly', ELISA);
  const timeline = await Timeline.open(code);
  await code.command('Polytask: Replan');
  await expect.poll(() => editor.text()).toMatch(/^task urgent at /m);
  const planned = await editor.text();
  const [, wash] = /^task IL6-1 at 08:00 then (\S+)/m.exec(planned);
  // Several plans are equally good, so the times follow from this one. A wash takes 10 min.
  const [end, now] = [later(wash, 10), later(wash, 19)];
  const isHeldUp = runsOf(planned).some(([start]) => start >= end && start < now);

  await code.command('Polytask: Set Now…');
  await code.question('Set now');
  await code.page.keyboard.type(`${now}\n`);
  await expect.poll(() => code.notifications()).toContain(`Now is ${now}. Nothing needs repair.`);
  await code.command('Notifications: Clear All Notifications');

  await timeline.press('Step ended');
  await code.answer(`Which step ended at ${now}?`, '"wash, add conjugate" of IL6-1');
  if (isHeldUp) await code.answer('Did it start then?', 'No, it had to wait');
  await code.answer(`ended at ${now}, 9 min late.`, 'Not now');
  expect(await editor.text()).toContain(` ended 2 at ${now} `);

  await editor.applyQuickFix('resource |washer-1', 'This resource is down');
  await code.answer('Until when is washer-1 down?', 'For 1 h');
  const [repair] = await code.question(`Closed washer-1 from ${later(now, 5)} to ${later(now, 60)}.`);
  const broken = await editor.text();
  expect(() => polytask('check', broken)).toThrow();
  await timeline.status.getByText('A preview: nothing has changed yet.').waitFor();
  await code.screenshot(join(root, '.cache/day-before.png'));

  await code.answer('Closed washer-1', repair);
  await expect.poll(() => code.notifications()).toContainEqual(expect.stringMatching(/^Moved: .* \+\d/));
  const repaired = await editor.text();
  expect(polytask('check', repaired)).toContain('No errors.');
  await expect.poll(() => editor.underlines('error').count()).toBe(0);

  await timeline.press('Agenda');
  await code.answer('Whose agenda?', 'Everyone');
  await expect.poll(async () => (await code.layout()).at(-1)).toBe('Agenda: today.poly');
  const shown = () =>
    code
      .webview()
      .locator('li')
      .evaluateAll((rows) =>
        rows.map((row) => ['.start', '.task'].map((cell) => row.querySelector(cell).textContent.trim())),
      );
  await expect.poll(shown).toEqual(runsOf(repaired));
  expect(runsOf(repaired)).toHaveLength(20);
  expect(runsOf(repaired)).not.toEqual(runsOf(planned));
  await code.webview().locator('li').nth(10).scrollIntoViewIfNeeded();
  await code.screenshot(join(root, '.cache/day-after.png'));

  await editor.press('ControlOrMeta+Z');
  await expect.poll(() => editor.text()).toBe(broken);
  await code.webview().getByText('this list may not work').waitFor();
});

test('the changes of a repair can be read first, and declining leaves the text alone', async ({ code }) => {
  const before = 'task a at 0 due 9 { run 3 }\ntask b at 1 due 3 { run 2 }\n';
  const editor = await code.open('clash.poly', before);
  await editor.served();
  await code.command('Polytask: Repair the Schedule');
  await code.answer('Repair the rest of the day?', 'Show the changes first');
  await code.page
    .locator('.monaco-diff-editor .modified .view-line')
    .getByText(/a\sat\s3/)
    .waitFor();
  await code.answer('Repair the rest of the day?', 'Not now');
  await expect.poll(() => code.layout()).toEqual(['clash.poly']);
  expect(await editor.text()).toBe(before);

  await editor.applyQuickFix('task |a', 'Repair the schedule');
  await expect.poll(() => code.notifications()).toContain('Moved: a +3 to 3.');
});

test('eight samples of a protocol are one command', async ({ code }) => {
  const editor = await code.open('eight.poly', 'template other { run 1 }\ntemplate stain { run 2 idle 5 run 1 }\n');
  await editor.served();
  await editor.goTo('template |stain');
  await code.command('Polytask: Make Samples of This Protocol…');
  await code.answer('How many new samples of stain?', /^8$/);
  await expect.poll(async () => (await editor.text()).match(/^task stain-\d uses stain$/gm)).toHaveLength(8);
});
