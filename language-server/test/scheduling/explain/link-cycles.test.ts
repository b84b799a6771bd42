import { expect, test } from 'vitest';
import { contradictions } from '../../../src/scheduling/explain/link-cycles.js';
import { createChain } from '../../../src/scheduling/model/chain.js';
import { createTask } from '../../../src/scheduling/model/task.js';
import { Random } from '../../../src/scheduling/support/random.js';

const RUN = { kind: 'run', min: 1, max: 1, demands: [] };
const lasting = (min, max, links) =>
  createTask(createChain([RUN, { kind: 'idle', min: min - 2, max: max - 2, demands: [] }, RUN]), { links });

/** Plain Bellman-Ford on starts and ends. */
function canBeMet(ranges) {
  const times = ranges.flatMap(() => [0, 0]);
  const bounds = ranges.flatMap(({ min, max, links }, id) => [
    [2 * id, 2 * id + 1, min, max],
    ...links.map((link) => [2 * link.after + 1, 2 * id, link.min, link.max]),
  ]);
  for (let round = 0; round <= times.length; round++) {
    for (const [from, to, min, max] of bounds) {
      times[to] = Math.max(times[to], times[from] + min);
      times[from] = Math.max(times[from], times[to] - max);
    }
  }
  return bounds.every(([from, to, min, max]) => times[to] - times[from] >= min && times[to] - times[from] <= max);
}

test('a contradiction is found exactly where there is one, and its ranges prove it', () => {
  const random = new Random(1);
  const range = (least, most) => {
    const min = random.int(least, most);
    return { min, max: random.int(0, 2) === 0 ? Infinity : min + random.int(0, 25) };
  };
  const outcomes = new Set();
  for (let round = 0; round < 2000; round++) {
    const size = random.int(1, 7);
    const link = () => ({ after: random.int(0, size - 1), ...range(-25, 3) });
    const ranges = Array.from({ length: size }, () => ({
      ...range(2, 6),
      links: Array.from({ length: random.int(0, 2) }, link),
    }));
    const found = contradictions(
      ranges.map(({ min, max, links }) => lasting(min, max, links)),
      [...ranges.keys()],
    );
    expect(found.length === 0).toBe(canBeMet(ranges));
    outcomes.add(found.length === 0);
    for (const { cycle, shortfall } of found) {
      const values = cycle.map(
        ({ task, link, side }) => (ranges[task].links[link] ?? ranges[task])[side] * (side === 'min' ? 1 : -1),
      );
      expect(values.reduce((sum, value) => sum + value)).toBe(shortfall);
      expect(shortfall).toBeGreaterThan(0);
    }
  }
  expect(outcomes.size).toBe(2);
});

test('a long ring is found whole, and not among some of its tasks', () => {
  const size = 30_000;
  const tasks = Array.from({ length: size }, (_, id) => lasting(2, 2, [{ after: (id + 1) % size, min: 0, max: 5 }]));
  const ids = [...tasks.keys()];
  expect(contradictions(tasks, ids).map(({ round }) => round.length)).toEqual([size]);
  expect(contradictions(tasks, ids.slice(1))).toEqual([]);
});
