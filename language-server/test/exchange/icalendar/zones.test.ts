import { afterEach, describe, expect, test, vi } from 'vitest';
import { readCalendar } from '../../../src/exchange/icalendar/read.js';
import { WINDOWS_ZONES } from '../../../src/exchange/icalendar/windows-zones.js';
import { Zone } from '../../../src/language/time/zone.js';
import { calendar, event, IN_PACIFIC, imported, PACIFIC } from './calendars.js';

afterEach(() => vi.unstubAllEnvs());

describe.each(['UTC', 'Pacific/Kiritimati', 'America/St_Johns'])('on a machine in %s', (machine) => {
  test.each([
    ['DTSTART;TZID=Asia/Kolkata:20270701T090000 | DURATION:PT1H', {}, '2027-07-01 03:30 60'],
    ['DTSTART;TZID=Romance Standard Time:20270701T090000 | DURATION:PT1H', {}, '2027-07-01 07:00 60'],
    ['DTSTART;TZID=/mozilla.org/1/Europe/Paris:20270701T090000 | DURATION:PT1H', {}, '2027-07-01 07:00 60'],
    ['DTSTART;TZID=Mars:20270701T090000 | DURATION:PT1H', { zone: 'Asia/Tokyo' }, '2027-07-01 00:00 60'],
    [`DTSTART;${IN_PACIFIC}:20270313T090000 | DURATION:P1D`, {}, '2027-03-13 17:00 1380'],
    [`DTSTART;${IN_PACIFIC}:20270313T090000 | DURATION:PT24H`, {}, '2027-03-13 17:00 1440'],
    [`DTSTART;${IN_PACIFIC}:20271107T013000 | DTEND;${IN_PACIFIC}:20271107T020000`, {}, '2027-11-07 08:30 90'],
    ['DTSTART:20270701T090000 | DTEND:20270701T100000', {}, '2027-07-01 09:00 60'],
    ['DTSTART:20270701T090000 | DTEND:20270701T100000', { zone: 'Europe/Paris' }, '2027-07-01 07:00 60'],
    ['DTSTART:20271031T013000Z | DURATION:PT1H', { zone: 'Europe/Paris' }, '2027-10-31 01:30 60'],
    ['DTSTART;VALUE=DATE:20270328', { zone: 'Europe/Paris' }, '2027-03-27 23:00 1380'],
    ['DTSTART;VALUE=DATE:20271030 | DTEND;VALUE=DATE:20271101', { zone: 'Europe/Paris' }, '2027-10-29 22:00 2940'],
  ])('%s %j', (lines, options, run) => {
    vi.stubEnv('TZ', machine);
    expect(imported(calendar(PACIFIC, event(lines)), options).runs).toEqual([run]);
  });
});

test("a floating time is in the calendar's zone, with a note", () => {
  const { runs, notes } = imported(
    calendar('X-WR-TIMEZONE:Asia/Tokyo', event('DTSTART:20270701T090000 | DURATION:PT1H')),
  );
  expect(runs).toEqual(['2027-07-01 00:00 60']);
  expect(notes).toContain('read in Asia/Tokyo');
});

test.each([
  ['20270328T023000', '2027-03-28 01:30 10'],
  ['20271031T023000', '2027-10-31 00:30 10'],
])('%s, which Paris skips or repeats, gets a note', (time, run) => {
  const { runs, notes } = imported(calendar(event(`DTSTART;TZID=Europe/Paris:${time} | DURATION:PT10M`)));
  expect(runs).toEqual([run]);
  expect(notes).toContain('the clocks skip or repeat');
});

test('the zone is a question for the editor only if a time needs one and nothing names it', () => {
  const questions = (start, head = 'VERSION:2.0', options = {}) =>
    readCalendar(calendar(head, event(`DTSTART:${start} | DURATION:PT1H`)), options).assumptions;
  expect(questions('20270701T090000')).toEqual([{ option: 'zone', note: expect.stringContaining('read in UTC') }]);
  expect(questions('20270701T090000Z')).toEqual([]);
  expect(questions('20270701T090000', 'X-WR-TIMEZONE:Asia/Tokyo')).toEqual([]);
  expect(questions('20270701T090000', undefined, { zone: 'UTC' })).toEqual([]);
});

const inJuly = (tzid, ...definitions) =>
  calendar(...definitions, event(`DTSTART;TZID=${tzid}:20270701T120000 | DURATION:PT1H`));

