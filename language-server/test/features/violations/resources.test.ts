import { expect, test } from 'vitest';
import { diagnostics } from '../../../src/features/diagnostics.js';
import { CLASH_CODES } from '../../../src/features/violations/violations.js';
import { Analysis } from '../../../src/language/analysis.js';
import { Random } from '../../../src/scheduling/support/random.js';
import { errors } from '../../support/editor.js';

const told = (text) => errors(text).map(({ code, message }) => `${code}: ${message}`);

test('a pool may be full', () =>
  expect(told('resource p capacity 3 task a at 0 { run 5 on 2 of p } task b at 1 { run 5 on p }')).toEqual([]));

test('an overload is told once, on the last to come, and points to the others', () => {
  const [error, ...others] = errors(
    'resource p capacity 2\ntask a at 0 { run 5 on 2 of p }\ntask b at 2 { run 1 idle 4 on p run 1 }',
  );
  expect(others).toEqual([]);
  expect(error).toMatchObject({
    code: 'overload',
    text: 'idle 4 on p',
    message:
      'p is over its capacity from 3 to 5, by 1 unit: 3 are taken, and it has 2. It is held by a (2 units) and b.',
  });
  expect(error.relatedInformation.map(({ location }) => location.range.start.line)).toEqual([1]);
});

test('a crowd is one overload, told at its worst', () => {
  const tasks = Array.from({ length: 2000 }, (_, n) => `task t${n} at ${n} { run 2000 on p }`);
  expect(told(`resource p capacity 8 ${tasks.join('\n')}`)).toEqual([
    expect.stringMatching(/from 8 to 3991, by up to 1,992 units: at 1999, 2,000 are taken, .* t11 and 1988 more\.$/),
  ]);
});

test('closures of part of a pool add up', () => {
  const text = 'resource p capacity 4 closed 2 to 9 on p2 task a at 0 { run 9 on 2 of p }';
  expect(told(text.replace('p2', '2 of p'))).toEqual([]);
  expect(told(text.replace('p2', '2 of p closed 4 to 6 on 1 of p'))).toEqual([
    'overload: p is over its capacity from 4 to 6, by 1 unit: 2 are taken, and only 1 of its 4 is open. It is held by a (2 units).',
  ]);
  expect(told(text.replace('p2', '2 of p closed 4 to 6 on 3 of p'))).toEqual([
    'closed: a (0 to 9) overlaps a closed period on p (4 to 6).',
  ]);
});

test.each([
  [
    'resource w cleanup 2 task a at 0 { run 5 on w } task b at 5.5 { run 1 on w }',
    'b takes w at 5.5, which is 1.5 too soon: the cleanup of 2 after a (0 to 5) lasts until 7.',
  ],
  [
    'resource w cleanup 2 task a at 0 { run 5 on w idle 1 to 9 run 1 on w }',
    'run 2 of a takes w at 6, which is 1 too soon: the cleanup of 2 after run 1 of a (0 to 5) lasts until 7.',
  ],
  [
    'resource w capacity 2 cleanup 2 task a at 0 { run 5 on w } task c at 0 { run 9 on w } task b at 6 { run 3 on w }',
    'b takes w at 6, which is 1 too soon: the cleanup of 2 after a (0 to 5) lasts until 7, and no other unit is free.',
  ],
])('a cleanup is cut short in %s', (text, message) => expect(told(text)).toEqual([`cleanup-cut-short: ${message}`]));

test('an overlap does not count the cleanup', () =>
  expect(told('resource w cleanup 2 task a at 0 { run 5 on w } task b at 4 { run 5 on w }')[0]).toBe(
    'overlap: a (0 to 5) overlaps b (4 to 9) on w by 1.',
  ));

test('a wait that holds a room overlaps a run in it, on the member that was taken', () => {
  const rooms = 'resource r1 resource r2 resource room is r1 or r2';
  const text = `${rooms} task a at 0 with r2 { run 1 idle 9 on room "uptake" run 1 } task b at 3 { run 1 on r2 }`;
  expect(told(text)[0]).toBe('overlap: "uptake" of a (1 to 10) overlaps b (3 to 4) on r2 by 1.');
  expect(told(text.replace('with r2', 'with r1'))).toEqual([]);
});

test.each([
  ['3 to 4', 'the wait of a (1 to 6) overlaps a closed period on w (3 to 4).'],
  ['7 to 20', 'The cleanup of w (6 to 8) after the wait of a overlaps a closed period on w (7 to 20).'],
])('a closure from %s stops a held wait or a cleanup only if it names the resource', (period, message) => {
  const text = 'resource w cleanup 2 task a at 0 { run 1 idle 5 on w run 1 }';
  expect(told(`${text} closed ${period} on w`)).toEqual([`closed: ${message}`]);
  expect(told(`${text} closed ${period}`)).toEqual([]);
});

test('a clash is reported exactly when a count of units, tick by tick, finds one', () => {
  const verdicts = new Set();
  for (let seed = 1; seed <= 500; seed++) {
    const random = new Random(seed);
    const below = (limit) => random.int(0, limit - 1);
    const [capacity, cleanup, from] = [1 + below(3), below(3), below(30)];
    const closed = 1 + below(capacity);
    const taken = Array(60).fill(0);
    const tasks = Array.from({ length: 3 }, (_, n) => {
      const [at, wait, units] = [below(25), 1 + below(5), 1 + below(capacity)];
      for (let time = at + 1; time < at + 1 + wait + cleanup; time++) taken[time] += units;
      return `resource r${n} task t${n} at ${at} { run 1 on r${n} idle ${wait} on ${units} of p run 1 on r${n} }`;
    });
    const head = `resource p capacity ${capacity} cleanup ${cleanup} closed ${from} to ${from + 3} on ${closed} of p`;
    const text = [head, ...tasks].join('\n');
    const clashes = taken.some((units, time) => units > capacity - (time >= from && time < from + 3 ? closed : 0));
    const codes = diagnostics(new Analysis(text)).map(({ code }) => code);
    expect(codes.length > 0, text).toBe(clashes);
    for (const code of codes) verdicts.add(code);
  }
  expect(verdicts).toEqual(new Set(CLASH_CODES));
});
