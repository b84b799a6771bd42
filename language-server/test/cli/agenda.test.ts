import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { polytask, ROOT, scratchFile, scratchFolder } from '../support/command-line.js';

const CLINIC = `unit min
resource nurse capacity 3
resource bed
resource linac-1
resource linac-2
resource linac is linac-1 or linac-2
task b at 10 with linac-2 deadline 30 { run 2.5 on linac and 2 of nurse "treat" }
task a at 0 { run 5 on nurse "check" idle 20 on bed run 1 on linac-1 }
task c at 40 { run 1 }
task later { run 1 }`;

const agenda = (text: string, ...options: string[]) => polytask(['agenda', '-', ...options], text);

test('lists the runs by start, with the members taken, and mentions what is pending', () => {
  const { code, json, stderr } = agenda(CLINIC, '--json');
  expect(json().steps).toMatchObject([
    { task: 'a', label: 'check', start: 0, end: 5, resources: ['nurse'] },
    {
      task: 'b',
      label: 'treat',
      start: 10,
      end: 12.5,
      resources: ['linac-2', 'nurse'],
      units: [1, 2],
      latestStart: 27.5,
    },
    { task: 'a', label: null, start: 25, end: 26, resources: ['linac-1'], run: 2, ended: false },
    { task: 'c', label: null, start: 40, end: 41, resources: [], latestStart: null },
  ]);
  expect([code, stderr]).toEqual([0, 'Not listed, since it has no start yet: later.\n']);
});

test.each([
  ['nurse', [0, 10]],
  ['linac', [10, 25]],
  ['linac-2', [10]],
  ['bed', []],
])('--on %s', (name, starts) =>
  expect(
    agenda(CLINIC, '--on', name, '--json')
      .json()
      .steps.map(({ start }) => start),
  ).toEqual(starts),
);

test.each([
  [CLINIC, ['--on', 'nures'], "there is no resource 'nures'. Did you mean 'nurse'?"],
  [CLINIC, ['--on', ''], 'The file has nurse, bed, linac-1, linac-2 and linac.'],
  ['task a at 0 { run 1 }', ['--on', 'me'], 'The file declares none.'],
  [CLINIC, ['-o', '-', '--json'], 'cannot both go to standard output'],
])('refuses a wrong call (%#)', (text, options, message) => {
  const { code, stdout, stderr } = agenda(text, ...options);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});

test('a schedule with a clash has an agenda, and a warning', () => {
  const { code, stdout, stderr } = agenda('task a at 0 { run 2 } task b at 1 { run 2 }');
  expect([code, stdout]).toEqual([0, 'Schedule\n\n0  to 2  a  run 1\n1  to 3  b  run 1\n']);
  expect(stderr).toMatch(/^The schedule has \d errors?, so this list may not work/);
});

test('a file with a mistake in its text has no agenda, since a task would be missing', () => {
  const page = join(scratchFolder(), 'day.html');
  const { code, json } = agenda('task a at 0 { run }', '-o', page, '--json');
  expect([code, existsSync(page)]).toEqual([1, false]);
  expect(json()).toMatchObject({ steps: [], diagnostics: [{ code: 'syntax' }] });
});

test('-o writes the page, but never over the schedule or as another kind of file', () => {
  const [file, folder] = [scratchFile(CLINIC, 'clinic'), scratchFolder()];
  expect(polytask(['agenda', file, '-o', join(folder, 'day.html')])).toMatchObject({ code: 0, stdout: '' });
  expect(readFileSync(join(folder, 'day.html'), 'utf8')).toMatch(/^<!doctype html>.*<title>clinic<\/title>/s);
  expect(polytask(['agenda', file, '-o', file]).stderr).toContain('would replace');
  expect(polytask(['agenda', file, '-o', join(folder, 'day.pdf')]).stderr).toContain('End the name with .html');
  expect(readFileSync(file, 'utf8')).toBe(CLINIC);
});

test("the manual's example prints what it shows", () => {
  const manual = readFileSync(join(ROOT, 'docs', 'agenda.md'), 'utf8');
  const [text, output] = ['poly', 'text'].map((kind) => manual.split(`\`\`\`${kind}\n`)[1].split('```')[0]);
  expect(polytask(['agenda', scratchFile(text, 'day.poly')]).stdout).toBe(output);
});
