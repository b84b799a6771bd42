import { expect, test } from 'vitest';
import { blockedOut } from '../../../src/scheduling/explain/feasibility.js';
import { CLOSED } from '../../../src/scheduling/occupancy/fit.js';
import { cannotMove, startsIn, withStarts } from '../../support/legal.js';
import { forRandomProblems, SHAPES } from '../../support/random.js';
import { BREAKS, load, scheduleOf, task } from '../build.js';
import { referenceFit } from '../reference.js';

test.each(SHAPES)('agrees with trying every start: %s', (_, shape) => {
  let proofs = 0;
  forRandomProblems(500, { ...shape, blocked: 0.6, overlaps: 0.2 }, (problem) => {
    const id = problem.pending;
    const { length, deadline } = problem.tasks[id];
    const earliestEnd = referenceFit(problem, id) + length;
    const proof = blockedOut(load(problem), id);
    expect(proof?.remedy.end).toBe(earliestEnd > deadline ? earliestEnd : undefined);
    if (!proof) return;
    proofs++;

    // The culprits are blocked, and would rule the task out by themselves.
    expect(proof.culprits.every((other) => other === CLOSED || cannotMove(problem, other))).toBe(true);
    const starts = startsIn(problem).map((start, other) => (proof.culprits.includes(other) ? start : Infinity));
    const closures = proof.culprits.includes(CLOSED) ? problem.closures : undefined;
    expect(referenceFit({ ...withStarts(problem, starts), closures }, id) + length).toBeGreaterThan(deadline);
  });
  expect(proofs).toBeGreaterThan(40);
});

test('blames nobody for a window that is shorter than the task', () =>
  expect(blockedOut(scheduleOf([task([5], { release: 2, deadline: 6 })]), 0)).toMatchObject({
    culprits: [],
    remedy: { end: 7, earliest: true },
  }));

test('no deadline works for a run that is longer than any open period', () =>
  expect(blockedOut(scheduleOf([task([9])], BREAKS), 0)).toMatchObject({
    culprits: [CLOSED],
    remedy: { end: Infinity, earliest: true },
  }));
