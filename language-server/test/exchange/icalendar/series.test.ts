import { expect, test } from 'vitest';
import { calendar, event, imported } from './calendars.js';

const BERLIN = 'TZID=Europe/Berlin';
const SERIES = `UID:u | DTSTART;${BERLIN}:20270614T100000 | DURATION:PT1H | RRULE:FREQ=DAILY;COUNT=3`;
const ID = `RECURRENCE-ID;${BERLIN}:20270615T100000`;
const MOVED = `UID:u | DTSTART;${BERLIN}:20270615T140000 | DURATION:PT1H`;

test.each([
  [
    'is deleted by a later EXDATE',
    [`${SERIES} | SEQUENCE:2 | EXDATE:20270615T080000Z`, `${MOVED} | ${ID} | SEQUENCE:1`],
    '14 08, 16 08',
    /later deleted/,
  ],
  [
    'is deleted by a later date',
    [`${MOVED} | ${ID}`, `${SERIES} | SEQUENCE:1 | EXDATE;VALUE=DATE:20270615`],
    '14 08, 16 08',
    /later deleted/,
  ],
  [
    'is deleted when its series is cut short',
    [`${SERIES.replace('COUNT=3', 'COUNT=1')} | SEQUENCE:1`, `${MOVED} | ${ID}`],
    '14 08',
    /later deleted/,
  ],
  [
    'is deleted by a later UNTIL',
    [`${SERIES.replace('COUNT=3', 'UNTIL=20270615T075959Z')} | SEQUENCE:1`, `${MOVED} | ${ID}`],
    '14 08',
    /later deleted/,
  ],
  [
    'is deleted with its series',
    [`${SERIES} | SEQUENCE:1 | STATUS:CANCELLED`, `${MOVED} | ${ID}`],
    '',
    /later deleted/,
  ],
  [
    'outlives another change to its series',
    [`${SERIES} | SEQUENCE:5`, `${MOVED} | ${ID}`],
    '14 08, 15 12, 16 08',
    /^Events[^\n]*$/,
  ],
  [
    'stays if EXDATE only makes room for it',
    [`${SERIES} | EXDATE:20270615T080000Z`, `${MOVED} | ${ID}`],
    '14 08, 15 12, 16 08',
    /Kept/,
  ],
  ['stays without its series', [`${MOVED} | ${ID}`], '15 12', /^Events[^\n]*$/],
  [
    'gives way to a later one that names it in another zone',
    [SERIES, `${MOVED} | ${ID}`, `${MOVED.replace('T14', 'T16')} | RECURRENCE-ID:20270615T080000Z | SEQUENCE:1`],
    '14 08, 15 14, 16 08',
    /older version/,
  ],
  [
    'goes on moving the later ones once it is deleted',
    [`${SERIES} | SEQUENCE:2 | EXDATE:20270615T080000Z`, `${MOVED} | ${ID.replace(';', ';RANGE=THISANDFUTURE;')}`],
    '14 08, 16 12',
    /^Events/,
  ],
  [
    'frees its time though faulty, if cancelled',
    [SERIES, `UID:u | ${ID} | STATUS:CANCELLED | DTSTART:x`],
    '14 08, 16 08',
    /blocks no time/,
  ],
])('a changed occurrence %s', (_, events, hours, note) => {
  const { runs, notes } = imported(calendar(...events.map(event)));
  expect(runs.map((run) => run.slice(8, 13)).join(', ')).toBe(hours);
  expect(notes).toMatch(note);
});
