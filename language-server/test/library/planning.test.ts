import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { plan, Scheduler } from '../../src/library/index.js';
import { ROOT, USER_ENV } from '../support/command-line.js';

const steps = [{ run: 2 }];

test('plans new tasks, and with replan the present ones too', () => {
  const scheduler = new Scheduler();
  scheduler.load(['gone', 'a'].map((name, n) => ({ name, at: 5 * n, due: 4, steps })));
  scheduler.remove('gone');
  expect(scheduler.plan([{ name: 'b', due: 2, steps }])).toEqual({
    status: 'optimal',
    starts: new Map([['b', 0]]),
    parts: new Map([['b', [0]]]),
    with: new Map([['b', []]]),
    moves: [],
    delay: 3,
    makespan: 7,
    lowerBound: 3,
  });
  expect(scheduler.plan([], { replan: true })).toMatchObject({ delay: 0, makespan: 4 });
  expect(scheduler.advance(4)).toEqual(['b', 'a']);
});

test('a failure names the tasks, and changes nothing', () => {
  const scheduler = new Scheduler();
  expect(scheduler.plan(['a', 'b'].map((name) => ({ name, deadline: 3, steps })))).toEqual({
    status: 'infeasible',
    unplaced: ['a', 'b'],
  });
  expect(scheduler.size).toBe(0);
});

test('the built package plans on worker threads, round closed periods of both kinds', () => {
  const script = `
    import { plan } from 'polytask';
    import { readSchedule } from 'polytask/text';
    let workers = 0;
    process.on('worker', () => workers++);
    const pending = ['a', 'b'].map((name) => ({ name, steps: [{ run: 2 }] }));
    const given = await plan({ closed: [{ from: 3, to: 5, every: 5 }], pending });
    const read = await plan(readSchedule('origin 2027-05-03 11:30 closed 12:00 to 13:00 daily task a { run 1h }'));
    console.log(given.status, given.makespan, read.makespan, workers > 0);`;
  const options = { cwd: ROOT, env: USER_ENV, encoding: 'utf8' };
  expect(execFileSync('node', ['--input-type=module', '--eval', script], options)).toBe('optimal 7 150 true\n');
});

test('a task that fits only before a recurring closure sets in is planned there', () => {
  const closed = [{ from: 3, to: 5, every: 4 }];
  const task = (name, run, terms) => ({ name, steps: [{ run }], ...terms });
  expect(new Scheduler({ closed }).plan([task('a', 1, { due: 1 }), task('b', 3)])).toMatchObject({
    status: 'optimal',
    starts: new Map(Object.entries({ a: 5, b: 0 })),
  });
  expect(new Scheduler({ closed }).plan([task('a', 3), task('b', 3)]).status).toBe('infeasible');
  const later = [{ from: 7, to: 9, every: 4 }];
  expect(new Scheduler({ closed: later }).plan([task('a', 3, { release: 1, due: 4 }), task('b', 4)])).toMatchObject({
    starts: new Map(Object.entries({ a: 4, b: 0 })),
  });
});

test('a new task that is blocked goes where it fits, and is blocked from then on', () => {
  const scheduler = new Scheduler();
  scheduler.load([{ name: 'a', at: 0, blocked: true, steps: [{ run: 5 }] }]);
  const task = { name: 'n', blocked: true, steps: [{ run: 1 }] };
  for (const algorithm of ['best', 'ia1', 'ia2']) expect(scheduler.preview(task, { algorithm }).start).toBe(5);
  expect(scheduler.plan([task]).starts).toEqual(new Map([['n', 5]]));
  expect(scheduler.insert({ name: 'u', deadline: 6, steps: [{ run: 1 }] }).status).toBe('infeasible');
});

test('a task outside its window is not loaded, unless a replan will move it', async () => {
  const late = { name: 'a', at: 5, deadline: 6, steps };
  expect(() => new Scheduler().load([late])).toThrow('a ends at 7, after its deadline, 6.');
  expect(() => new Scheduler().load([{ name: 'a', at: 0, release: 1, steps }])).toThrow('before its release, 1.');
  await expect(plan({ placed: [late], pending: [] })).rejects.toThrow('after its deadline');
  expect((await plan({ placed: [late], pending: [] }, { replan: true })).starts).toEqual(new Map([['a', 0]]));
});
