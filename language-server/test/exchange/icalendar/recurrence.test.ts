import { expect, test } from 'vitest';
import { calendar, event, imported } from './calendars.js';

const repeated = (start, rule, options = {}) =>
  imported(calendar(event(`DTSTART:${start}T090000Z | DURATION:PT1S | RRULE:FREQ=${rule}`)), options).runs;

test.each([
  ['20270131', 'MONTHLY;COUNT=3', '2027-03-31 2027-05-31'],
  ['20270131', 'MONTHLY;BYMONTHDAY=-1;COUNT=3', '2027-02-28 2027-03-31'],
  ['20280229', 'YEARLY;COUNT=2', '2032-02-29'],
  ['20270129', 'MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1;COUNT=3', '2027-02-26 2027-03-31'],
  ['20270112', 'MONTHLY;INTERVAL=2;BYDAY=2TU,-1FR;COUNT=3', '2027-01-29 2027-03-09'],
  ['20270104', 'YEARLY;BYWEEKNO=1;BYDAY=MO;COUNT=4', '2028-01-03 2029-01-01 2029-12-31'],
  ['20270517', 'YEARLY;BYDAY=20MO;COUNT=2', '2028-05-15'],
  ['20270101', 'YEARLY;BYYEARDAY=60,-1;COUNT=4', '2027-03-01 2027-12-31 2028-02-29'],
  ['20270302', 'WEEKLY;INTERVAL=2;BYDAY=TU,SU;COUNT=3', '2027-03-07 2027-03-16'],
  ['20270302', 'WEEKLY;INTERVAL=2;BYDAY=TU,SU;COUNT=3;WKST=SU', '2027-03-14 2027-03-16'],
  ['20270301', 'DAILY;UNTIL=20270303T090000Z', '2027-03-02 2027-03-03'],
  ['20270301', 'DAILY;UNTIL=20270303T085959Z', '2027-03-02'],
  ['20270301', 'DAILY;UNTIL=20270302', '2027-03-02'],
  ['20270301', 'SECONDLY;BYHOUR=9;BYMINUTE=0;BYSECOND=0;COUNT=3', '2027-03-02 2027-03-03'],
  ['20270301', 'DAILY;UNTIL=20270302;COUNT=-1', '2027-03-02'],
  ['20270301', 'DAILY;COUNT=0;UNTIL=20270302', '2027-03-02'],
  ['20270301', 'WEEKLY;BYDAY=;UNTIL=;COUNT=2;', '2027-03-08'],
  ['20270301', 'WEEKLY;BYDAY=MO\\, TU;COUNT=2', '2027-03-02'],
  ['20270131', 'MONTHLY;RSCALE=GREGORIAN;SKIP=OMIT;COUNT=2', '2027-03-31'],
  ['20270131', 'MONTHLY;RSCALE=GREGORIAN;SKIP=BACKWARD;COUNT=4', '2027-02-28 2027-03-31 2027-04-30'],
  ['20270131', 'MONTHLY;RSCALE=GREGORIAN;SKIP=FORWARD;COUNT=4', '2027-03-01 2027-03-31 2027-05-01'],
  ['20270131', 'MONTHLY;RSCALE=GREGORIAN;SKIP=FORWARD;BYMONTHDAY=1,31;COUNT=4', '2027-02-01 2027-03-01 2027-03-31'],
  ['20280229', 'YEARLY;RSCALE=GREGORIAN;SKIP=FORWARD;INTERVAL=2;COUNT=3', '2030-03-01 2032-02-29'],
])('from %s, %s comes again on %s', (start, rule, days) => {
  const [, ...later] = repeated(start, rule, { until: '2040-01-01' });
  expect(later.map((run) => run.slice(0, 16))).toEqual(days.split(' ').map((day) => `${day} 09:00`));
});

test('a day that SKIP moves into the horizon is found', () => {
  const options = { from: '2027-05-01 08:00', until: '2027-05-01' };
  expect(repeated('20270131', 'MONTHLY;RSCALE=GREGORIAN;SKIP=FORWARD', options)).toEqual([
    expect.stringContaining('2027-05-01 09:00'),
  ]);
});

