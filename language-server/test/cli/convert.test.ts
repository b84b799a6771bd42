import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { polytask, scratchFile, scratchFolder } from '../support/command-line.js';
import { BOOKINGS, workbook } from '../support/workbooks.js';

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
  [['examples/radar.poly', '--to', 'json', '--bom'], 'for writing CSV'],
  [['in.csv', '--encoding', 'klingon'], 'such as utf-8'],
  [['in.csv', '--encoding', 'base64'], 'such as utf-8'],
  [['in.csv', '--column', 'Sample'], 'FIELD=HEADING, where FIELD is task, '],
  [['in.csv', '--column', 'colour=Sample'], 'FIELD=HEADING'],
  [['in.csv', '--column', 'task=A', '--column', 'Task=B'], 'has a column already'],
  [['in.csv', '--end-dates', 'both'], 'inclusive, exclusive'],
])('%j is a wrong call', (args, message) => {
  expect(polytask(['convert', ...args])).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test('a calendar that is folded inside a character is still UTF-8', () => {
  const event = 'BEGIN:VEVENT\r\nDTSTART:20270301T080000Z\r\nDURATION:PT1H\r\nSUMMARY:caf\xC3\r\n \xA9\r\nEND:VEVENT';
  const path = scratchFile(Buffer.from(`BEGIN:VCALENDAR\r\n${event}\r\nEND:VCALENDAR\r\n`, 'latin1'), 'a.ics');
  expect(polytask(['convert', path, '--to', 'poly']).stdout).toContain('task café at');
});

test.each([
  ['windows-1251', 'Проба'],
  ['Shift_JIS', '表示'],
  ['cp850', 'Müller'],
  ['macintosh', 'étuve'],
  ['utf-16be', '試料'],
])('--encoding %s', (encoding, name) => {
  const bytes = iconv.encode(SHEET.replace('café', name), encoding);
  expect(polytask(['convert', '-', '--encoding', encoding], bytes)).toMatchObject({
    stdout: SCHEDULE.replace('café', name),
    stderr: '',
  });
});

test('bytes that the encoding lacks are refused, and a byte-order mark outranks it', () => {
  expect(polytask(['convert', '-', '--encoding', 'utf8'], Buffer.from(SHEET, 'latin1'))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('line 2 is not valid UTF8'),
  });
  expect(polytask(['convert', '-', '--encoding', 'cp1251'], `\uFEFF${SHEET}`)).toMatchObject({
    stdout: SCHEDULE,
    stderr: expect.stringContaining('marked as UTF-8'),
  });
});

test('--column maps headings, which may hold =', () => {
  const flags = ['--column', 'task=Quoi', '--column', 'Start=t=0', '--column', 'duration=Combien'];
  expect(polytask(['convert', scratchFile('Quoi,t=0,Combien\ncafé,0,2\n', 'a.csv'), ...flags]).stdout).toBe(SCHEDULE);
});

test.each([
  ['inclusive', '3d'],
  ['exclusive', '2d'],
])('--end-dates %s', (rule, length) => {
  const sheet = 'task,start,end\na,2027-03-15,2027-03-17\n';
  expect(polytask(['convert', '-', '--end-dates', rule], sheet).stdout).toContain(`{ run ${length} }`);
});

test('--bom and --unit change a CSV only when given', () => {
  const exported = (...flags) =>
    polytask(['convert', '-', '--to', 'csv', ...flags], 'origin 2027-03-01 task a at 09:30 { run 1h }').stdout;
  expect(exported()).toMatch(/^task,.*,3600,/s);
  expect(exported('--bom', '--unit', 'min')).toMatch(/^\uFEFFtask,.*,60,/s);
});

test('a workbook is known by its bytes, and text by its own, whatever the name', async () => {
  const bytes = await workbook({
    sheets: {
      Week: [
        ['task', 'start', 'duration'],
        ['café', 0, 2],
      ],
    },
  });
  expect(polytask(['convert', '-'], bytes).stdout).toBe(SCHEDULE);
  expect(polytask(['convert', scratchFile(bytes, 'a.csv'), '--to', 'csv']).stdout).toBe(SHEET);
  expect(polytask(['convert', scratchFile(SHEET, 'a.xls')]).stdout).toBe(SCHEDULE);
  expect(polytask(['convert', scratchFile('<html><table>', 'a.xls')])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/cannot read .*a\.xls.*save it as \.xlsx or CSV/),
  });
});

test('a workbook of several sheets needs --sheet', () => {
  expect(polytask(['convert', BOOKINGS])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("'Read me' and 'Week 11'. Settle it with --sheet"),
  });
  const { stdout } = polytask(['convert', BOOKINGS, '--sheet', 'week 11', '--column', 'task=Wofür']);
  expect(stdout).toContain('task "ELISA 7" at 2027-03-15 09:00 { run 20min on washer idle 40min run 10min on reader }');
});