test.each([
  ['"(UTC+01:00) Amsterdam, Berlin, Bern, Rome, Stockholm, Vienna"', '10:00'],
  ['(UTC+01:00) Amsterdam\\, Berlin\\, Bern\\, Rom\\, Stockholm\\, Wien', '10:00'],
  ['(UTC+01:00) West Central Africa;VALUE=DATE-TIME', '11:00'],
  ['"(GMT+01.00) Sarajevo/Warsaw/Zagreb"', '10:00'],
  ['"(GMT) Greenwich Mean Time : Dublin, Edinburgh, Lisbon, London"', '11:00'],
  ['"(UTC) Coordinated Universal Time"', '12:00'],
  ['"(UTC-02:00) Coordinated Universal Time-02"', '14:00'],
  ['"(UTC-05:00) Eastern Time (US & Canada)"', '16:00'],
  ['"(UTC-05:00) Est (É.-U. et Canada)"', '16:00'],
  ['"(UTC-07:00) Arizona"', '19:00'],
  ['"(UTC-07:00) Chihuahua, La Paz, Mazatlan"', '19:00'],
  ['"(UTC-04:00) Georgetown, La Paz, Manaus, San Juan"', '16:00'],
  ['"(UTC+05:30) Chennai, Kolkata, Mumbai, New Delhi"', '06:30'],
  ['"(UTC+02:00) Amman"', '09:00'],
  ['Pacific Time (US & Canada)', '19:00'],
  ['Eastern Daylight Time', '16:00'],
  ['GMT+05:30', '06:30'],
  ['tzone://Microsoft/Utc', '12:00'],
])('noon in %s is %s in UTC, whatever --zone says', (tzid, time) => {
  for (const zone of [undefined, 'Asia/Tokyo'])
    expect(imported(inJuly(tzid), { zone }).runs).toEqual([`2027-07-01 ${time} 60`]);
});

test.each(['Customized Time Zone', '"La Paz, Mazatlan"', 'Eastern Time (Australia)', '"(UTC+09:00) Berlin"'])(
  '%s is not guessed',
  (tzid) => expect(() => imported(inJuly(tzid))).toThrow(/is unknown.*--zone/),
);

test('--zone stands in for an unknown name only if it has the offset that the name states', () => {
  const source = inJuly('"(UTC+01:00) 柏林"');
  expect(imported(source, { zone: 'Europe/Berlin' }).runs).toEqual(['2027-07-01 10:00 60']);
  expect(imported(source, { zone: 'Asia/Tokyo' })).toMatchObject({
    runs: ['2027-07-01 11:00 60'],
    notes: expect.stringContaining('read as +01:00 with no summer time'),
  });
});

test('many zones may have rules from the year 1', () => {
  const parts = Array.from({ length: 40 }, (_, index) => [
    PACIFIC.replace(/TZID:.*/, `TZID:z${index}`).replaceAll('1601', '0001'),
    event(`DTSTART;TZID=z${index}:${2000 + index}0701T120000 | DURATION:PT1H`),
  ]);
  expect(imported(calendar(...parts.flat())).runs).toEqual(parts.map((_, index) => `${2000 + index}-07-01 19:00 60`));
});

test('a zone that gave up summer time long ago keeps its last offset', () => {
  const zone = PACIFIC.replace(/TZID:.*/, 'TZID:z')
    .replace('BYMONTH=11', 'BYMONTH=11;UNTIL=19001231')
    .replace('BYMONTH=3', 'BYMONTH=3;UNTIL=19011231');
  expect(imported(inJuly('z', zone.replace('16010101', '16020101'))).runs).toEqual(['2027-07-01 19:00 60']);
});

test('a faulty definition gives way to a known name, and is an error without one', () => {
  const faulty = (name) => inJuly(name, PACIFIC.replace(/TZID:.*/, `TZID:${name}`).replace('-0700', 'west'));
  expect(imported(faulty('Pacific Standard Time'))).toMatchObject({
    runs: ['2027-07-01 19:00 60'],
    notes: expect.stringMatching(/VTIMEZONE is faulty, line 6: .*'west'/),
  });
  expect(() => imported(faulty('z'))).toThrow(expect.objectContaining({ line: 6 }));
});

test('every Windows name stands for a real zone', () => {
  for (const name of WINDOWS_ZONES.values()) expect(() => Zone.named(name)).not.toThrow();
});
