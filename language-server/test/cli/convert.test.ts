import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { polytask, scratchFile, scratchFolder } from '../support/command-line.js';

const SHEET = 'task,start,duration\ncafé,0,2\n';
const SCHEDULE = 'task café at 0 { run 2 }\n';

test('takes formats from extensions, or from the text', () => {
  const output = join(scratchFolder(), 'out.CSV');
  expect(polytask(['convert', scratchFile(SCHEDULE), '-o', output])).toMatchObject({ code: 0, stdout: '' });
  expect(readFileSync(output, 'utf8')).toBe(SHEET);
  expect(polytask(['convert', '-'], SHEET).stdout).toBe(SCHEDULE);
  expect(polytask(['convert', '-', '--to', 'json'], SHEET).json().tasks).toEqual([
    { name: 'café', at: 0, steps: [{ run: 2 }] },
  ]);
});

test.each([
  ['UTF-16', Buffer.from(`\uFEFF${SHEET}`, 'utf16le'), /^$/],
  ['Windows-1252', Buffer.from(SHEET, 'latin1'), /read as Windows-1252/],
])('reads %s', (_, bytes, note) => {
  expect(polytask(['convert', scratchFile(bytes, 'sheet.txt')])).toMatchObject({
    stdout: SCHEDULE,
    stderr: expect.stringMatching(note),
  });
});

test('a .tsv file has tabs', () => {
  const output = join(scratchFolder(), 'out.tsv');
  polytask(['convert', scratchFile(SCHEDULE), '-o', output]);
  expect(readFileSync(output, 'utf8')).toBe(SHEET.replaceAll(',', '\t'));
});

test('week.poly and week.poly.json make the same calendar', () => {
  const schedule = scratchFile('origin 2027-03-01 task a at 09:00 { run 1h }', 'week.poly');
  polytask(['convert', schedule, '-o', `${schedule}.json`]);
  const [direct, indirect] = [schedule, `${schedule}.json`].map((path) =>
    polytask(['convert', path, '--to', 'ics'], '', { SOURCE_DATE_EPOCH: '1800000000' }),
  );
  expect(indirect.stdout).toContain('X-WR-CALNAME:week\r\n');
  expect(indirect.stdout).toBe(direct.stdout);
});

test('makes a calendar of a sheet', () => {
  const { stdout } = polytask(
    ['convert', '-', '--to', 'ical', '--zone', 'UTC'],
    'task,start,duration\na,2027-03-27 09:00,1h',
  );
  expect(stdout).toContain('DTSTART:20270327T090000Z');
});

test('bad content names the line and the option, and leaves the output alone', () => {
  const [input, output] = [scratchFile('task,start,duration\na,03/04/2027,1h', 'in.csv'), scratchFile('old')];
  expect(polytask(['convert', input, '-o', output])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/in\.csv:2: error: '03\/04\/2027' could be .*--date-order/),
  });
  expect(readFileSync(output, 'utf8')).toBe('old');
  expect(polytask(['convert', input, '--date-order', 'dmy']).stdout).toContain('at 2027-04-03');
  expect(polytask(['convert', '-', '--to', 'csv'], '\ntask a {}')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^-:2: /),
  });
});

test('never replaces its input, even through a link', () => {
  const [input, link] = [scratchFile(SCHEDULE), join(scratchFolder(), 'link.csv')];
  symlinkSync(input, link);
  expect(polytask(['convert', input, '-o', link]).code).toBe(2);
  expect(readFileSync(input, 'utf8')).toBe(SCHEDULE);
});

test.each([
  [['missing.csv'], 'cannot read'],
  [['examples/radar.poly'], '--to'],
  [['examples/radar.poly', '--to', 'xlsx'], 'poly, csv, json or ics'],
  [['examples/radar.poly', '--to', 'csv', '--zone', 'Mars'], 'not a time zone'],
])('%j is a wrong call', (args, message) => {
  expect(polytask(['convert', ...args])).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test('a calendar that is folded inside a character is still UTF-8', () => {
  const event = 'BEGIN:VEVENT\r\nDTSTART:20270301T080000Z\r\nDURATION:PT1H\r\nSUMMARY:caf\xC3\r\n \xA9\r\nEND:VEVENT';
  const path = scratchFile(Buffer.from(`BEGIN:VCALENDAR\r\n${event}\r\nEND:VCALENDAR\r\n`, 'latin1'), 'a.ics');
  expect(polytask(['convert', path, '--to', 'poly']).stdout).toContain('task café at');
});
