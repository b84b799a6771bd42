import { expect, test } from 'vitest';
import { sortAgain } from '../../src/scheduling/support/sorted.js';
import { Random } from '../support/random.js';

test.each([0, 1, 5, 40, 1000])('sorting %i items again is stable, however far from in order they are', (length) => {
  const random = new Random(length);
  const items = Array.from({ length }, (_, place) => ({ key: random.int(0, 20), place }));
  const expected = items.toSorted((a, b) => a.key - b.key);
  sortAgain(items, (a, b) => a.key - b.key);
  expect(items).toEqual(expected);
});
