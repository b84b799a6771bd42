import { expect, test } from 'vitest';
import { converted, refusal } from '../support/exchange.js';

const imported = (text, options) => converted(text, 'csv', 'poly', options).text.trim().split('\n').at(-1);

test('an export keeps the planned length beside the real end', () =>
  expect(converted('now 20 task plate at 0 ended 1 at 9 { run 5 idle 2 run 3 }', 'poly', 'csv').text).toBe(
    'task,start,duration,ended,now,format\nplate,0,5,9,20,polytask 3\nplate,11,3,,20,polytask 3\n',
  ));

test.each(['', 'polytask 2'])('with the format %j, a column headed Ended holds the planned ends', (format) =>
  expect(imported(`task,start,Ended,format\nplate,0,9,${format}`)).toBe('task plate at 0 { run 9 }'),
);

test('any sheet can name a column of real ends, whose times of day take the date of their starts', () =>
  expect(
    imported(
      `task,date,start,duration (min),Done,now
       wash,2027-03-01,09:00,5,,2027-03-03 08:00
       plate,2027-03-02,23:50,5,00:04,`,
      { columns: { ended: 'Done' } },
    ),
  ).toContain('ended 1 at 2027-03-03 00:04'));

test.each([
  ['a,,,5,,9', 2, /needs a start/],
  ['a,,0,5,,9', 2, /no start, so it cannot have ended/],
  ['a,0,,5,,\na,5,,,2,7\na,7,,5,,', 3, /Only a run takes 'ended'/],
  ['a,0,,5,,\na,6,,5,,6', 3, /Run 2 of a starts at 6/],
  ['a,0,,5,,30', 2, /now is 20/],
])('the rows %j are refused at line %d', (rows, line, message) =>
  expect(
    refusal(`task,start,offset,duration,wait,ended,now,format\n${rows.replace(/$/m, ',20,polytask 3')}`, 'csv'),
  ).toMatchObject({ line, message: expect.stringMatching(message) }),
);
