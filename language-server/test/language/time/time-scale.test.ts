import { expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { errors } from '../../support/editor.js';

const PARIS = 'unit min origin 2027-03-27 08:00 "Europe/Paris"';

/** The start, in the file's unit. */
function startOf(head, written) {
  const { model } = new Analysis(`${head}\ntask a at ${written} { run 1s }`);
  expect(model.flaws).toEqual([]);
  return `${model.scale.amount(model.placements[0].starts[0])}`;
}

test.each([
  ['1h30min', '90'],
  ['1 h 30 MIN', '90'],
  ['0,5\u00A0hr', '30'],
  ['-1h30m', '-90'],
  ['90 seconds', '1.5'],
  ['09:30', '90'],
  ['9:30 pm', '810'],
  ['12am', '-480'],
  ['24:00', '960'],
  ['08:00:01.5', '0.025'],
  ['2027-03-28', '960'],
  ['2027-03-28 08:00', '1380'],
  ['2027-03-28T06:00Z', '1380'],
  ['2027/3/28 8:00', '1380'],
  ['28/03/2027 08:00', '1380'],
  ['3/28/2027 8:00 AM', '1380'],
  ['28.03.2027 08:00', '1380'],
  ['28 March 2027, 08:00', '1380'],
  ['Mar 28, 2027 08:00', '1380'],
  ['28-Mar-2027 08:00', '1380'],
  ['2027-10-31 02:30+01:00', '313590'],
])('%s is %s', (written, minutes) => expect(startOf(PARIS, written)).toBe(minutes));

test('microseconds are exact across a year', () =>
  expect(startOf('unit us origin 2027-01-01 00:00 "UTC"', '2027-12-31 23:59:59.999999')).toBe('31535999999999'));

test('with no unit stated, values that have one count in seconds', () => expect(startOf('', '2min')).toBe('120'));

test.each([
  ['2027-03-28 02:30', 'does not exist in Europe/Paris: the clocks go forward'],
  ['2027-10-31 02:30', 'Write 2027-10-31 02:30+02:00 for the first, or 2027-10-31 02:30+01:00 for the second.'],
  ['03/04/2027', 'could be 2027-04-03 or 2027-03-04'],
  ['2027-02-30', 'is not a day in the calendar'],
  ['202-03-28', 'is not a date or a time of day'],
  ['25:00', 'goes from 00:00 to 24:00'],
  ['5parsecs', "'parsecs' is not a unit"],
  ['5 parsecs', "'parsecs' is neither a unit nor a keyword"],
  ['1h30', 'Give each number a unit'],
  ['1 2', 'is not a number'],
])('%s is refused', (written, message) =>
  expect(errors(`${PARIS}\ntask a at ${written} { run 1 }`)).toMatchObject([
    { message: expect.stringContaining(message) },
  ]),
);

test.each([
  ['task a at 09:30 { run 1 }', 'the file needs a line such as: unit min origin'],
  ['task a at 5 { run 1min }', "'5' has no unit"],
  [`${PARIS} task a { run 01:30 }`, 'Write a duration'],
  ['unit min origin 2027-03-27 "Paris" task a at 09:30 { run 1 }', "'Paris' is not a time zone"],
])('%s is refused', (text, message) =>
  expect(errors(text)).toMatchObject([{ message: expect.stringContaining(message) }]),
);

test.each([
  ['5', 90, '1.5'],
  ['5', 100, '1min40s'],
  ['0,5 hr', 5400, '1,5 hr'],
  ['1h', 6000, '1h40min'],
  ['1 h 5 min', 90_000, '1 d 1 h'],
  ['09:30', 5430, '09:30:30'],
  ['09:30:15', 3600, '09:00:00'],
  ['09:30', 82_800, '2027-03-28 08:00'],
  ['9:30 AM', 18_000, '1:00 PM'],
  ['2027-03-27T09:30', 3600, '2027-03-27T09:00'],
  ['2027-03-29', 57_600, '2027-03-28'],
  ['27.03.2027 09:30', 82_800, '28.03.2027 08:00'],
  ['27/03/2027 09:30', 601_200, '2027-04-03 08:00'],
  ['09:30', 18_815_400, '2027-10-31 02:30+01:00'],
])('in the notation of %s, %d seconds is %s, which reads back the same', (like, seconds, written) => {
  const { scale } = new Analysis(`${PARIS} task a at ${like} { run 1s }`).model;
  expect(scale.write(seconds, like)).toBe(written);
  expect(startOf(PARIS, written)).toBe(`${scale.amount(seconds)}`);
});
