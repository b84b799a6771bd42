import { describe, expect, test } from 'vitest';
import { InputError, plan, Scheduler } from '../../src/library/index.js';

const resources = [
  { name: 'me' },
  { name: 'washer', cleanup: 2 },
  { name: 'incubator', capacity: 3 },
  { name: 'left' },
  { name: 'right' },
  { name: 'reader', members: ['left', 'right'] },
];
const run = (length, on = 'me', more = {}) => ({ run: length, on, ...more });
const task = (name, steps, terms = {}) => ({ name, steps, ...terms });
const stain = [run(2), { idle: 3, max: 8, on: 'incubator' }, run(2)];

function lab(tasks, options = {}) {
  const scheduler = new Scheduler({ resources, ...options });
  scheduler.load(tasks);
  return scheduler;
}

describe('inserting', () => {
  test('stretches the wait of a task under way', () => {
    const scheduler = lab([task('plate', stain, { at: 0 })], { now: 1 });
    expect(scheduler.maxPostponements().get('plate')).toBe(5);
    expect(scheduler.insert(task('urgent', [run(5)], { deadline: 7 }))).toMatchObject({
      status: 'optimal',
      start: 2,
      moves: [{ name: 'plate', from: 0, to: 0, parts: [0, 7], shifts: [0, 2] }],
    });
    expect(scheduler.placementOf('plate')).toEqual({ start: 0, parts: [0, 7], with: [] });
    expect([scheduler.advance(8), scheduler.advance(9)]).toEqual([['urgent'], ['plate']]);
  });

  test('takes the member that is free, unless `with` fixes one', () => {
    const scheduler = lab([task('busy', [run(9, 'reader')], { at: 0, with: ['left'], blocked: true })]);
    const read = task('read', [run(2, 'reader')]);
    expect(scheduler.preview(read)).toMatchObject({ start: 0, with: ['right'] });
    expect(scheduler.preview({ ...read, with: ['left'] })).toMatchObject({ start: 9, with: ['left'] });
  });

  test('waits for all that a step takes, and for closed units', () => {
    const closed = [{ from: 0, to: 6, on: 'incubator', units: 2 }];
    const scheduler = lab([task('wash', [run(2, 'washer')], { at: 0, blocked: true })], { closed });
    const startOf = (step) => scheduler.preview(task('new', [step])).start;
    expect(startOf(run(1, 'incubator'))).toBe(0);
    expect(startOf(run(1, 'incubator', { and: [{ on: 'washer' }] }))).toBe(4);
    expect(startOf(run(1, 'incubator', { units: 2 }))).toBe(6);
  });

  test('a period that is closed on a choice closes every member', () => {
    const scheduler = lab([], { closed: [{ from: 0, to: 4, on: 'reader' }] });
    expect(scheduler.insert(task('read', [run(2, 'reader')])).start).toBe(4);
  });

  test('a task can come before one that is there, which then has the link', () => {
    const scheduler = lab([task('read', [run(2, 'left')], { at: 1 })]);
    const prepare = task('prepare', [run(3)], { before: [{ task: 'read', min: 1 }] });
    const before = scheduler.tasks();
    expect(scheduler.preview(prepare).moves).toMatchObject([{ name: 'read', to: 4 }]);
    expect(scheduler.tasks()).toEqual(before);
    scheduler.insert(prepare);
    expect(scheduler.tasks()).toEqual([
      { ...before[0], at: 4, after: [{ task: 'prepare', min: 1 }] },
      task('prepare', [run(3)], { at: 0 }),
    ]);
  });

  test('a group goes in together, or not at all', () => {
    const scheduler = lab([task('service', [run(4, 'left')], { at: 2, blocked: true })]);
    const group = (terms) => [
      task('mix', [run(2)]),
      task('read', [run(1, 'left')], { after: [{ task: 'mix', max: 0 }], ...terms }),
    ];
    expect(scheduler.insertGroup(group({ deadline: 6 }))).toEqual({ status: 'infeasible' });
    expect(scheduler.previewGroup(group(), { at: 9 }).starts).toEqual(new Map(Object.entries({ mix: 9, read: 11 })));
    expect(scheduler.size).toBe(1);
    expect(scheduler.insertGroup(group()).starts).toEqual(new Map(Object.entries({ mix: 4, read: 6 })));
  });
});

