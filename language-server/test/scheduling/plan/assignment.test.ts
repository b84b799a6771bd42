import { expect, test } from 'vitest';
import { Budget } from '../../../src/scheduling/engine/budget.js';
import { Assignment } from '../../../src/scheduling/plan/moves/tour/assignment.js';
import { Subtours } from '../../../src/scheduling/plan/moves/tour/subtours.js';
import { Random } from '../../support/random.js';

function bruteForce(costs, size, row = 0, taken = 0) {
  let least = row === size ? 0 : Infinity;
  for (let column = 0; row < size && column < size; column++) {
    if (taken & (1 << column)) continue;
    least = Math.min(least, costs[row * size + column] + bruteForce(costs, size, row + 1, taken | (1 << column)));
  }
  return least;
}

const randomCosts = (size, random) =>
  Float64Array.from({ length: size * size }, (_, at) => (at % (size + 1) ? random.int(0, 30) : Infinity));

function shortestTour(costs, size, node = 0, seen = 1) {
  let least = seen === 2 ** size - 1 ? costs[node * size] : Infinity;
  for (let next = 0; next < size; next++) {
    if (seen & (1 << next)) continue;
    least = Math.min(least, costs[node * size + next] + shortestTour(costs, size, next, seen | (1 << next)));
  }
  return least;
}

test.each([
  ['no tour in hand', Infinity],
  ['one that is a tick too long', 1],
  ['the shortest in hand', 0],
])('branching on subtours ends at the shortest tour, with %s', (_, excess) => {
  let branched = 0;
  for (let seed = 1; seed <= 150; seed++) {
    const random = new Random(seed);
    const size = random.int(4, 8);
    const costs = randomCosts(size, random);
    const least = shortestTour(costs, size);
    let found = least + excess;
    const proof = new Subtours(costs, Assignment.least(costs, size, new Budget()), (successors) => {
      found = successors.reduce((sum, next, node) => sum + costs[node * size + next], 0);
    });
    if (!proof.isFinished) branched++;
    while (!proof.isFinished) proof.step(least + excess);
    expect([proof.shortest, found]).toEqual([least, least]);
  }
  expect(branched).toBeGreaterThan(50);
});

test('an assignment equals brute force, and its prices prove it', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const random = new Random(seed);
    const size = random.int(2, 6);
    const costs = randomCosts(size, random);
    const assignment = Assignment.least(costs, size, new Budget());
    const { cost, successors, entering } = assignment;
    expect(cost).toBe(bruteForce(costs, size));
    expect(new Set(successors).size).toBe(size);
    expect(costs.every((each, at) => each >= assignment.leaving(Math.floor(at / size)) + entering[at % size])).toBe(
      true,
    );
  }
});
