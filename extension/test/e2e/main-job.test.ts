import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { root } from './driver/code-server.mjs';
import { test } from './fixture.js';

const secondExample = `task t1 at 0 blocked { run 5 idle 2.5 run 3 idle 26.7 run 2.5 }
task t2 at 5.1 { run 2.2 idle 4 run 2 }
task t3 at 16.4 { run 2 idle 5.5 run 2 }
task t4 at 20.9 { run 1 idle 7 run 2 }
task t5 at 13.3 { run 1 idle 13.6 run 1 idle 2 run 1.3 }
task urgent deadline 26 { run 1 idle 4 run 2 idle 2.2 run 0.1 }
`;

const starts = (text) =>
  Object.fromEntries([...text.matchAll(/^task (\S+) at (\S+)/gm)].map(([, name, at]) => [name, Number(at)]));

const polytask = (args, input) =>
  execFileSync(process.execPath, [join(root, 'dist/polytask.js'), ...args], { input, encoding: 'utf8', stdio: 'pipe' });

test('underlines both sides of an overlap, until a quick-fix resolves it', async ({ code }) => {
  const editor = await code.open('overlap.poly');
  await expect.poll(() => editor.underlines('error').count()).toBe(2);
  expect(await editor.hover('r|un 10 "shape"')).toMatch(/overlaps.*baguettes/);

  await editor.applyQuickFix('r|un 10 "shape"', 'Resolve all overlaps');
  await expect.poll(() => editor.underlines('error').count()).toBe(0);
});

test('shows the maximum postponement of a task on hover', async ({ code }) => {
  const editor = await code.open('paper-2.poly');
  expect(await editor.hover('task |t2')).toMatch(/maximum postponement\W+0\.2\b/i);
});

test("inserts into the paper's second example as the command line does, and undoes it in one step", async ({
  code,
}) => {
  const editor = await code.newFile();
  await editor.type(secondExample);
  await expect.poll(() => editor.underlines('info').count()).toBe(1);

  await editor.applyQuickFix('task |urgent', 'Insert with IA2: urgent at 10.5, 4 tasks move, no added delay');
  await expect.poll(() => editor.text()).not.toBe(secondExample);
  const inserted = await editor.text();
  expect(starts(inserted)).toEqual({ t1: 0, t2: 5.3, t3: 17.5, t4: 21.1, t5: 13.5, urgent: 10.5 });
  expect(inserted).toBe(polytask(['insert', '-', '--algorithm', 'ia2'], secondExample));

  await editor.press('ControlOrMeta+Z');
  await expect.poll(() => editor.text()).toBe(secondExample);
});

test('inserts a pending task at the idle period under the cursor', async ({ code }) => {
  const editor = await code.open('here.poly', 'task a at 0 { run 1 idle 5 run 1 }\ntask b { run 2 }\n');
  await editor.applyQuickFix('id|le 5', /Insert task here.*IA1/);
  await expect.poll(() => editor.text()).toBe('task a at 0 { run 1 idle 5 run 1 }\ntask b at 1 { run 2 }\n');
});

test('refuses a quick-fix when the file has changed under the open menu', async ({ code }) => {
  const editor = await code.open('changing.poly', secondExample);
  await editor.quickFixes('task |urgent');
  const changed = `// Changed by another program.\n${secondExample}`;
  writeFileSync(join(code.folder, 'changing.poly'), changed);
  await editor.element.getByText('another').waitFor();

  await editor.choose('Insert with IA2');
  await expect.poll(() => code.notifications()).toContainEqual(expect.stringContaining('has changed'));
  expect(await editor.text()).toBe(changed);
});

test('says why an insertion is impossible, and offers the deadline that works', async ({ code }) => {
  const editor = await code.open('infeasible.poly');
  const before = await editor.text();
  await editor.applyQuickFix('task |supernova', /Insert with IA1.*unavailable/);
  const dialog = code.page.getByRole('dialog');
  expect(await dialog.innerText()).toMatch(/supernova\s+Unavailable: \w/);
  await dialog.getByRole('button', { name: 'OK' }).click();
  expect(await editor.text()).toBe(before);

  await editor.applyQuickFix('task |supernova', /^Extend the deadline of supernova to /);
  await expect.poll(() => editor.underlines('error').count()).toBe(0);
});
