import { expect, test } from 'vitest';
import { polytask } from '../support/command-line.js';
import { manyPending } from '../support/endless.js';

const TEXT = 'task a at 5 due 2 { run 2 }\ntask b due 3 weight 0.5 { run 1 idle 1 run 2 }\n';

test('places the pending tasks round the placed ones', () => {
  expect(polytask(['plan', '-'], TEXT)).toMatchObject({
    code: 0,
    stdout: TEXT.replace('task b', 'task b at 0'),
    stderr: 'The plan has delay 5.5, makespan 7. It is optimal.\n',
  });
});

test('--replan brings tasks forward, and mends overlaps', () => {
  expect(polytask(['plan', '-', '--replan', '--json'], TEXT.replace('task b', 'task b at 5')).json()).toMatchObject({
    status: 'optimal',
    starts: { a: 0, b: 2 },
    delay: 1.5,
    lowerBound: 1.5,
    makespan: 6,
  });
});

test('overlaps that a plan cannot mend are told, and worked round', () => {
  const text = 'task a at 0 blocked { run 2 } task b at 1 blocked { run 2 } task c { run 1 }';
  expect(polytask(['plan', '-', '--replan'], text)).toMatchObject({
    code: 0,
    stdout: text.replace('task c', 'task c at 3'),
    stderr: expect.stringContaining('[overlap]'),
  });
});

const patients = (count) =>
  Array.from({ length: count }, (_, n) => `task p${n} at ${30 * n} due ${30 * n + 600} { run 15 }\n`).join('');

test.each([8, 150])('a replan of %i tasks that can gain nothing leaves the file as it is', (count) => {
  const text = `${patients(count)}task last at 9000 blocked { run 1 }`;
  expect(polytask(['plan', '-', '--replan'], text).stdout).toBe(text);
});

test.each([8, 150])('of %i patients, the fewest make way for an urgent one', (count) => {
  const text = `${patients(count)}task urgent release 65 deadline 100 { run 35 }`;
  const found = polytask(['plan', '-', '--objective', 'moves', '--work', '20', '--json'], text).json();
  expect(found.delay).toBe(0);
  expect(Object.keys(found.moved)).toEqual(['p2', 'p3']);
});

test('a seed and an amount of work give the same file, with a bound', () => {
  const run = () => polytask(['plan', '-', '--objective', 'makespan', '--work', '3', '--seed', '7'], manyPending(40));
  const first = run();
  expect(first.stderr).toContain('no plan has a makespan below');
  expect(run().stdout).toBe(first.stdout);
  expect(polytask(['check', '-'], first.stdout).code).toBe(0);
});

test('a time limit of zero still gives a plan', () =>
  expect(polytask(['plan', '-', '--time-limit', '0', '--json'], manyPending(40)).json().status).toBe('feasible'));

test('names the tasks that cannot be placed, and why', () => {
  const run = polytask(
    ['plan', '-', '--json'],
    'task a deadline 3 { run 2 } task b deadline 3 { run 2 } task c { run 1 }',
  );
  const reason = 'a and b cannot all meet their deadlines.';
  expect(run.code).toBe(1);
  expect(run.json()).toMatchObject({
    status: 'infeasible',
    starts: {},
    unplaced: ['a', 'b'].map((name) => ({ name, reason })),
  });
});

test('an empty file has nothing to plan', () =>
  expect(polytask(['plan', '-', '--json'], '').json()).toMatchObject({ status: 'optimal', starts: {}, makespan: 0 }));
