import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ConversionError } from '../../../src/exchange/format.js';
import { ROOT } from '../../support/command-line.js';
import { Random } from '../../support/random.js';
import { calendar, event, IN_PACIFIC, imported, PACIFIC } from './calendars.js';

const NINE = 'DTSTART:20270301T090000Z | DURATION:PT1H';

test('events become blocked tasks, under a statement of the horizon', () => {
  const source = calendar(
    event('SUMMARY:Service\\, "annual" | DTSTART;TZID=Europe/Paris:20270301T090000 | DTEND:20270301T093000Z'),
    event('SUMMARY:audit | DTSTART:20270228T120000Z | DURATION:PT90S'),
  );
  expect(imported(source).text).toBe(`\
// Events from 2027-02-28 00:00 up to 2028-03-02 00:00. --from and --until choose other dates.
unit min
origin 2027-02-28 00:00 "Europe/Paris"

task audit at 2027-02-28 13:00 blocked { run 1min30s }
task "Service, \\"annual\\"" at 2027-03-01 09:00 blocked { run 1h30min }
`);
});

test('a shared summary gains the start, and then a number', () => {
  const source = calendar(
    event(`SUMMARY:a | ${NINE} | RRULE:FREQ=DAILY;COUNT=2`),
    event(`SUMMARY:a | ${NINE} | X-POLYTASK-RESOURCE:reader`),
  );
  expect(imported(source).names).toEqual(['a 2027-03-01 09:00', 'a 2027-03-01 09:00 (2)', 'a 2027-03-02 09:00']);
});

test('events that overlap block the same time, and the file keeps their own times', () => {
  const { text, runs, notes } = imported(
    calendar(
      event('SUMMARY:late | DTSTART:20270301T093000Z | DURATION:PT1H'),
      event('SUMMARY:inner\\ntask x | DTSTART:20270301T090000Z | DURATION:PT10M'),
      event(`SUMMARY:first | ${NINE}`),
    ),
  );
  expect(runs).toEqual(['2027-03-01 09:00 60', '2027-03-01 10:00 30']);
  expect(text).toContain('// "inner task x", 2027-03-01 09:00 to 2027-03-01 09:10, lies within "first".');
  expect(text).toContain('// "late", 2027-03-01 09:30 to 2027-03-01 10:30, overlaps "first".');
  expect(notes).toMatch(/Overlaps .*: 'inner task x' and 'late'/);
});

test.each([
  [event(`SUMMARY:x | ${NINE} | STATUS:Cancelled`), 'cancelled'],
  [`METHOD:CANCEL\n${event(`SUMMARY:x | ${NINE}`)}`, 'cancelled'],
  [event(`SUMMARY:x | ${NINE} | TRANSP:TRANSPARENT`), 'marked as free'],
  [event('SUMMARY:x | DTSTART:20270301T090000Z | RRULE:FREQ=SECONDLY'), 'as it takes no time'],
  [`BEGIN:VTODO\nSUMMARY:x\nEND:VTODO\n${event('DTSTART:20270301T090000Z')}`, 'not an event'],
])('what blocks no time is left out, with a note: %#', (part, reason) => {
  expect(imported(calendar(part))).toMatchObject({
    runs: [],
    notes: expect.stringContaining(`Left out, ${reason}: 'x'.`),
  });
});

test('the latest version of an event holds', () => {
  const source = calendar(event(`UID:u | SEQUENCE:2 | ${NINE}`), event('UID:u | SEQUENCE:1 | DTSTART:20270302'));
  expect(imported(source)).toMatchObject({
    runs: ['2027-03-01 09:00 60'],
    notes: expect.stringContaining('older version'),
  });
});

test('the horizon takes in its last day, and keeps whole an event that crosses its edge', () => {
  const source = calendar(event('DTSTART:19900101T230000Z | DURATION:PT2H | RRULE:FREQ=DAILY'));
  const { runs, notes } = imported(source, { from: '2027-03-02', until: '2027-03-02' });
  expect(runs).toEqual(['2027-03-01 23:00 120', '2027-03-02 23:00 120']);
  expect(notes).toContain('The rule goes on past those dates');
  expect(imported(source).runs).toHaveLength(367);
});

test('a mark, other line ends, lower case, folds and blank lines change nothing', () => {
  const source = calendar(event(`summary:ab | ${NINE} | RRULE:FREQ=DAILY;COUNT=2`));
  const saved = `\uFEFF\n${source.toLowerCase().replace(':ab', ':a\r\n\tb').replaceAll('\r\n', '\r')}\n  \n`;
  expect(imported(saved)).toEqual(imported(source));
});

