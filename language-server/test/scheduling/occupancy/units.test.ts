import { expect, test } from 'vitest';
import { assignUnits, numberUnits } from '../../../src/scheduling/occupancy/units.js';
import { load } from '../build.js';
import { forMixedProblems } from '../random-mixed.js';

test('no unit is given twice at once, and none beyond the capacity', () =>
  forMixedProblems(300, { placed: 8, pools: true }, (problem) => {
    const { count, ofSlot, closed } = assignUnits(load(problem), 2);
    expect(count).toBeLessThanOrEqual(problem.resources[2].capacity);
    for (const [slot, units] of ofSlot) expect(units).toHaveLength(slot.amount);
    const all = [...[...ofSlot].map(([{ start, end }, units]) => ({ start, end, units })), ...closed];
    for (const { start } of all) {
      const taken = all.filter((each) => each.start <= start && start < each.end).flatMap(({ units }) => units);
      expect(new Set(taken).size).toBe(taken.length);
    }
  }));

test('an overload spills onto further units', () => {
  const { count, ofSlot } = numberUnits(
    [0, 1, 2, 5].map((start) => ({ start, end: start + 5, amount: 1 })),
    2,
  );
  expect([count, ...ofSlot.values()]).toEqual([3, [0], [1], [2], [0]]);
});
