import { expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { LookAhead } from '../../../src/scheduling/engine/branching/look-ahead.js';
import { Budget } from '../../../src/scheduling/engine/budget.js';
import { Model } from '../../../src/scheduling/engine/model.js';
import { placingOnly } from '../../../src/scheduling/engine/scope.js';
import { search } from '../../../src/scheduling/engine/search.js';
import { Random } from '../../support/random.js';

/** Bursts of late tasks, so that the cost of each burst is settled apart from the others'. */
function bursts(count, spacing, seed) {
  const random = new Random(seed);
  const tasks = Array.from({ length: 3 * count }, (_, index) => {
    const release = spacing * Math.floor(index / 3) + random.int(0, 4);
    const body = `run ${random.int(1, 5)} idle ${random.int(1, 8)} run ${random.int(1, 5)}`;
    return `task t${index} release ${release} due ${release + 10} weight ${random.int(1, 9)} { ${body} }`;
  });
  return new Analysis(tasks.join('\n'));
}

function leastDelay({ schedule }, hasSubtotals) {
  const model = new Model(schedule, placingOnly(schedule, [...schedule.tasks.keys()]), new Budget());
  const { delay, solver } = model;
  if (hasSubtotals) delay.keepSubtotals();
  search(solver, new LookAhead(model), () => {
    delay.capAt(delay.total - 1);
    return false;
  });
  return { delay: delay.cap + 1, conflicts: solver.conflicts };
}

test('subtotals lose no optimum', () => {
  let long = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const analysis = bursts(3, 20, seed);
    const found = leastDelay(analysis, true);
    expect(found.delay, `seed ${seed}`).toBe(leastDelay(analysis, false).delay);
    if (found.conflicts > 40) long++;
  }
  // A short search never raises one.
  expect(long).toBeGreaterThan(20);
});

test('they spare most of the conflicts where a cost adds up along the day', () => {
  const analysis = bursts(9, 30, 1);
  const [plain, summed] = [false, true].map((hasSubtotals) => leastDelay(analysis, hasSubtotals));
  expect(summed.delay).toBe(plain.delay);
  expect(summed.conflicts).toBeLessThan(plain.conflicts / 2);
});