test.each([
  ['task,start', {}, /starts with BEGIN:VCALENDAR/, 1],
  ['BEGIN:VCALENDAR\nBEGIN:VEVENT\n', {}, /cut short/, 2],
  [calendar('BEGIN:VEVENT'), {}, /does not end 'VEVENT' of line 2/, 3],
  [calendar('BEGIN:X\n'.repeat(100_000)), {}, /nested/, 16],
  [calendar(), {}, /no events/, undefined],
  [calendar(event('DTSTART 20270301')), {}, /'DTSTART 20270301' is not a line/, 3],
  [calendar(event('SUMMARY:x')), {}, /no DTSTART/, 2],
  [calendar(event('DTSTART:20270231')), {}, /'20270231', which is not a date/, 3],
  [calendar(event('DTSTART:20270302 | DTEND:20270301')), {}, /ends before it starts/, 4],
  [calendar(event('DTSTART:20270302 | DURATION:-PT1H')), {}, /not a duration/, 4],
  [calendar(event(`${NINE} | RRULE:FREQ=DAILY;INTERVAL=0`)), {}, /'INTERVAL=0'/, 5],
  [calendar(event(`${NINE} | RRULE:FREQ=YEARLY;RSCALE=HEBREW`)), {}, /'RSCALE=HEBREW'/, 5],
  [calendar(event('DTSTART;TZID=Mars:20270301T090000')), {}, /'Mars' is unknown.*--zone/, 3],
  [calendar(event(NINE)), { from: '03/04/2027' }, /--from: .* could be/, undefined],
  [calendar(event(NINE)), { from: '2027-03-02', until: '2027-03-01' }, /later than --from/, undefined],
])('bad input is refused with its line and cause: %#', (source, options, message, line) => {
  expect(() => imported(source, options)).toThrow(
    expect.objectContaining({ message: expect.stringMatching(message), line }),
  );
});

test('a damaged calendar gives a schedule without errors, or a clear refusal', () => {
  const source = calendar(
    PACIFIC,
    event(
      `UID:u | SUMMARY:a | DTSTART;${IN_PACIFIC}:20270301T090000 | DURATION:P1DT1H | RRULE:FREQ=WEEKLY;BYDAY=MO,WE;COUNT=9 | EXDATE:20270303`,
    ),
    event('UID:u | RECURRENCE-ID;RANGE=THISANDFUTURE:20270308T170000Z | DTSTART:20270309 | DTEND:20270310'),
    event('DTSTART;TZID=Europe/Paris:20270328T023000 | DTEND:20270328T050000 | RDATE:20270401T100000Z/PT2H'),
  );
  const pieces = [...'0123456789:;,=-"\\\n \0é', '', '99999999', '\r\n', ';BYSETPOS=-1', '__proto__'];
  const random = new Random(5);
  let read = 0;
  for (let round = 0; round < 400; round++) {
    const at = random.int(0, source.length);
    const piece =
      /\d/.test(source[at]) && random.chance(0.7) ? random.int(0, 9) : pieces[random.int(0, pieces.length - 1)];
    try {
      imported(source.slice(0, at) + piece + source.slice(at + (random.chance(0.8) ? 1 : random.int(0, 30))));
      read++;
    } catch (error) {
      if (!(error instanceof ConversionError)) throw error;
    }
  }
  expect(read).toBeGreaterThan(50);
});

const PUBLIC = join(ROOT, '..', 'shared', 'benchmarks', 'calendars');

describe.skipIf(!existsSync(PUBLIC))('public files', () => {
  const mondays = ['03-03 23', '03-17 23', '03-24 23', '03-31 22', '04-07 22', '04-14 22', '04-21 22'];
  test.each([
    ['duration', ['2018-01-10 00:00 4320', '2018-01-15 10:00 180']],
    ['each_week_but_one_deleted', mondays.map((time) => `2019-${time}:30 30`)],
    ['long_summary', ['2012-06-30 13:00 60']],
    ['rdate_exdate', []],
    ['timezone_from_file', ['2023-03-06 21:23 60']],
  ])('%s', (name, runs) => expect(imported(readFileSync(join(PUBLIC, `${name}.ics`), 'utf8')).runs).toEqual(runs));
});
