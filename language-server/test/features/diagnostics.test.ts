import { expect, test } from 'vitest';
import { MOST_VIOLATIONS } from '../../src/features/violations/violations.js';
import { errors, problems } from '../support/editor.js';

test('an overlap is on both runs, with its amount, and each points to the other', () => {
  const [first, second] = problems('task a at 0 { run 1 idle 1 run 2 "read" }\ntask b at 3.5 { run 1 }');
  expect(first).toMatchObject({ code: 'overlap', text: 'run 2 "read"' });
  expect(first.message).toBe('"read" of a (2 to 4) overlaps b (3.5 to 4.5) by 0.5.');
  expect(first.relatedInformation[0].location.range).toEqual(second.range);
  expect(second.relatedInformation[0].location.range).toEqual(first.range);
});

test('runs may touch, and decimals add up exactly', () => {
  expect(problems('task a at 0.1 { run 0.2 }\ntask b at 0.3 deadline 0.6 { run 0.3 }')).toEqual([]);
});

test('a long run overlaps each short one inside it', () => {
  expect(problems('task a at 0 { run 9 }\ntask b at 1 { run 1 }\ntask c at 5 { run 1 }')).toHaveLength(4);
});

test('overlaps are capped, and a note says so', () => {
  const found = problems(Array.from({ length: 200 }, (_, n) => `task t${n} at 0 { run 1 }`).join('\n'));
  expect(found.filter(({ code }) => code === 'overlap')).toHaveLength(2 * MOST_VIOLATIONS);
  expect(found.filter(({ code }) => code === 'too-many')).toHaveLength(1);
});

test.each([
  [
    'task a at 0 deadline 1 { run 3 }',
    'deadline-missed',
    1,
    'deadline 1',
    'a ends at 3, which is 2 after its deadline, 1.',
  ],
  [
    'task a at 0 due 1 weight 1.5 { run 3 }',
    'late',
    2,
    'due 1',
    'a ends at 3, which is 2 after it is due, at 1. That adds 3 to the delay.',
  ],
  ['task a { run 3 }', 'pending', 3, 'a', 'a has no start yet, and waits to be inserted.'],
  ['task a at 0 release 2 { run 3 }', 'before-release', 1, 'at 0', 'a starts at 0, before its release, 2.'],
])('%s is %s', (source, code, severity, text, message) => {
  expect(problems(source)).toMatchObject([{ code, severity, text, message }]);
});

test('infeasible names the blocked tasks and the earliest deadline that works', () => {
  expect(errors('task a at 1 blocked { run 4 }\ntask u deadline 6 { run 2 }')).toMatchObject([
    {
      code: 'infeasible',
      text: 'deadline 6',
      message: 'u cannot end by 6: it always meets a, which is blocked. The earliest deadline that works is 7.',
    },
  ]);
});

test('a window that is too short needs no culprit', () => {
  expect(errors('task u release 5 deadline 6 { run 2 }')[0].message).toContain('it takes 2 and cannot start before 5');
});

test('a task that can move makes nothing infeasible', () => {
  expect(errors('task a at 1 { run 4 }\ntask u deadline 6 { run 2 }')).toEqual([]);
});
