import { expect, test } from 'vitest';
import { Budget } from '../../../src/scheduling/engine/budget.js';
import { leastAssignment } from '../../../src/scheduling/plan/moves/tour/assignment.js';
import { Random } from '../../support/random.js';

function bruteForce(costs, size, row = 0, taken = 0) {
  let least = row === size ? 0 : Infinity;
  for (let column = 0; row < size && column < size; column++) {
    if (taken & (1 << column)) continue;
    least = Math.min(least, costs[row * size + column] + bruteForce(costs, size, row + 1, taken | (1 << column)));
  }
  return least;
}

test('it equals brute force, and its prices prove it', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const random = new Random(seed);
    const size = random.int(2, 6);
    const costs = Float64Array.from({ length: size * size }, (_, at) =>
      at % (size + 1) ? random.int(0, 30) : Infinity,
    );
    const { cost, successors, leaving, entering } = leastAssignment(costs, size, new Budget());
    expect(cost).toBe(bruteForce(costs, size));
    expect(new Set(successors).size).toBe(size);
    expect(costs.every((each, at) => each >= leaving[Math.floor(at / size)] + entering[at % size])).toBe(true);
  }
});
