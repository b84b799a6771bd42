import { expect, test } from 'vitest';
import { overlaps } from '../../../src/scheduling/occupancy/overlaps.js';
import { fitsAmong, placedIds, runsAt, startsIn } from '../../support/legal.js';
import { forRandomProblems, SHAPES } from '../../support/random.js';
import { load } from '../build.js';

test.each(SHAPES)('finds every pair of runs that overlap, and every clashing task: %s', (_, shape) =>
  forRandomProblems(200, { ...shape, overlaps: 0.5 }, (problem) => {
    const { tasks } = problem;
    const starts = startsIn(problem);
    const placed = placedIds(problem);
    const runs = placed.flatMap((id) => runsAt(tasks[id], starts[id]).map((run) => ({ ...run, task: id })));
    const name = (a, b, amount) => `${[a, b].map((run) => `${run.task} at ${run.start}`).sort()}: ${amount}`;
    const expected = runs.flatMap((a, index) =>
      runs.slice(index + 1).flatMap((b) => {
        const amount = Math.min(a.end, b.end) - Math.max(a.start, b.start);
        return a.resource === b.resource && amount > 0 ? [name(a, b, amount)] : [];
      }),
    );
    const schedule = load(problem);
    const found = Array.from(overlaps(schedule), ({ first, second, amount }) => name(first, second, amount));
    expect(found.sort()).toEqual(expected.sort());

    const othersThan = (id) => placed.filter((other) => other !== id);
    const clashing = placed.filter((id) => !fitsAmong(problem, tasks[id], starts[id], othersThan(id)));
    expect(schedule.clashing).toEqual(new Set(clashing));
  }),
);