test.each(['DAILY;BYHOUR=9,10;BYMINUTE=30', 'DAILY;BYSECOND=5', 'HOURLY'])(
  '%s gives an all-day event whole days',
  (rule) => {
    const { runs } = imported(calendar(event(`DTSTART;VALUE=DATE:20270301 | RRULE:FREQ=${rule};COUNT=2`)));
    expect(runs).toEqual(['2027-03-01 00:00 1440', '2027-03-02 00:00 1440']);
  },
);

const PARIS = 'TZID=Europe/Paris';
const DAILY = `UID:u | DTSTART;${PARIS}:20270326T003000 | DURATION:PT1H | RRULE:FREQ=DAILY;COUNT=4`;

test.each([
  ['keeps to the wall clock', [DAILY], '25 23:30 60, 26 23:30 60, 27 23:30 60, 28 22:30 60'],
  ['drops an EXDATE in any zone', [`${DAILY} | EXDATE:20270328T223000Z,20270327T003000`], '25 23:30 60, 27 23:30 60'],
  ['drops the local day of a date', [`${DAILY} | EXDATE;VALUE=DATE:20270326,20270329`], '26 23:30 60, 27 23:30 60'],
  [
    'adds each RDATE once',
    [`${DAILY} | RDATE:20270325T233000Z | RDATE;VALUE=DATE:20270330 | RDATE;VALUE=PERIOD:20270331T080000Z/PT5M`],
    '25 23:30 60, 26 23:30 60, 27 23:30 60, 28 22:30 60, 29 22:30 60, 31 08:00 5',
  ],
  [
    'moves one occurrence and cancels another',
    [
      'UID:u | RECURRENCE-ID:20270328T223000Z | DTSTART:20270330T100000Z | DURATION:PT2H',
      DAILY,
      `UID:u | RECURRENCE-ID;${PARIS}:20270327T003000 | STATUS:CANCELLED`,
    ],
    '25 23:30 60, 27 23:30 60, 30 10:00 120',
  ],
  [
    'moves all from one on',
    [
      DAILY,
      `UID:u | RECURRENCE-ID;RANGE=THISANDFUTURE;${PARIS}:20270327T003000 | DTSTART;${PARIS}:20270327T090000 | DURATION:PT5M`,
    ],
    '25 23:30 60, 27 08:00 5, 28 07:00 5, 29 07:00 5',
  ],
  [
    'of whole days follows their lengths',
    ['DTSTART;VALUE=DATE:20270326 | RRULE:FREQ=DAILY;COUNT=4 | EXDATE:20270326T230000Z'],
    '25 23:00 1440, 27 23:00 1380, 28 22:00 1440',
  ],
])('across a change of the clocks, a series %s', (_, events, runs) => {
  const found = imported(calendar(...events.map(event)), { zone: 'Europe/Paris' }).runs;
  expect(found).toEqual(runs.split(', ').map((run) => `2027-03-${run}`));
});

test.each(['SECONDLY;BYMONTH=2;BYMONTHDAY=30', 'DAILY;BYMONTH=2;BYMONTHDAY=30', 'YEARLY;INTERVAL=999999999999'])(
  '%s, which never fires, leaves its start alone',
  (rule) => expect(repeated('20270301', rule)).toHaveLength(1),
);

test('a rule that fires too often is refused, unless the horizon is short', () => {
  expect(() => repeated('20270301', 'SECONDLY')).toThrow(/more than 200,000 occurrences.*--until/);
  expect(repeated('19700101', 'SECONDLY', { from: '2027-03-01 09:00', until: '2027-03-01 09:01' })).toHaveLength(60);
});

test('a rule that tries every second in vain is refused', () => {
  expect(() => repeated('20270301', 'SECONDLY;BYSETPOS=2')).toThrow(/more than 3,000,000 dates/);
});

test('a long summary is not copied without bound', () => {
  const source = event(`SUMMARY:${'x'.repeat(100_000)} | DTSTART:20270301T090000Z | DURATION:PT1M | RRULE:FREQ=HOURLY`);
  expect(() => imported(calendar(source))).toThrow(/names would take more than/);
});
