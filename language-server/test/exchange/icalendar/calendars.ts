import { expect } from 'vitest';
import { readCalendar } from '../../../src/exchange/icalendar/read.js';
import { Analysis } from '../../../src/language/analysis.js';
import { overlaps } from '../../../src/scheduling/occupancy/overlaps.js';

/** An event whose lines are parted by ` | `. */
export function event(lines) {
  return `BEGIN:VEVENT\r\n${lines.split(' | ').join('\r\n')}\r\nEND:VEVENT`;
}

export function calendar(...parts) {
  return ['BEGIN:VCALENDAR', ...parts, 'END:VCALENDAR', ''].join('\r\n');
}

/** Imports a calendar, and checks that the schedule has no errors. Each of `runs` is a start in UTC, and minutes. */
export function imported(source, options = {}) {
  const { text, notes } = readCalendar(source, options);
  const { model, schedule } = new Analysis(text);
  expect(model.flaws).toEqual([]);
  expect([...overlaps(schedule)]).toEqual([]);
  expect(model.entries.filter(({ task }) => !task.blocked)).toEqual([]);
  const runs = model.entries.map(({ id, task }) => {
    const start = model.scale.clock.origin + model.scale.nanoseconds(model.placements[id].starts[0]).numerator;
    const time = new Date(Number(start / 1_000_000n)).toISOString().replace('T', ' ');
    return `${time.replace(/(:00)?\.000Z/, '')} ${model.scale.amount(task.length)}`;
  });
  return { text, runs, notes: notes.join('\n'), names: model.entries.map(({ name }) => name) };
}

/** As Outlook defines a zone. */
export const PACIFIC = `BEGIN:VTIMEZONE
TZID:(UTC-08:00) Pacific Time (US\\, Canada)
BEGIN:STANDARD
DTSTART:16010101T020000
TZOFFSETFROM:-0700
TZOFFSETTO:-0800
RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=1SU;BYMONTH=11
END:STANDARD
BEGIN:DAYLIGHT
DTSTART:16010101T020000
TZOFFSETFROM:-0800
TZOFFSETTO:-0700
RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=2SU;BYMONTH=3
END:DAYLIGHT
END:VTIMEZONE`;

export const IN_PACIFIC = 'TZID="(UTC-08:00) Pacific Time (US, Canada)"';
