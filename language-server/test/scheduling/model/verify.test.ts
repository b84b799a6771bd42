import { expect, test } from 'vitest';
import { brokenRule } from '../../../src/scheduling/model/verify.js';
import { BREAKS, scheduleOf, task } from '../build.js';

const schedule = scheduleOf([task([2], { at: 2 }), task([1, 1, 1], { release: 1, deadline: 15 })], BREAKS);

test.each([
  [{ 1: 4 }, undefined],
  [{ 1: 1 }, 'tasks 0 and 1 overlap'],
  [{ 1: 0 }, 'task 1 is outside its window'],
  [{ 1: 13 }, 'task 1 is outside its window'],
  [{ 1: 6 }, 'task 1 runs in a closed period'],
  [{ 1: 4.5 }, 'task 1 has no exact start'],
  [{}, 'task 1 is left out'],
  [{ 0: 0, 1: 4 }, 'task 0 may not move'],
])('%j: %s', (starts, rule) =>
  expect(brokenRule(schedule, false, new Map(Object.entries(starts).map(([id, start]) => [Number(id), start])))).toBe(
    rule,
  ),
);
