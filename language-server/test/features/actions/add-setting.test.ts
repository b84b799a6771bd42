import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { checkMended, complaints } from '../../support/mending.js';

// In Tokyo it is already the 16th.
beforeAll(() => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  vi.useFakeTimers({ now: Date.UTC(2027, 2, 15, 20, 5), toFake: ['Date'] });
});
afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

const origin = (moment) => `origin ${moment} "Asia/Tokyo"\n`;

test.each([
  ['task a at 9am { run 5min }', origin('2027-03-16 08:00')],
  ['task a at 7:30 { run 5min }', origin('2027-03-16 00:00')],
  ['task a due 17:00 { run 5 }', `unit min\n${origin('2027-03-16 08:00')}`],
  ['task a at 2027-06-01 09:00 { run 5min }', origin('2027-06-01 08:00')],
  ['closed 12:00 to 13:00 daily', origin('2027-03-16 08:00')],
  ['closed 2027-12-24', origin('2027-03-16 08:00')],
  ['task a { run 5 idle 1h run 5 }', 'unit min\n'],
])('%s gets its setting', (text, lines) => checkMended(text, 'Add ', lines + text));

test('the origin goes below the heading and the unit', () =>
  checkMended('// Day\nunit h\nnow 9am', 'Add ', `// Day\nunit h\n${origin('2027-03-16 08:00')}now 9am`));

test.each(['task a at 9am { run 5 }', 'task a at 9am { run 5min }'])('the example for %s works', (text) =>
  expect(complaints(`${/such as: (.*)$/.exec(complaints(text)[0].message)[1]} ${text}`)).toEqual([]),
);

test.each([
  ['origin today\n', origin('2027-03-16 08:00')],
  ['origin Today 7:30\n', origin('2027-03-16 07:30')],
  ['origin now\n', origin('2027-03-16 05:05')],
  ['origin friday\n', origin('2027-03-19 08:00')],
  ['origin 09:00\n', origin('2027-03-16 09:00')],
  ['origin tomorrow at 9am "Europe/Paris"', 'origin 2027-03-16 09:00 "Europe/Paris"'],
  ['origin "UTC"', 'origin 2027-03-15 08:00 "UTC"'],
  ['origin today\ntask a at 9am { run 5 }', `unit min\n${origin('2027-03-16 08:00')}task a at 9am { run 5 }`],
])('%j gets a date', (before, after) => checkMended(before, 'Change to 2027', after));
