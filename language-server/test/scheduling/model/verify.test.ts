import { describe, expect, test } from 'vitest';
import { createChain } from '../../../src/scheduling/model/chain.js';
import { ALL_RESOURCES, periodicClosures } from '../../../src/scheduling/model/closures.js';
import { createTask } from '../../../src/scheduling/model/task.js';
import { assertLegal, brokenRule } from '../../../src/scheduling/model/verify.js';

const [HANDS, WASHER, POOL, EITHER] = [0, 1, 2, 3];
const resources = [
  { capacity: 1, cleanup: 0 },
  { capacity: 1, cleanup: 2 },
  { capacity: 3, cleanup: 1 },
  { capacity: 1, cleanup: 0, members: [HANDS, WASHER] },
];

const demandsOn = (names) => names.map((resource) => ({ resource, amount: 1 }));
const run = (length, ...on) => ({ kind: 'run', min: length, max: length, demands: demandsOn(on) });
const idle = (min, max, ...on) => ({ kind: 'idle', min, max, demands: demandsOn(on) });
const at = (...starts) => ({ starts, members: [] });
const on = (member, ...starts) => ({ starts, members: [member] });

/** Rows are steps, a placement and terms. */
function problemOf(rows, { now = 0, once = [], periodic = undefined } = {}) {
  return {
    tasks: rows.map(([steps, , terms]) => createTask(createChain(steps, resources), terms)),
    placements: rows.map(([, placement]) => placement),
    now,
    resources,
    closures: periodicClosures({ once, periodic }),
  };
}

const solutionOf = (placements) => new Map(Object.entries(placements).map(([id, each]) => [Number(id), each]));

function judge(problem, placements, freedom = 'insert', near = undefined) {
  return brokenRule(problem, solutionOf(placements), freedom, near) ?? 'legal';
}

const TWO_PARTS = [run(2, HANDS), idle(3, 6), run(2, HANDS)];

describe('freedom', () => {
  const problem = problemOf(
    [
      [TWO_PARTS, at(8, 14)],
      [[run(1, EITHER)], on(WASHER, 30)],
      [[run(1, HANDS)], at(40), { blocked: true }],
      [[run(1, EITHER)], undefined, { requiredMembers: [HANDS] }],
    ],
    { now: 10 },
  );
  const pending = { 3: on(HANDS, 50) };

  test.each([
    [{ 0: at(8, 15) }, 'insert', 'legal'],
    [{ 0: at(9, 15) }, 'insert', 'task 0 may not move'],
    [{ 0: at(8, 13) }, 'insert', 'task 0 may not move earlier'],
    [{ 0: at(8, 13) }, { moved: 0 }, 'legal'],
    [{ 0: at(8, 13) }, { moved: 1 }, 'task 0 may not move earlier'],
    [{ 0: at(8, 13), ...pending }, 'replan', 'legal'],
    [{ 0: at(8, 15), ...pending }, 'plan', 'task 0 may not move'],
    [{ 2: at(41), ...pending }, 'replan', 'task 2 may not move'],
    [{ 1: on(HANDS, 30) }, 'insert', 'task 1 may not take another member'],
    [{ 1: on(HANDS, 30), ...pending }, 'replan', 'legal'],
    [{ 1: on(WASHER, 9), ...pending }, 'replan', 'task 1 starts in the past'],
    [{ 3: on(WASHER, 50) }, 'replan', 'task 3 may not take another member'],
    [{}, 'plan', 'task 3 is left out'],
    [{ 3: at(50) }, 'insert', 'task 3 has no member for each choice'],
    [{ 3: on(POOL, 50) }, 'insert', 'task 3 has no member for each choice'],
    [{ 3: on(HANDS, 50.5) }, 'insert', 'task 3 has no exact start for each part'],
    [{ 0: at(8) }, 'insert', 'task 0 has no exact start for each part'],
    [{ 4: at(8) }, 'insert', 'task 4 does not exist'],
  ])('%j under %j: %s', (placements, freedom, rule) => expect(judge(problem, placements, freedom)).toBe(rule));
});

test.each([
  [at(5, 10), 'legal'],
  [at(10, 18), 'legal'],
  [at(4, 10), 'task 0 starts before its release'],
  [at(11, 19), 'task 0 ends after its deadline'],
  [at(5, 9), 'task 0 waits for 2, outside 3 to 6'],
  [at(5, 14), 'task 0 waits for 7, outside 3 to 6'],
])('the window and the wait of a new task at %j: %s', (placement, rule) => {
  const problem = problemOf([[TWO_PARTS, undefined, { release: 5, deadline: 20 }]]);
  expect(judge(problem, { 0: placement })).toBe(rule);
});

test('a task that misses its deadline may stay in an insertion, but not in a replan', () => {
  const problem = problemOf([[TWO_PARTS, at(0, 8), { deadline: 9 }]]);
  expect(judge(problem, { 0: at(1, 8) })).toBe('legal');
  expect(judge(problem, { 0: at(1, 9) })).toBe('task 0 ends after its deadline');
  expect(judge(problem, { 0: at(0, 8) }, 'replan')).toBe('task 0 ends after its deadline');
});

