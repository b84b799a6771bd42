import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, inject } from 'vitest';
import { polytask } from '../../../language-server/test/support/command-line.js';
import { BOOKINGS } from '../../../language-server/test/support/workbooks.js';
import { openWorkbench } from './driver/open.mjs';
import { test } from './fixture.js';

async function startImport(code, name) {
  await code.command('Polytask: Import…');
  // Until it has listed the folder, the dialog overwrites what is typed.
  await code.page.locator('.quick-input-list').getByText(name).click();
}

/** Waits for a pick list, and returns the text of the entries that show. */
async function asked({ page }, question) {
  await page.locator('.quick-input-title').getByText(question).waitFor();
  const entries = page.locator('.quick-input-list .monaco-list-row');
  await entries.first().waitFor();
  return entries.allTextContents();
}

async function answer(code, question, label) {
  const entries = await asked(code, question);
  await code.pick(label);
  return entries;
}

async function saveAs({ page, folder }, name) {
  const input = page.locator('.quick-input-widget .quick-input-box input');
  await page.locator('.quick-input-list').getByText('..', { exact: true }).waitFor();
  await input.fill(join(folder, name));
  await input.press('Enter');
  return join(folder, name);
}

async function importBookings(code) {
  await copyFile(BOOKINGS, join(code.folder, 'bookings.xlsx'));
  await startImport(code, 'bookings.xlsx');
  expect(await answer(code, 'Which sheet', 'Week 11')).toEqual([
    expect.stringMatching(/^Read me.*Book by Friday/),
    expect.stringMatching(/^Week 11.*Core facility bookings/),
  ]);
  expect(await answer(code, "each task's name", 'Wofür')).toContainEqual(expect.stringMatching(/^Wofür.*ELISA 7/));
  await answer(code, 'time zone', 'Europe/Berlin');
  return code.untitled();
}

test('imports a booking sheet, and inserts an urgent task as the command line does', async ({ code }) => {
  const editor = await importBookings(code);
  const flags = ['--sheet', 'Week 11', '--column', 'task=Wofür', '--zone', 'Europe/Berlin'];
  const imported = polytask(['convert', BOOKINGS, ...flags]).stdout;
  expect(await editor.text()).toBe(imported);

  const urgent = 'task urgent release 09:10 deadline 09:40 { run 25min on reader }\n';
  await editor.press('ControlOrMeta+End');
  await editor.paste(urgent);
  await expect.poll(() => editor.text()).toBe(imported + urgent);
  await editor.applyQuickFix('task |urgent', 'Insert with best');
  await expect.poll(() => editor.text()).toMatch(/task urgent at /);
  await editor.press('ControlOrMeta+S');
  const saved = await saveAs(code, 'bookings.poly');

  const other = join(code.folder, 'command-line.poly');
  await writeFile(other, imported + urgent);
  expect(polytask(['insert', other, '--write']).code).toBe(0);
  const expected = await readFile(other, 'utf8');
  // The reader was taken, so a booking had to move.
  expect(expected.startsWith(imported)).toBe(false);
  await expect.poll(() => readFile(saved, 'utf8')).toBe(expected);
});

test("imports an old spreadsheet's file, asks what it leaves open, and exports it again", async ({ code }) => {
  const sheet = 'Task;Start;Duration (min)\r\nCœur;03/04/2027 09:00;2,5\r\n'.replace('œ', '\x9C');
  await writeFile(join(code.folder, 'week.csv'), sheet, 'latin1');
  await startImport(code, 'week.csv');
  const [western, central] = await answer(code, 'words look right', 'Western (Windows-1252)');
  expect([western, central]).toEqual([expect.stringContaining('Cœur'), expect.stringContaining('Cśur')]);
  await code.page.getByPlaceholder("week.csv, line 2: '03/04/2027' could be").waitFor();
  await code.pick('Day first');
  await answer(code, 'time zone', 'UTC');
  await code.untitled();

  await code.command('Polytask: Export…');
  await answer(code, 'Export as', 'JSON');
  await expect.poll(() => code.page.locator('.quick-input-box input').inputValue()).toMatch(/\.poly\.json$/);
  const exported = await saveAs(code, 'week.poly.json');
  await expect.poll(() => code.notifications()).toContain('Exported week.poly.json.');
  expect(JSON.parse(await readFile(exported, 'utf8'))).toMatchObject({
    unit: 'min',
    tasks: [{ name: 'Cœur', at: '2027-04-03 09:00', steps: [{ run: 2.5 }] }],
  });
});

test('reads a code page of two bytes, asks whether end dates count, and exports for Excel in minutes', async ({
  code,
}) => {
  await writeFile(
    join(code.folder, 'days.csv'),
    'task,start,end,zone\n\x95\x5C\x8E\xA6,2027-03-15,2027-03-17,UTC\n',
    'latin1',
  );
  await startImport(code, 'days.csv');
  await answer(code, 'words look right', 'Japanese (Shift JIS)');
  await answer(code, 'count its own day', 'It counts');
  expect(await (await code.untitled()).text()).toContain('task 表示 at 2027-03-15 { run 3d }');

  await code.command('Polytask: Export…');
  await answer(code, 'Export as', 'CSV');
  await asked(code, 'CSV options');
  for (const label of ['For Excel', 'In minutes'])
    await code.page.locator('.quick-input-list').getByText(label).click();
  await code.page.keyboard.press('Enter');
  const exported = await saveAs(code, 'excel.csv');
  await expect.poll(() => code.notifications()).toContainEqual(expect.stringContaining('Exported excel.csv.'));
  expect(await readFile(exported, 'utf8')).toMatch(/^\uFEFFtask,.*表示,[^,]*,4320,/s);
});

test('in the browser, opens a workbook on a worker that Cancel ends', async () => {
  const settings = { 'remote.extensionKind': { 'polytask.polytask': ['web'] } };
  await using code = await openWorkbench({ extensions: inject('extensions'), settings });
  const { page } = code;
  const editor = await importBookings(code);
  expect(await editor.text()).toContain('task "ELISA 7" at 2027-03-15 09:00');
  await editor.served();

  const rows = Array.from({ length: 240_000 }, (_, row) => `t${row},${row},1\n`);
  await writeFile(join(code.folder, 'long.csv'), `task,start,duration\n${rows.join('')}`);
  await startImport(code, 'long.csv');
  const progress = page.locator('.notification-list-item').filter({ hasText: /Converting long\.csv: \d+%/ });
  await progress.waitFor();
  const running = page.workers();
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await expect.poll(() => running.filter((worker) => !page.workers().includes(worker))).not.toEqual([]);
  const names = await Promise.all(page.workers().map((worker) => worker.evaluate('self.name')));
  expect(names).toContainEqual(expect.stringContaining('Polytask server'));
  expect(names).not.toContainEqual(expect.stringContaining('Polytask converter'));
  expect(await code.groups.locator('.tab').filter({ hasText: 'Untitled' }).count()).toBe(1);
});
