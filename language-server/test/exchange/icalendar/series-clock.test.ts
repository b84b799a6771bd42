import { describe, expect, test } from 'vitest';
import { calendar, event, imported } from './calendars.js';

const starts = (events, options = {}) =>
  imported(calendar(...events.map(event)), options).runs.map((run) => run.slice(0, 16));
const inUtc = (instant) => new Date(instant).toISOString().replace(/[-:]|\.000/g, '');
const instantOf = (time) => Date.parse(`${time}Z`);

describe.each([
  ['Europe/Paris', '20271030T023000', ['2027-10-30 00:30', '2027-10-31 00:30', '2027-11-01 01:30']],
  ['Europe/Paris', '20270327T023000', ['2027-03-27 01:30', '2027-03-28 01:30', '2027-03-29 00:30']],
  ['America/New_York', '20271106T013000', ['2027-11-06 05:30', '2027-11-07 05:30', '2027-11-08 06:30']],
  ['Australia/Lord_Howe', '20271002T021500', ['2027-10-01 15:45', '2027-10-02 15:45', '2027-10-03 15:15']],
])('daily in %s from %s, over a change of the clocks', (zone, start, times) => {
  const daily = (end) => `UID:u | DTSTART;TZID=${zone}:${start} | DURATION:PT5M | RRULE:FREQ=DAILY;${end}`;
  const middle = instantOf(times[1]);
  const around = Array.from({ length: 19 }, (_, index) => middle + (index - 9) * 600_000);

  test('UNTIL keeps exactly the instants up to it', () => {
    for (const until of around)
      expect(starts([daily(`UNTIL=${inUtc(until)}`)])).toEqual(times.filter((time) => instantOf(time) <= until));
  });

  test('EXDATE drops only its own instant', () => {
    for (const gone of around)
      expect(starts([`${daily('COUNT=3')} | EXDATE:${inUtc(gone)}`])).toEqual(
        times.filter((time) => instantOf(time) !== gone),
      );
  });

  test('RDATE adds its own instant, once', () => {
    for (const added of around) {
      const expected = [...new Set([...times.map(instantOf), added])].sort();
      expect(starts([`${daily('COUNT=3')} | RDATE:${inUtc(added)}`]).map(instantOf)).toEqual(expected);
    }
  });

  test('RECURRENCE-ID moves the later ones by the change on the wall clock', () => {
    const noon = `${String(Number(start.slice(0, 8)) + 1)}T120000`;
    const change = `UID:u | RECURRENCE-ID;RANGE=THISANDFUTURE:${inUtc(middle)} | DTSTART;TZID=${zone}:${noon} | DURATION:PT5M`;
    const { text } = imported(calendar(event(daily('COUNT=3')), event(change)));
    expect(text.match(/\d\d:\d\d(?=\S* blocked)/g).slice(1)).toEqual(['12:00', '12:00']);
  });
});

const PARIS = 'TZID=Europe/Paris';

test('an RDATE in UTC is compared with a RECURRENCE-ID as an instant', () => {
  const series = `UID:u | DTSTART;${PARIS}:20270701T100000 | DURATION:PT5M | RDATE:20270701T083000Z`;
  const change = `UID:u | RECURRENCE-ID;RANGE=THISANDFUTURE;${PARIS}:20270701T100000 | DTSTART;${PARIS}:20270701T150000 | DURATION:PT5M`;
  expect(starts([series, change])).toEqual(['2027-07-01 13:00', '2027-07-01 13:30']);
});

test("an RDATE in UTC lasts its days on the series' clocks", () => {
  const source = calendar(event(`DTSTART;${PARIS}:20270301T120000 | DURATION:P1D | RDATE:20270327T110000Z`));
  expect(imported(source).runs).toEqual(['2027-03-01 11:00 1440', '2027-03-27 11:00 1380']);
});

test('a series that starts at a skipped time keeps its length', () => {
  const source = event(`DTSTART;${PARIS}:20270328T023000 | DTEND;${PARIS}:20270328T030000 | RRULE:FREQ=DAILY;COUNT=2`);
  expect(imported(calendar(source)).runs).toEqual(['2027-03-28 01:30 30', '2027-03-29 00:30 30']);
});

test.each([
  ['America/New_York', '20270303T000000Z'],
  ['Europe/Paris', '20270302T230000Z'],
  ['Europe/Paris', '20270303T235959Z'],
  ['America/New_York', '20270304T045959Z'],
])('whole days in %s until %s end on the third', (zone, until) => {
  expect(starts([`DTSTART;VALUE=DATE:20270301 | RRULE:FREQ=DAILY;UNTIL=${until}`], { zone })).toHaveLength(3);
});
