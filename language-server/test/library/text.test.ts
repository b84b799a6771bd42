import { expect, test } from 'vitest';
import { plan, Scheduler } from '../../src/library/index.js';
import { readSchedule } from '../../src/library/text.js';

const LAB = `resource me resource washer cleanup 2 resource incubator capacity 3
  resource left resource right resource reader is left or right
  closed 0 to 30 on 1 of incubator
  task plate at 10 then 20 with right after mix by 0 to 2 {
    run 2 on me and washer idle 3 or more on 2 of incubator run 1 on reader
  }
  task mix { run 4 on me }
  task check after mix by 1 with left { run 1 on reader }
  task alone { run 1 idle 1 idle 0 idle 2 run 1 }`;

test('gives every construct in the shape that a scheduler takes', () => {
  const { placed, pending, groups, calendar } = readSchedule(LAB);
  const terms = { weight: 1, blocked: false };
  const steps = [
    { run: 2, on: 'me', and: [{ on: 'washer' }] },
    { idle: 3, max: Infinity, on: 'incubator', units: 2 },
    { run: 1, on: 'reader' },
  ];
  expect(placed).toEqual([{ name: 'plate', at: 10, parts: [10, 20], with: ['right'], steps, ...terms }]);
  expect(pending).toMatchObject([
    { name: 'mix', before: [{ task: 'plate', max: 2 }] },
    { name: 'check', with: ['left'], after: [{ task: 'mix', min: 1, max: 1 }] },
    { name: 'alone', steps: [{ run: 1 }, { idle: 3 }, { run: 1 }] },
  ]);
  expect(groups).toEqual([pending.slice(0, 2), pending.slice(2)]);
  expect(calendar.definitions).toContainEqual({ name: 'reader', members: ['left', 'right'] });
});

test('the calendar alone brings the pools and cleanups', () => {
  const { calendar, placed } = readSchedule(LAB);
  const scheduler = new Scheduler({ calendar });
  scheduler.load(placed);
  const load = (on) => () => scheduler.load([{ name: 'late', at: 13, steps: [{ run: 1, on }] }]);
  expect(scheduler.preview({ name: 'new', steps: [{ run: 1, on: 'oven' }] }).start).toBe(0);
  expect(load('washer')).toThrow('late overlaps plate at 13.');
  expect(load('incubator')).toThrow('beside a closed period, plate.');
});

test('a link from a pending task to a placed one holds in an insertion and a plan', async () => {
  const file = readSchedule(LAB);
  const scheduler = new Scheduler(file);
  scheduler.load(file.placed);
  expect(scheduler.insertGroup(file.groups[0]).starts).toEqual(new Map(Object.entries({ mix: 4, check: 9 })));
  expect([4, 5, 6]).toContain((await plan(file)).starts.get('mix'));
});