describe('planning', () => {
  test('keeps links, whatever was removed before', () => {
    const scheduler = lab([task('gone', [run(1)], { at: 9 }), task('mix', [run(2)], { at: 0 })]);
    scheduler.remove('gone');
    const planning = scheduler.plan([task('plate', stain, { after: [{ task: 'mix', min: 4 }] })], {
      objective: 'makespan',
    });
    expect(planning).toMatchObject({ status: 'optimal', parts: new Map([['plate', [6, 11]]]), makespan: 13 });
  });

  test('a replan changes members, and mends a link that was broken', async () => {
    const placed = [
      task('a', [run(4, 'reader')], { at: 0, with: ['left'] }),
      task('b', [run(4, 'reader')], { at: 4, with: ['left'] }),
      task('c', [run(1)], { at: 0, after: [{ task: 'a' }] }),
    ];
    await expect(plan({ resources, placed, pending: [] })).rejects.toThrow('c starts -4 after the end of a');
    const planning = await plan({ resources, placed, pending: [] }, { replan: true, objective: 'makespan' });
    expect(planning.makespan).toBe(5);
    expect(planning.with.get('a')).not.toEqual(planning.with.get('b'));
  });
});

describe('bad input changes nothing', () => {
  const present = [task('a', [run(2, 'washer', { and: [{ on: 'incubator', units: 2 }] })], { at: 0 })];
  const closed = [
    { from: 50, to: 60, on: 'incubator' },
    { from: 70, to: 80, on: 'washer' },
  ];

  function refuses(call, message) {
    const scheduler = lab(present, { closed });
    expect(() => call(scheduler)).toThrow(InputError);
    expect(() => call(scheduler)).toThrow(message);
    expect(scheduler.tasks()).toEqual(present);
  }

  test.each([
    [[run(1, 'oven')], {}, 'There is no resource named oven'],
    [
      [run(1, 'incubator', { units: 2, and: [{ on: 'incubator', units: 2 }] })],
      {},
      'takes 4 of incubator, which has only 3.',
    ],
    [[{ run: 1, units: 2 }], {}, 'needs `on` too'],
    [[run(1, 'me', { and: ['washer'] })], {}, 'Each `on` in an `and` of b must be a name'],
    [[run(1, 'me', { and: Array(50).fill({ on: 'left' }) })], {}, 'a step may name at most 50'],
    [[run(1, 'me', { max: 2 })], {}, 'only an idle period can stretch'],
    [[run(1), null, run(1)], {}, 'A step of b must be a run or an idle period.'],
    [[run(1), { idle: 3, max: 2 }, run(1)], {}, 'The max of an idle period of b must be a whole number from 3'],
    [[run(1), { idle: 0, max: 2 }, { idle: 1 }, { idle: 0, max: 2 }, run(1)], {}, 'two waits that stretch'],
    [[run(1, 'reader')], {}, 'must say which member of reader it takes'],
    [[run(1, 'reader')], { with: ['me'] }, 'b is with me, but reader is left or right.'],
    [[run(1)], { with: ['left'] }, 'its steps name no choice for that'],
    [stain, { parts: [11, 16] }, 'must begin with its start, 10, not 11.'],
    [stain, { parts: [10, 15, 20] }, 'b is given 3 parts, but its waits cut it into 2.'],
    [stain, { parts: [10, 21] }, 'b waits 9 before its part 2, but must wait 3 to 8.'],
    [stain, { parts: [10, 20], deadline: 21 }, 'b ends at 22, after its deadline, 21.'],
    [stain, { at: 45, parts: [45, 52] }, 'units of incubator free at 50, beside a closed period.'],
    [[run(1, 'washer')], { at: 3 }, 'b overlaps a at 3. A unit of washer stays taken for 2 after each use.'],
    [[run(1, 'washer')], { at: 68 }, 'b holds washer at 70, in a closed period.'],
    [[run(1, 'washer'), { idle: 1, max: 2 }, run(1, 'washer')], {}, 'b overlaps itself at 12.'],
    [
      [run(1, 'washer'), { idle: 1 }, run(1, 'washer')],
      {},
      'b can never be done: its step 3 needs washer during the cleanup of 2',
    ],
    [[run(1, 'reader', { and: [{ on: 'left' }, { on: 'right' }] })], {}, 'its step 1 takes more of left than its 1.'],
    [[run(1, 'incubator', { units: 2 })], { at: 1 }, 'too few of the 3 units of incubator free at 1, beside a.'],
    [[run(1)], { after: [{ task: 'a', max: 5 }] }, 'b starts 8 after the end of a, but its link asks for 0 to 5.'],
    [[run(1)], { before: [{ task: 'a' }] }, 'a starts -11 after the end of b, but its link asks for 0 or more.'],
    [[run(1)], { after: [{ task: 'z' }] }, 'b has a link to z, but there is no such task.'],
    [[run(1)], { after: 'a' }, 'The `after` of b must be an array, not "a".'],
  ])('load: %j %j', (steps, terms, message) =>
    refuses((scheduler) => scheduler.load([task('b', steps, { at: 10, ...terms })]), message),
  );

  test('links that contradict each other are named', () => {
    const cycle = [task('b', [run(1)], { after: [{ task: 'c' }] }), task('c', [run(1)], { after: [{ task: 'b' }] })];
    const message = /links of (b and c|c and b) contradict/;
    refuses((scheduler) => scheduler.insertGroup(cycle), message);
    refuses((scheduler) => scheduler.plan(cycle), message);
  });

  test('so are those that do so by way of tasks far off', () => {
    const names = ['a', 'b', 'c', 'd'];
    const chain = names.map((name, n) => task(name, [run(1)], { at: n, after: n > 0 ? [{ task: names[n - 1] }] : [] }));
    const closing = task('e', [run(1)], { after: [{ task: 'd' }], before: [{ task: 'a' }] });
    expect(() => lab(chain).insert(closing)).toThrow('contradict each other');
  });

  test('a group must be tied together', () => {
    refuses(
      (scheduler) => scheduler.insertGroup([task('b', stain), task('c', stain)]),
      'No links within the group tie c to b.',
    );
    refuses((scheduler) => scheduler.insertGroup([]), 'A group needs a task.');
  });

  test.each([
    [[{ name: 'a' }, { name: 'a' }], 'Another resource is already named a.'],
    [[{ name: 'a', capacity: 10_001 }], 'The capacity of a must be a whole number from 1 to 10000, not 10001.'],
    [[{ name: 'a', cleanup: -1 }], 'The cleanup of a must be a whole number from 0'],
    [[{ name: 'a', members: [] }], 'The choice a needs a member.'],
    [[{ name: 'a', members: ['a'] }], 'a is a choice, so it cannot be a member of a.'],
    [[{ name: 'a', members: ['z'] }], 'There is no resource named z'],
    [[{ name: 'a', members: ['b', 'b'] }, { name: 'b' }], 'b is a member of a twice.'],
    [[{ name: 'a', members: ['b'], capacity: 2 }, { name: 'b' }], 'it has no capacity or cleanup'],
  ])('resources: %j', (declared, message) => expect(() => new Scheduler({ resources: declared })).toThrow(message));

  test('the limit on units counts the tasks present', () => {
    const scheduler = new Scheduler({ resources: [{ name: 'pool', capacity: 10_000 }] });
    const large = (name, at) => task(name, Array(300).fill(run(1, 'pool', { units: 10_000 })), { at });
    scheduler.load([large('a', 0)]);
    expect(() => scheduler.load([large('b', 300)])).toThrow('With b, the steps take more than the 5000000 units');
    scheduler.remove('a');
    scheduler.load([large('b', 300)]);
    expect(scheduler.size).toBe(1);
  });
});
