import { expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { insert } from '../../../src/scheduling/insert/insert.js';
import { rigidAt } from '../../support/legal.js';

const over = () => true;

test('with no time at all, best takes the first free place and proves nothing', () => {
  const { schedule } = new Analysis('task a at 0 { run 5 } task n due 1 { run 1 }');
  expect(insert(schedule, 1, 'best', { shouldStop: over, mustStop: over })).toMatchObject({
    status: 'feasible',
    solution: new Map([[1, rigidAt(5)]]),
  });
});

test('a task too long to move in the time left stays where it is', () => {
  const { schedule } = new Analysis('task a at 0 { repeat 5000 { run 1 idle 1 } run 1 } task n { run 2 }');
  const shouldStop = (runs = 0) => runs > 5000;
  expect(insert(schedule, 1, 'ia1', { shouldStop })).toMatchObject({ obstacle: { kind: 'stopped' } });
  expect(insert(schedule, 1, 'ia1').solution.get(0)).toEqual(rigidAt(2));
});
