import { expect, test } from 'vitest';
import { setNow } from '../../../src/features/day/set-now.js';
import { ValueError } from '../../../src/language/value-error.js';
import { record } from './record.js';

const ORIGIN = 'origin 2027-03-02 08:00 "Europe/Paris"';
const DAY = `${ORIGIN}\nnow 08:50 // by hand\ntask a at 09:00 { run 10min }\n`;

test("the clock is read in the file's zone, to the minute, and comes first on the schedule's day", async () => {
  const { text, told, asked } = await record(setNow, DAY, ['The clock'], '2027-03-02T08:07:41Z');
  expect(asked[0].labels).toEqual(['The clock: 09:07', '09:10']);
  expect([text, told]).toEqual([DAY.replace('08:50', '09:07'), 'Now is 09:07.']);
});

test('on another day the clock comes last', async () =>
  expect((await record(setNow, DAY, ['09:10'])).asked[0].labels.at(-1)).toMatch(/^The clock: 2040/));

test.each([
  [DAY, '9:30', DAY.replace('08:50', '09:30')],
  [DAY, '08:10', DAY.replace('08:50', '08:10')],
  [DAY, '+1h', DAY.replace('08:50', '09:50')],
  [DAY, '08:50', DAY],
  [`${ORIGIN}\nnow 2027-03-04 08:00`, '09:15', `${ORIGIN}\nnow 2027-03-04 09:15`],
  [`${ORIGIN} // Paris\r\ntask a { run 1h }`, '09:15', `${ORIGIN} // Paris\r\nnow 09:15\r\ntask a { run 1h }`],
  ['task a at 0 { run 2 }', '1.5', 'now 1.5\ntask a at 0 { run 2 }'],
  ['unit min now 10', '+5', 'unit min now 15'],
])('in %j, typing %s', async (before, type, after) =>
  expect((await record(setNow, before, [{ type }])).text).toBe(after),
);

test.each([
  [DAY, 'soon'],
  [DAY, '25:99'],
  [DAY, '09:00 task x { run 1 }'],
  ['task a { run 1 }', '09:00'],
  ['task a { run 1 }', '5min'],
])('in %j, %s is refused with a reason', (before, type) =>
  expect(record(setNow, before, [{ type }])).rejects.toBeInstanceOf(ValueError),
);
