import ICAL from 'ical.js';
import { expect, test } from 'vitest';
import { writeCalendar } from '../../../src/exchange/icalendar/write.js';
import { Analysis } from '../../../src/language/analysis.js';
import { quote } from '../../../src/language/syntax/names.js';
import { FLEXIBLE_SCHEDULE } from '../../support/exchange.js';
import { imported } from './calendars.js';

const ORIGIN = 'unit min origin 2027-03-28 00:00 "Europe/Paris"\n';
const PLATE = `${ORIGIN}resource "reader, 2" task plate at 01:30 { run 10 "load" idle 50 run 5 on "reader, 2" }`;

function exported(schedule, options = {}) {
  const { text, notes } = writeCalendar(new Analysis(schedule), { name: 'day', ...options });
  const events = new ICAL.Component(ICAL.parse(text)).getAllSubcomponents('vevent');
  return { text, notes, all: (name) => events.map((event) => event.getFirstPropertyValue(name)?.toString()) };
}

test('each run is an event', () => {
  const { all, notes } = exported(`${PLATE} task urgent { run 1 }`);
  expect(all('summary')).toEqual(['plate: load', 'plate: run 2 of 2']);
  expect(all('dtstart')).toEqual(['2027-03-28T00:30:00Z', '2027-03-28T01:30:00Z']);
  expect(all('dtend')).toEqual(['2027-03-28T00:40:00Z', '2027-03-28T01:35:00Z']);
  expect(all('resources')).toEqual([undefined, 'reader, 2']);
  expect(notes).toEqual(["Left out, pending: 'urgent'."]);
});

test('a run has the time that its waits give it, and all its resources', () => {
  const { all, notes, text } = exported(FLEXIBLE_SCHEDULE.replace('task course', 'task course at 80 then 1320'), {
    origin: '2027-03-01 08:00Z',
  });
  expect(all('dtstart').map((time) => time.slice(8, 16))).toEqual([
    '01T08:00',
    '01T08:10',
    '01T08:52',
    '01T09:20',
    '01T09:20',
    '02T06:00',
  ]);
  expect(all('location')).toEqual(['me', 'me', 'me and washer', 'me', 'linac-2', 'linac-2']);
  expect(text).toContain('RESOURCES:me,washer\r\n');
  expect(all('description').slice(0, 4)).toEqual([
    undefined,
    'Then wait 37 min (30 min to 45 min) on 2 of incubator: incubate',
    'Then wait 18 min (15 min or more)',
    undefined,
  ]);
  expect(notes).toEqual([expect.stringMatching(/wait that holds a resource.*'plate-1'/)]);
});

test('pools and counts come back from a calendar', () => {
  const tasks = 'task a at 0 { run 30 on "x and y" and 2 of chair } task b at 10 { run 30 on chair }';
  const { text } = imported(exported(`${ORIGIN}resource "x and y" resource chair capacity 3 ${tasks}`).text);
  expect(text).toContain('resource chair capacity 3');
  expect(text.match(/\{.*\}/g)).toEqual(['{ run 30min on "x and y" and 2 of chair }', '{ run 30min on chair }']);
});

test('an event that comes back into a clash takes each unit as it comes free', () => {
  const tasks =
    'task a at 0 { run 20 on me } task b at 0 { run 30 on 2 of chair } task c at 10 { run 30 on me and 2 of chair }';
  const { text } = imported(exported(`${ORIGIN}resource me resource chair capacity 3 ${tasks}`).text);
  expect(text).toContain(
    '00:10 blocked { run 10min on chair run 10min on me and chair run 10min on me and 2 of chair }',
  );
});

test('a UID survives a move and new neighbours, and differs between runs, tasks and schedules', () => {
  const uids = exported(PLATE).all('uid');
  const [other, ...moved] = exported(
    PLATE.replace('task plate at 01:30', 'task b at 0 { run 1 } task plate at 09:00'),
  ).all('uid');
  expect(moved).toEqual(uids);
  expect(new Set([other, ...uids, ...exported(PLATE, { name: 'night' }).all('uid')]).size).toBe(5);
});

