import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'vitest';
import { root } from './driver/code-server.mjs';
import { Timeline } from './driver/timeline.mjs';
import { test } from './fixture.js';

const STRETCHES = /^Insert at (\d\d:\d\d) on washer-\d: .*?(\d+) waits stretch, .*nothing is late$/;

/** By placed task, the minutes from the start of each part to that of the next. */
function partGaps(text) {
  const minutes = (clock) => 60 * Number(clock.slice(0, 2)) + Number(clock.slice(3));
  const heads = [...text.matchAll(/^task (\S+) at (\S+) then (\S+) then (\S+)/gm)];
  return new Map(
    heads.map(([, name, ...times]) => [name, [1, 2].map((part) => minutes(times[part]) - minutes(times[part - 1]))]),
  );
}

test("an urgent plate goes into the ELISA day by stretching other plates' incubations, and nobody is late", async ({
  code,
}) => {
  const editor = await code.open('elisa-day.poly');
  const before = await editor.text();
  const timeline = await Timeline.open(code);
  const row = async (name) => (await timeline.labels()).find((label) => label.startsWith(name));
  expect(await row('urgent')).toContain('Pending');

  const [title] = await editor.quickFixes('task |urgent');
  expect(title).toMatch(STRETCHES);
  const [, start, stretched] = STRETCHES.exec(title);
  await editor.choose(title);
  await expect.poll(() => editor.text()).toContain(`task urgent at ${start} then `);

  const after = await editor.text();
  const gaps = partGaps(after);
  const longer = [...partGaps(before)].flatMap(([name, old]) => old.filter((gap, part) => gaps.get(name)[part] > gap));
  expect(longer).toHaveLength(Number(stretched));
  const report = execFileSync(process.execPath, [join(root, 'dist/polytask.js'), 'check', '-', '--json'], {
    input: after,
  });
  expect(JSON.parse(report).diagnostics).toEqual([]);
  await expect.poll(() => editor.underlines('info').count()).toBe(0);

  await expect.poll(() => row('urgent')).toContain(`From ${start}`);
  expect((await timeline.labels()).join()).not.toMatch(/\blate\b|past its deadline|Pending/);
  await code.screenshot(join(root, '.cache/elisa-day.png'));

  await editor.press('ControlOrMeta+Z');
  await expect.poll(() => editor.text()).toBe(before);
  await expect.poll(() => row('urgent')).toContain('Pending');
});
