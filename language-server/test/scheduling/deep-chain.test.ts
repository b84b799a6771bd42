import { expect, test } from 'vitest';
import { blockedOut } from '../../src/scheduling/explain/feasibility.js';
import { simplifiedGraph } from '../../src/scheduling/explain/simplified-graph.js';
import { Slack } from '../../src/scheduling/explain/slack.js';
import { insert } from '../../src/scheduling/insert/insert.js';
import { scheduleOf, task } from './build.js';

const COUNT = 100_000;

const backToBack = (terms = {}) => Array.from({ length: COUNT }, (_, at) => task([1], { at, ...terms }));

test.each(['ia1', 'ia2'])('%s pushes a chain of 100,000 tasks', (algorithm) => {
  const { solution } = insert(scheduleOf([...backToBack(), task([1])]), COUNT, algorithm);
  expect(solution.size).toBe(COUNT + 1);
  expect(solution.get(COUNT - 1).starts).toEqual([COUNT]);
});

test('a limit is traced through 100,000 tasks', () => {
  const slack = new Slack(scheduleOf([...backToBack(), task([1], { at: COUNT + 7, blocked: true })]));
  expect(slack.amounts[0]).toBe(7);
  expect(slack.chain(0)).toHaveLength(COUNT + 1);
});

test('100,000 interlocked tasks merge into one node', () => {
  const rows = Array.from({ length: COUNT }, (_, index) => task([1, 2, 1], { at: 2 * index }));
  expect(simplifiedGraph(scheduleOf(rows)).nodes.map((node) => node.length)).toEqual([COUNT]);
});

test('the earliest deadline is found behind 100,000 blocked tasks', () => {
  const schedule = scheduleOf([...backToBack({ blocked: true }), task([1], { deadline: 5 })]);
  expect(blockedOut(schedule, COUNT).remedy.end).toBe(COUNT + 1);
});

test.each(['best', 'ia1', 'ia2'])('%s heeds a request to stop, between two tasks of very many runs', (algorithm) => {
  const burst = (idle) => Array.from({ length: 20_001 }, (_, index) => (index % 2 === 0 ? 1 : idle));
  const schedule = scheduleOf([task(burst(2), { at: 0 }), task(burst(3), { deadline: 45_000 })]);
  expect(insert(schedule, 1, algorithm, { shouldStop: () => true }).status).toMatch(/feasible|not-found/);
});
