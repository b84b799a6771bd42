import { expect, test } from 'vitest';
import { MOST_VIOLATIONS } from '../../../src/features/violations/violations.js';
import { errors, problems } from '../../support/editor.js';

const DAY = 'unit min origin 2027-05-03 09:00\n';
const plate = (then, range = '30 to 45') =>
  `${DAY}task a at 09:00 then ${then} { run 5 idle ${range} "incubate" run 5 }`;

test.each(['09:35', '09:50'])('a wait may end at either bound: %s', (then) => expect(errors(plate(then))).toEqual([]));

test.each([
  [
    plate('09:55'),
    'wait-too-long',
    '"incubate" of a lasts 50 min (09:05 to 09:55), which is 5 min too long. It must last 30 min to 45 min, and so end between 09:35 and 09:50.',
  ],
  [
    plate('09:33', '30 or more'),
    'wait-too-short',
    '"incubate" of a lasts 28 min (09:05 to 09:33), which is 2 min too short. It must last 30 min or more, and so end at 09:35 or later.',
  ],
  [
    'task a at 4 then 2 { run 1 idle 0 to 3 run 1 }',
    'wait-too-short',
    'The wait of a ends at 2, before it starts, at 5. It must last 0 to 3, and so end between 5 and 8.',
  ],
])('%s is %s', (text, code, message) => expect(errors(text)).toMatchObject([{ code, message }]));

test('a wait is told on its own `then`, counted after repeat, and points to its step', () => {
  const text = 'template t { run 1 idle 2 repeat 2 { run 1\nidle 1 to 2 } run 1 }\ntask a at 0 then 5 then 9 uses t';
  const [error, ...others] = errors(text);
  expect(others).toEqual([]);
  expect(error).toMatchObject({ text: 'then 9', message: expect.stringMatching(/^wait 3 of a lasts 3 /) });
  expect(error.relatedInformation[0].location.range.start).toEqual({ line: 1, character: 0 });
});

test.each([
  [
    '09:40',
    'after mix by 0 to 20',
    'b starts at 09:40, which is 10 min too late: mix ends at 09:10, and the link asks for 0 min to 20 min after that. It must start between 09:10 and 09:30.',
  ],
  [
    '09:12',
    'after mix by 5',
    'b starts at 09:12, which is 3 min too soon: mix ends at 09:10, and the link asks for exactly 5 min after that. It must start at 09:15.',
  ],
])('a start at %s breaks `%s`', (at, link, message) => {
  const text = `${DAY}task mix at 09:00 { run 10 } task b at ${at} after mix ${link} { run 1 }`;
  expect(errors(text)).toMatchObject([{ code: 'link-broken', text: link, message }]);
});

test('a link is judged once both tasks are placed', () =>
  expect(errors('task a { run 1 } task b at 0 after a { run 1 }')).toEqual([]));

test('broken waits are capped, and hide no broken link', () => {
  const tasks = Array.from({ length: 600 }, (_, n) => `task t${n} at ${10 * n} then ${10 * n + 5} uses t`);
  const text = `template t { run 1 idle 1 to 2 run 1 }\n${tasks.join('\n')}\ntask z at -5 after t0 { run 1 }`;
  const codes = problems(text).map(({ code }) => code);
  expect(codes).toEqual([
    ...Array(MOST_VIOLATIONS + 1)
      .fill('wait-too-long')
      .with(-1, 'too-many'),
    'link-broken',
  ]);
});
