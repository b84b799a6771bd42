import { expect, test } from 'vitest';
import { Analysis } from '../../src/language/analysis.js';
import { checkMended, complaints, mended, ORIGIN } from '../support/mending.js';

const HEAD = `unit min ${ORIGIN}`;
const task = (clause) => `${HEAD}task a ${clause} { run 1 }`;

test.each([
  ['at 9h', '17:00', '09:00'],
  ['at 9 hours', '17:00', '09:00'],
  ['at 9.30', '08:09:18', '09:30'],
  ['at 9,30', '08:09:18', '09:30'],
  ['at 0930', '23:30', '09:30'],
  ['at 9', '08:09', '09:00'],
  ['due 17h30min', '2027-03-16 01:30', '17:30'],
])('%s counts from the origin, and a hint gives the clock', async (clause, actual, meant) => {
  const message = expect.stringContaining(`which is ${actual} on the clock`);
  expect(complaints(task(clause))).toMatchObject([{ code: 'elapsed-time', severity: 4, message }]);
  const [key] = clause.split(' ');
  await checkMended(task(clause), `Change to ${meant}`, task(`${key} ${meant}`));
  await checkMended(task(clause), `Change to ${actual}`, task(`${key} ${actual}`));
});

test.each([
  task('at 0'),
  task('at 90min'),
  task('at 36h'),
  task('at 9 due 90'),
  task('at 09:00 weight 9'),
  task('release 2027-03-16'),
  'unit min task a at 9h { run 1 }',
  'origin 2027-03-15 task a at 9h { run 1h }',
  `${HEAD}closed 2027-12-24`,
])('%j gets no hint', (text) => expect(complaints(text)).toEqual([]));

test.each([
  [task('deadline 2027-03-16'), '2027-03-16'],
  [task('due 16 March 2027'), '16 March 2027'],
  [`${HEAD}closed 2027-12-24 to 2027-12-26`, '2027-12-26'],
])('%j leaves that day out', async (text, date) => {
  expect(complaints(text)).toMatchObject([{ code: 'start-of-day', severity: 4, text: date }]);
  await checkMended(text, `Change to ${date} 24:00`, text.replace(date, `${date} 24:00`));
  const explicit = await mended(text, `Change to ${date} 00:00`);
  const meaning = ({ model }) => [model.tasks, model.calendar];
  expect(meaning(new Analysis(explicit))).toEqual(meaning(new Analysis(text)));
});

test('where the clocks skip midnight, the end of a day is the next date', async () => {
  const text = 'origin 2027-09-01 "America/Santiago" task a deadline 2027-09-04 { run 1h }';
  expect(await mended(text, 'Change to')).toBe(text.replace('09-04', '09-05'));
});

test('only the first hints of a kind are shown', () => {
  const tasks = Array.from({ length: 30 }, (_, index) => `task t${index} due 9h { run 1 }`);
  expect(complaints(HEAD + tasks.join('\n'))).toHaveLength(20);
});
