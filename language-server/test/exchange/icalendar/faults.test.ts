import { describe, expect, test } from 'vitest';
import { calendar, event, imported } from './calendars.js';

const TIMES = 'DTSTART:20270614T090000Z | DTEND:20270614T100000Z';
const SERVICE = event(`SUMMARY:Service | ${TIMES}`);
const RUNS = ['2027-06-14 09:00 60'];
const JUNE = { from: '2027-06-01', until: '2027-06-30' };

const refusal = (message, line) => expect.objectContaining({ message: expect.stringMatching(message), line });

test.each([
  ['X-APPLE-STRUCTURED-LOCATION;VALUE=URI;X-TITLE=1 Mill Lane | Townsville:geo:51.1,0.1', 3],
  ['X-APPLE-STRUCTURED-LOCATION;X-TITLE=null: | 123 Main Street | 703-555-1212":geo:11.1,-11.1', 4],
  ['DESCRIPTION:Bring gloves | https://example.org | Duration: 2 hours | End: noon | Status: cancelled', 5],
  ['ORGANIZER;CN="Lab:mailto:lab@example.org', 3],
  ['ATTENDEE', 3],
  ['END:VALARM', 3],
])('a line that the import does not need costs a note: %s', (lines, line) => {
  expect(imported(calendar(event(`${lines} | SUMMARY:Service | ${TIMES}`)))).toMatchObject({
    runs: RUNS,
    names: ['Service'],
    notes: expect.stringContaining(`Skipped, line ${line}: `),
  });
});

test.each([
  [
    'text around the calendar',
    `Content-Type: text/calendar\n\n${calendar(SERVICE)}<!-- cached -->`,
    /line 1: .*\n.*line 10: /,
  ],
  ['an alarm with no end', calendar(event(`${TIMES} | BEGIN:VALARM | TRIGGER:-PT5M`)), /line 7: .*'VALARM'/],
  ['a to-do with no end', calendar('BEGIN:VTODO', 'DTSTART:soon', SERVICE), /not an event/],
  ['a summary in two lines', calendar(event(`SUMMARY:Service of | Room 4: east | ${TIMES}`)), /Joined, line 4/],
  ['an event with no time', calendar(event('SUMMARY:Idea'), SERVICE), /no time at all, line 2: 'Idea'/],
  ['a faulty cancelled event', calendar(event('STATUS:CANCELLED | DTSTART:soon'), SERVICE), /blocks no time, line 4/],
  ['a faulty older version', calendar(event('UID:u | DTSTART:soon'), event(`UID:u | SEQUENCE:1 | ${TIMES}`)), /older/],
])('%s costs a note', (_, source, note) => {
  expect(imported(source)).toMatchObject({ runs: RUNS, notes: expect.stringMatching(note) });
});

test.each([
  'DTSTART:2027-06-14T11:00:00+02:00 | DTEND:2027-06-14T10:00:00.000Z',
  'DTSTART:20270614T090000Z | DTSTART:20270614T090000Z | DTEND:20270614T095960Z',
  `${TIMES} | DURATION:an hour`,
])('%s has one meaning', (lines) => expect(imported(calendar(event(lines))).runs).toEqual(RUNS));

