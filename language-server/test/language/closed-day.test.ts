import { expect, test } from 'vitest';
import { format } from '../../src/features/format.js';
import { hover } from '../../src/features/hover.js';
import { Analysis } from '../../src/language/analysis.js';
import { applyEdits } from '../../src/language/edits/edits.js';
import { errors, open } from '../support/editor.js';
import { converted } from '../support/exchange.js';

const file = (zone, closed) =>
  `unit h origin 2027-03-01 00:00 "${zone}" resource oven capacity 2\n${closed}\ntask a { run 1 }`;

function periods(text) {
  const { calendar, scale, flaws } = new Analysis(text).model;
  expect(flaws).toEqual([]);
  return calendar.once.map(({ start, end, units }) => [scale.time(start), `${scale.amount(end - start)}`, units]);
}

test.each([
  ['Europe/Paris', 'closed 2027-12-24', ['2027-12-24 00:00', '24', undefined]],
  ['Europe/Paris', 'closed 31 December 2027 on 1 of oven', ['2027-12-31 00:00', '24', 1]],
  ['Europe/Paris', 'closed 28.03.2027', ['2027-03-28 00:00', '23', undefined]],
  ['Europe/Paris', 'closed 2027-10-31', ['2027-10-31 00:00', '25', undefined]],
  ['America/Santiago', 'closed 2027-09-04', ['2027-09-04 00:00', '24', undefined]],
  ['America/Santiago', 'closed 2027-09-05', ['2027-09-05 01:00', '23', undefined]],
  ['America/Havana', 'closed 2027-11-07', ['2027-11-07 00:00-04:00', '25', undefined]],
])('in %s, %s closes that day, also after a round trip', async (zone, closed, period) => {
  const text = file(zone, closed);
  expect(periods(text)).toEqual([period]);
  expect(periods(applyEdits(text, format(new Analysis(text))))).toEqual([period]);
  for (const kind of ['csv', 'json'])
    expect(periods(converted(converted(text, 'poly', kind).text, kind, 'poly').text)).toEqual([period]);
});

test('a sheet may give the date alone', () =>
  expect(
    periods(converted('task,start,duration,unit,closed\na,2027-03-01 09:00,1,h,2027-12-24', 'csv', 'poly').text),
  ).toEqual([['2027-12-24 00:00', '24', undefined]]));

test('a run on that day is an error, and one at the next midnight is none', () => {
  const codes = (at) => errors(`${file('UTC', 'closed 2027-12-24')} task b at ${at} { run 1 }`).map(({ code }) => code);
  expect(['2027-12-23 23:00', '2027-12-24 23:00', '2027-12-25'].map(codes)).toEqual([[], ['closed'], []]);
});

test('its hover gives both ends', () => {
  const { analysis, position } = open(file('Europe/Paris', 'closed <|>2027-03-28'));
  expect(hover(analysis, position, 'plaintext').contents.value).toBe(
    'Closed · 2027-03-28 00:00 to 2027-03-29 00:00, 23 h long',
  );
});

test.each([
  ['closed 2027-02-30', 'is not a day in the calendar'],
  ['closed 2027-12-24 09:00', 'a date alone, or a start and an end'],
  ['closed 5', 'a date alone, or a start and an end'],
  ['closed 2027-12-24, 2027-12-25', "a 'closed' of its own"],
])('%s is refused', (closed, message) =>
  expect(errors(file('UTC', closed))).toMatchObject([{ message: expect.stringContaining(message) }]),
);