test('a link is judged from either end, once both are placed', () => {
  const follower = (placement) => [[run(1, WASHER)], placement, { links: [{ after: 0, min: -1, max: 2 }] }];
  const broken = 'task 1 does not follow task 0 by -1 to 2';
  const placed = problemOf([[TWO_PARTS, at(0, 5)], follower(undefined)]);
  expect([5, 6, 9, 10].map((start) => judge(placed, { 1: at(start) }))).toEqual([broken, 'legal', 'legal', broken]);
  expect(judge(placed, { 0: at(50, 55) })).toBe('legal');
  expect(judge(problemOf([[TWO_PARTS, at(0, 5)], follower(at(7))]), { 0: at(0, 7) })).toBe(broken);
});

describe('units', () => {
  const alone = (steps, placement, options = {}) => judge(problemOf([[steps]], options), { 0: placement });
  const beside = (steps, placement, other, start) =>
    judge(problemOf([[steps], [other, at(start)]]), { 0: placement }) === 'legal';

  test('runs may touch, but not overlap', () => {
    const problem = problemOf([[[run(2, HANDS)], at(2)], [[run(2, HANDS)]]]);
    expect(judge(problem, { 1: at(4) })).toBe('legal');
    expect(judge(problem, { 1: at(3) })).toBe('resource 0 has 1 open and 2 taken after 3, by task 0 and task 1');
    expect(() => assertLegal(problem, solutionOf({ 1: at(3) }), 'insert')).toThrow('fault in Polytask');
    expect(judge(problem, { 1: at(3) }, 'insert', [])).toBe('legal');
    expect(judge(problem, { 1: at(3) }, 'insert', [0])).toContain('2 taken');
    expect(judge(problem, { 1: at(4) }, 'insert', [0, 0, 1])).toBe('legal');
  });

  test('a cleanup binds the task before and the task itself, unless the very next step keeps the unit', () => {
    const wash = run(1, WASHER);
    expect([2, 3, 7, 8].map((start) => beside([wash], at(start), [wash], 5))).toEqual([true, false, false, true]);
    expect(alone([wash, idle(0, 0), wash], at(0))).toBe('legal');
    expect(alone([wash, idle(1, 1), wash], at(0))).toContain('2 taken');
    expect(alone([wash, idle(0, 5), wash], at(0, 1))).toContain('2 taken');
    expect(alone([wash, idle(0, 5, WASHER), wash], at(0, 1))).toBe('legal');
  });

  test('a wait holds its units, and one of no length owes no cleanup', () => {
    const steps = [run(1, HANDS), idle(0, 5, WASHER), run(1, HANDS)];
    expect(beside(steps, at(0, 1), [run(1, WASHER)], 1)).toBe(true);
    expect([3, 4].map((start) => beside(steps, at(0, 2), [run(1, WASHER)], start))).toEqual([false, true]);
  });

  test('a pool counts what is kept and what is given back', () => {
    const steps = [run(2, POOL, POOL), run(2, POOL)];
    expect([2, 3].map((start) => beside(steps, at(0), [run(1, POOL, POOL)], start))).toEqual([false, true]);
    expect(beside(steps, at(0), [run(9, POOL)], 0)).toBe(true);
  });

  test('a choice adds to what is named outright', () => {
    expect(alone([run(1, EITHER, HANDS)], on(WASHER, 0))).toBe('legal');
    expect(alone([run(1, EITHER, HANDS)], on(HANDS, 0))).toContain('2 taken');
  });

  test('closures add up, and bind waits and cleanups', () => {
    const once = [5, 7, 9].map((start) => ({ resource: POOL, units: 1, start, end: start + 4 }));
    expect(alone([run(20, POOL)], at(0), { once })).toBe('legal');
    expect(alone([run(6, POOL, POOL)], at(0), { once })).toBe('legal');
    expect(alone([run(7, POOL, POOL)], at(0), { once })).toBe('resource 2 has 1 open and 2 taken after 7, by task 0');
  });

  test('a closure that names no resource stops runs alone', () => {
    const periodic = { periods: [{ resource: ALL_RESOURCES, start: 8, end: 10, every: 10 }], cycle: 10 };
    const steps = [run(2, WASHER), idle(1, 4, POOL), run(1, HANDS)];
    expect(alone(steps, at(106, 110), { periodic })).toBe('legal');
    expect(alone(steps, at(106, 109), { periodic })).toBe('task 0 runs in a closed period');
  });
});

test('what cannot move is not judged, but still takes its units', () => {
  const holding = [run(2, HANDS), idle(4, 20, WASHER), run(1, HANDS)];
  const rows = [
    [holding, at(0, 6)],
    [[run(3, HANDS, WASHER)], at(1), { blocked: true }],
    [[run(1, WASHER)], at(12)],
    [[run(1, HANDS)]],
  ];
  const problem = problemOf(rows, { now: 1 });
  expect(judge(problem, { 0: at(0, 10) })).toBe('legal');
  expect(judge(problem, { 0: at(0, 11) })).toContain('by task 0 and task 2');
  expect(judge(problem, { 3: at(3) })).toContain('by task 1 and task 3');
});