test("next week's schedule has other UIDs, whether the file or --origin dates it", () => {
  const uid = (schedule, options) => exported(`${schedule} task p1 at 0 { run 1 }`, options).all('uid')[0];
  const thisWeek = uid(ORIGIN);
  expect(uid('unit min', { origin: '2027-03-27 23:00Z' })).toBe(thisWeek);
  expect(uid(ORIGIN.replace('03-28', '04-04'))).not.toBe(thisWeek);
  expect(uid('unit min', { origin: '2027-04-04 00:00', zone: 'Europe/Paris' })).not.toBe(thisWeek);
});

test('each export outranks the one before, also when a task moves earlier or back', () => {
  const exports = ['09:00', '08:00', '09:00'].map((time, index) =>
    exported(`${ORIGIN}task a at ${time} { run 5 }`, { exportedAt: Date.UTC(2027, 0, 1, 0, 0, index) }),
  );
  const each = (name) => exports.map(({ all }) => all(name)[0]);
  expect(each('sequence')).toEqual(['220924800', '220924801', '220924802']);
  expect(each('dtstamp')).toEqual(['2027-01-01T00:00:00Z', '2027-01-01T00:00:01Z', '2027-01-01T00:00:02Z']);
  expect(each('last-modified')).toEqual(each('dtstamp'));
  expect(imported(exports[1].text + exports[0].text).runs).toEqual(['2027-03-28 06:00 5']);
});

test('an export is stamped with the present, unless told otherwise', () => {
  const before = Date.now() - 1000;
  const stamp = Date.parse(exported(PLATE).all('dtstamp')[0]);
  expect(stamp).toBeGreaterThan(before);
  expect(stamp).toBeLessThanOrEqual(Date.now());
});

test('text stays text, in lines of at most 75 bytes', () => {
  const name = `a;b,c\\n\nEND:VEVENT\n${'x'.repeat(200)}${'é試🧪'.repeat(40)}`;
  const { text, all } = exported(`${ORIGIN}task ${quote(name)} at 0 { run 1 }`);
  expect(all('summary')).toEqual([name]);
  for (const line of text.split('\r\n')) {
    expect(Buffer.byteLength(line)).toBeLessThanOrEqual(75);
    expect(line).not.toMatch(/[\p{Cs}\p{Cc}]/u);
  }
});

test('times finer than a second are widened, with a note', () => {
  const { all, notes } = exported('task a at -1500ms { run 10us }', { origin: '1970-01-01 00:00Z' });
  expect([all('dtstart'), all('dtend')]).toEqual([['1969-12-31T23:59:58Z'], ['1969-12-31T23:59:59Z']]);
  expect(notes).toEqual([expect.stringMatching(/whole seconds.*'a'/)]);
});

test('a schedule without an origin needs --origin', () => {
  const schedule = 'unit h task a at 1 { run 1 }';
  expect(() => exported(schedule)).toThrow(
    expect.objectContaining({ option: 'origin', message: expect.stringContaining('--origin') }),
  );
  expect(exported(schedule, { origin: '2027-07-01 08:00', zone: 'Asia/Tokyo' }).all('dtstart')).toEqual([
    '2027-07-01T00:00:00Z',
  ]);
});

test.each([
  ['task a at 1 { run 1 }', /no unit/],
  [`${ORIGIN}task a { run 1 }`, /No task is placed/],
  [`${ORIGIN}task a at 9000000d { run 1 }`, /'a' lies outside the years/],
])('%s is refused', (schedule, message) => expect(() => exported(schedule)).toThrow(message));

test('an export comes back with its zone and resources', () => {
  expect(imported(exported(`${PLATE} task b at 03:30 { run 5 }`).text).text).toContain(`\
origin 2027-03-28 00:00 "Europe/Paris"
resource "reader, 2"

task "plate: load" at 2027-03-28 01:30 blocked { run 10min }
task "plate: run 2 of 2" at 2027-03-28 03:30 blocked { run 5min on "reader, 2" }
task b at 2027-03-28 03:30 blocked { run 5min }
`);
});

test('a run that has ended has its real end, and the next follows from it', () => {
  const { all } = exported(`now 01:45 ${PLATE.replace('at 01:30', 'at 01:30 ended 1 at 01:44')}`);
  expect(all('dtend')).toEqual(['2027-03-28T00:44:00Z', '2027-03-28T01:39:00Z']);
});