describe.each([
  ['DTSTART:YYYY0608T233000Z | DTEND:YYYY0608T230000Z', /ends before it starts/, 5],
  ['DTSTART:YYYY0631T090000Z | DURATION:PT1H', /DTSTART has .* not a date/, 4],
  ['DTSTART:YYYY0608T090000Z | DTEND:later', /DTEND has 'later'/, 5],
  ['DTSTART:YYYY0608T090000Z | DURATION:1 hour', /not a duration/, 5],
  ['DTEND:YYYY0608T090000Z', /no DTSTART/, 2],
  ['DTSTART:YYYY0608T090000Z | DTEND YYYY0608T100000Z', /is not a line/, 5],
  ['DTSTART;TZID=Mars:YYYY0608T090000 | DURATION:PT1H', /'Mars' is unknown/, 4],
  ['DTSTART:YYYY0608 | RRULE:FREQ=FORTNIGHTLY;UNTIL=YYYY0801', /FREQ=WEEKLY/, 5],
  ['DTSTART:YYYY0608 | RRULE:FREQ=WEEKLY;COUNT=3;BYDAY=MO | ,TU', /seems to continue RRULE/, 6],
  ['DTSTART:YYYY0608 | RRULE:FREQ=DAILY;COUNT=3 | EXDATE:tomorrow', /EXDATE has/, 6],
  ['BEGIN:VALARM | DTSTART:YYYY0608', /does not end 'VALARM'/, 6, 'may be at any time'],
])('the faulty event %s', (lines, message, line, isUndated) => {
  const source = (year) => calendar(event(`SUMMARY:Typo | ${lines.replaceAll('YYYY', year)}`), SERVICE);

  test('is an error where it is needed', () => {
    expect(() => imported(source(2027), JUNE)).toThrow(refusal(message, line));
    expect(() => imported(source(2019))).toThrow(refusal(/^'Typo' can't be read/, line));
  });

  if (isUndated) return;
  test.each([
    [2019, JUNE],
    [2031, JUNE],
    [2019, { from: JUNE.from }],
    [2031, { until: JUNE.until }],
  ])('is a note in %s with %j', (year, options) => {
    const { runs, notes } = imported(source(year), options);
    expect(runs).toEqual(RUNS);
    expect(notes).toContain(`outside those dates, line ${line}: 'Typo'.`);
    expect(notes).toMatch(message);
  });
});

test.each([
  'DTSTART:20190308T233000Z | DTEND:20190308T230000Z | RRULE:FREQ=WEEKLY',
  'DTSTART:20190308T233000Z | DTEND:20190308T230000Z | RRULE:FREQ=WEEKLY;COUNT=900',
  'DTSTART:20190308T233000Z | DTEND:20190308T230000Z | RDATE:20270610T090000Z',
  'DTSTART:20190308 | RRULE:FREQ=DAILY;UNTIL=never',
  'DTSTART:20190231 | DTEND:20280101',
  'DTSTART:20190231 | DURATION:P999W',
  'DTSTART:14062027 | DURATION:P1D',
  'RECURRENCE-ID:20270610T090000Z | DTSTART:20190231',
  'RECURRENCE-ID;RANGE=THISANDFUTURE:20190310T090000Z | DTSTART:20190231',
])('a faulty event from long ago is an error if it may reach the dates: %s', (lines) => {
  expect(() => imported(calendar(event(lines), SERVICE), JUNE)).toThrow(/can't be read/);
});

test('a faulty EXDATE outside the dates costs a note, and its series is taken', () => {
  const source = calendar(event('DTSTART:20190614T090000Z | DURATION:PT1H | RRULE:FREQ=YEARLY | EXDATE:20200631'));
  expect(imported(source, JUNE)).toMatchObject({ runs: RUNS, notes: expect.stringMatching(/line 6: EXDATE/) });
});

test('an event that lacks its end does not swallow the next', () => {
  const source = calendar('BEGIN:VEVENT', 'DTSTART:20190308', SERVICE);
  expect(imported(source, JUNE).runs).toEqual(RUNS);
  expect(() => imported(source)).toThrow(refusal(/does not end 'VEVENT' of line 2/, 4));
});

test('an event that lacks its beginning is an error', () => {
  expect(() => imported(calendar('DTSTART:20270615', 'END:VEVENT', SERVICE))).toThrow(refusal(/no BEGIN/, 3));
});

test('dates with only a faulty event outside them give an empty schedule', () => {
  expect(imported(calendar(event('DTSTART:20190231')), { from: JUNE.from }).runs).toEqual([]);
});

test('a thousand faults make a few notes', () => {
  const { notes } = imported(calendar(...Array(1000).fill('no colon'), SERVICE));
  expect(notes).toContain('Skipped, 990 more faults, by line: 12, 13');
  expect(notes.split('\n')).toHaveLength(12);
});
