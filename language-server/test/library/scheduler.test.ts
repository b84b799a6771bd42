import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError, Scheduler } from '../../src/library/index.js';
import { readSchedule } from '../../src/library/text.js';
import { loadExample } from '../support/cases.js';
import { ROOT, USER_ENV } from '../support/command-line.js';
import { Random } from '../support/random.js';

const steps = [{ run: 2 }];

function loaded(...tasks) {
  const scheduler = new Scheduler();
  scheduler.load(tasks);
  return scheduler;
}

test('inserts with the least delay, and says what moved', () => {
  const scheduler = loaded({ name: 'a', at: 0, due: 2, weight: 3, steps });
  const task = { name: 'u', deadline: 2, steps };
  const expected = {
    status: 'optimal',
    start: 0,
    parts: [0],
    with: [],
    moves: [{ name: 'a', from: 0, to: 2, parts: [2], shifts: [2] }],
    addedDelay: 6,
    lowerBound: 6,
  };
  expect(scheduler.preview(task)).toEqual(expected);
  expect(scheduler).toMatchObject({ size: 1, delay: 0 });
  expect(scheduler.insert(task)).toEqual(expected);
  expect([scheduler.startOf('a'), scheduler.delay]).toEqual([2, 6]);
});

test('a task that has started stays, and one that has ended is dropped', () => {
  const scheduler = loaded({ name: 'a', at: 0, steps }, { name: 'b', at: 2, steps });
  expect(scheduler.advance(3)).toEqual(['a']);
  expect(scheduler.insert({ name: 'u', deadline: 5, steps })).toEqual({ status: 'infeasible' });
  expect(scheduler.tasks()).toEqual([{ name: 'b', at: 2, steps }]);
});

test('a postponed task is dropped at its new end', () => {
  const scheduler = loaded({ name: 'a', at: 0, steps });
  scheduler.insert({ name: 'u', steps }, { at: 0 });
  expect([scheduler.advance(3), scheduler.advance(4)]).toEqual([['u'], ['a']]);
});

test('resources do not conflict with each other', () => {
  expect(loaded({ name: 'a', at: 0, steps }).insert({ name: 'u', steps: [{ run: 2, on: 'oven' }] })).toMatchObject({
    start: 0,
  });
});

test.each([
  [{ name: 'a', at: 9, steps }, 'Another task is already named a.'],
  [{ name: 'c', at: 1, steps }, 'c overlaps a at 1.'],
  [{ name: 'c', at: 9.5, steps }, 'The start of c must be a whole number'],
  [{ name: 'c', at: 9, steps: [{ run: 0 }] }, 'A run of c must be a whole number from 1'],
  [{ name: 'c', at: 9, steps: [{ run: 1 }, { idle: 1 }] }, 'The steps of c must start and end with a run.'],
])('a bad load changes nothing: %j', (task, message) => {
  const scheduler = loaded({ name: 'a', at: 0, steps });
  expect(() => scheduler.load([{ name: 'b', at: 4, steps }, task])).toThrow(message);
  expect(scheduler.tasks().map(({ name }) => name)).toEqual(['a']);
});

test('time does not run backwards', () => expect(() => new Scheduler({ now: 5 }).advance(4)).toThrow(InputError));

test('after many insertions and removals it behaves as one loaded afresh', () => {
  const random = new Random(1);
  const live = new Scheduler();
  for (let n = 0; n < 400; n++) {
    live.advance(live.now + random.int(0, 14));
    if (random.chance(0.1)) live.remove(`t${n - 1}`);
    const fresh = new Scheduler({ now: live.now });
    fresh.load(live.tasks());
    const body = [{ run: random.int(1, 4) }, { idle: random.int(0, 20) }, { run: random.int(1, 4) }];
    const task = { name: `t${n}`, due: live.now + 20, deadline: live.now + 60, steps: body };
    const [one, other] = [live, fresh].map((scheduler) => scheduler.insert(task, { timeLimit: Infinity }));
    expect([one.status, one.start, live.delay]).toEqual([other.status, other.start, fresh.delay]);
  }
  expect(live.size).toBeLessThan(20);
});

test("a file read by polytask/text gives the paper's answer", () => {
  const file = readSchedule(loadExample('paper-2'));
  const scheduler = new Scheduler(file);
  scheduler.load(file.placed);
  expect([file.tick, scheduler.maxPostponements().get('t3')]).toEqual([0.1, 70]);
  expect(scheduler.insert(file.pending[0], { algorithm: 'ia2' }).start).toBe(105);
  expect(() => readSchedule('\ntask a {')).toThrow('2:8: This body is never closed.');
});

test('the example runs on the built package, which holds no parser', () => {
  const output = execFileSync('node', ['examples/controller.mjs'], { cwd: ROOT, env: USER_ENV, encoding: 'utf8' });
  expect(output).toContain('track-11 at');
  expect(readFileSync(join(ROOT, 'dist', 'library.mjs'), 'utf8')).not.toMatch(/langium|chevrotain|^import /im);
});

test('closed periods are kept clear, whether given or read from a file', () => {
  const given = new Scheduler({ now: 98, closed: [{ from: 9, to: 12, every: 10 }] });
  expect(given.insert({ name: 'u', steps }).start).toBe(102);
  const file = readSchedule('resource x resource y closed 0 to 5 on y task u { run 1 on y }');
  expect(new Scheduler(file).insert(file.pending[0]).start).toBe(5);
});
