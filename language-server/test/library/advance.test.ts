import { expect, test } from 'vitest';
import { Scheduler } from '../../src/library/index.js';
import { Random } from '../support/random.js';

const resources = [
  { name: 'me' },
  { name: 'washer', cleanup: 3 },
  { name: 'pool', capacity: 2, cleanup: 1 },
  { name: 'either', members: ['me', 'washer'] },
];
const steps = [{ run: 2, on: 'me' }];

function loaded(tasks, now = 0) {
  const scheduler = new Scheduler({ resources, now });
  scheduler.load(tasks);
  return scheduler;
}

const linked = (link) =>
  loaded([
    { name: 'mix', at: 0, steps },
    { name: 'plate', at: 6, steps, after: [{ task: 'mix', ...link }] },
  ]);

test('a task stays until its cleanup is over', () => {
  const wash = [{ run: 2, on: 'washer' }];
  const scheduler = loaded([{ name: 'a', at: 0, steps: wash }]);
  expect(scheduler.advance(4)).toEqual([]);
  expect(scheduler.preview({ name: 'b', steps: wash }).start).toBe(5);
  expect(scheduler.advance(5)).toEqual(['a']);
});

test('a link holds after the task that it follows has ended, until the follower starts', () => {
  const scheduler = linked({ max: 5 });
  expect(scheduler.advance(6)).toEqual([]);
  expect(scheduler.maxPostponements().get('plate')).toBe(1);
  expect(scheduler.insert({ name: 'urgent', steps, deadline: 8 }).status).toBe('infeasible');
  expect(scheduler.advance(7)).toEqual(['mix']);
  expect(scheduler.tasks()).toEqual([{ name: 'plate', at: 6, steps }]);
});

test('a link with no most holds a task only until its least has passed', () => {
  const scheduler = linked({ min: 3 });
  expect([scheduler.advance(4), scheduler.advance(5)]).toEqual([[], ['mix']]);
});

test('a link of a task that has ended still bounds the end of the one that it follows', () => {
  const long = [...steps, { idle: 4, max: Infinity }, ...steps];
  const scheduler = loaded([
    { name: 'long', at: 0, steps: long },
    { name: 'within', at: 2, steps, after: [{ task: 'long', min: -7 }] },
  ]);
  expect(scheduler.advance(5)).toEqual([]);
  expect(scheduler.maxPostponements().get('long')).toBe(1);
  expect(scheduler.advance(7)).toEqual(['within']);
});

test('removing a task lifts its links, and its id brings none to the next', () => {
  const scheduler = linked({ max: 5 });
  scheduler.remove('mix');
  scheduler.load([{ name: 'other', at: 0, blocked: true, steps }]);
  expect(scheduler.maxPostponements().get('plate')).toBe(Infinity);
});

test('removing a follower lets go of the task that it held', () => {
  const scheduler = linked({ max: 5 });
  scheduler.advance(3);
  scheduler.remove('plate');
  expect(scheduler.advance(3)).toEqual(['mix']);
});

test('a task that was dropped can be loaded again, for a new one to follow', () => {
  const mix = { name: 'mix', at: 0, steps };
  const scheduler = loaded([mix]);
  scheduler.advance(3);
  const plate = { name: 'plate', steps, after: [{ task: 'mix', min: 4 }] };
  expect(() => scheduler.insert(plate)).toThrow('if mix was dropped, load it again');
  scheduler.load([mix]);
  expect(scheduler.insert(plate).start).toBe(6);
});

function randomTask(random, name, now, others) {
  const pick = (items) => items[random.int(0, items.length - 1)];
  const run = () => ({ run: random.int(1, 3), on: pick(resources).name });
  const wait = { idle: 3, max: pick([3, 6, Infinity]), ...(random.chance(0.3) && { on: 'pool' }) };
  const link = () => [{ task: pick(others).name, min: random.int(-6, 3), max: pick([8, 20, Infinity]) }];
  const links = others.length > 0 && random.chance(0.6) && { [pick(['after', 'after', 'before'])]: link() };
  return {
    name,
    steps: random.chance(0.5) ? [run()] : [run(), wait, run()],
    due: now + 8,
    deadline: now + 30,
    ...links,
  };
}

test('what is dropped changes no outcome, and what is kept loads again from JSON', () => {
  const random = new Random(1);
  const live = loaded([]);
  /** Every task that was ever placed, with every link. */
  const history = new Map();
  let [largest, moved] = [0, 0];
  for (let n = 0; n < 200; n++) {
    live.advance(live.now + random.int(0, 6));
    const present = JSON.parse(JSON.stringify(live.tasks()));
    const task = randomTask(random, `t${n}`, live.now, present);
    const schedulers = [loaded(present, live.now), loaded(history.values(), live.now), live];
    const outcomes = schedulers.map((scheduler) => scheduler.insert(task, { timeLimit: Infinity }));
    const [reloaded, remembering, outcome] = outcomes.map(({ status, addedDelay }) => ({ status, addedDelay }));
    expect([reloaded, remembering]).toEqual([outcome, outcome]);
    const links = new Map(schedulers[1].tasks().map(({ name, after }) => [name, after]));
    for (const each of live.tasks()) history.set(each.name, { ...each, after: links.get(each.name) });
    largest = Math.max(largest, live.size);
    moved += outcomes[2].moves?.length ?? 0;
  }
  expect(moved).toBeGreaterThan(10);
  expect(largest).toBeLessThan(20);
  live.advance(live.now + 40);
  expect([live.size, live.delay]).toEqual([0, 0]);
});
