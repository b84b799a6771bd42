import { describe, expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { delayAmount } from '../../../src/language/model.js';
import { insert } from '../../../src/scheduling/insert/insert.js';
import { succeeded } from '../../../src/scheduling/insert/outcome.js';
import { totalDelay } from '../../../src/scheduling/model/objective.js';
import { createTask } from '../../../src/scheduling/model/task.js';
import { Schedule } from '../../../src/scheduling/occupancy/schedule.js';
import { loadCases } from '../../support/cases.js';
import { startsAfter, violations } from '../../support/legal.js';
import { forRandomProblems, Random, SHAPES } from '../../support/random.js';
import { bruteForce, costsOf } from './brute-force.js';

function checkAgainstBruteForce(problem, at = undefined) {
  const outcome = insert(new Schedule(problem, problem.closures), problem.pending, 'best', { at });
  const least = bruteForce(problem, at);
  expect(outcome.status).toBe(least === undefined ? 'infeasible' : 'optimal');
  if (!succeeded(outcome)) return;
  expect(violations(problem, outcome.starts)).toEqual([]);
  expect(costsOf(problem, startsAfter(problem, outcome.starts))).toEqual(least);
}

const changing = (problem, change) => ({ ...problem, tasks: problem.tasks.map(change) });

describe.each([...SHAPES, ['overlaps', { overlaps: 0.4, deadlines: 0.2 }]])('against brute force: %s', (_, shape) => {
  const small = { ...shape, tasks: 5 };

  test('the least delay, then postponement, then start', () => forRandomProblems(120, small, checkAgainstBruteForce));

  test('at a given start', () =>
    forRandomProblems(60, small, (problem) =>
      checkAgainstBruteForce(problem, Math.max(problem.now, problem.tasks[problem.pending].release)),
    ));

  test('where some tasks cannot be late', () =>
    forRandomProblems(60, { ...shape, tasks: 4 }, (problem) =>
      checkAgainstBruteForce(changing(problem, (task, id) => (id % 2 === 0 ? { ...task, due: Infinity } : task))),
    ));
});

test('against brute force: tasks of one shape, whose order the search takes for granted', () =>
  forRandomProblems(200, { tasks: 4, deadlines: 0.3 }, (problem) => {
    const random = new Random(problem.seed);
    const runs = [0, 3].map((offset) => ({ offset, duration: 1, resource: 0 }));
    const twin = (id) => {
      const deadline = random.chance(0.3) ? 2 * id + 4 + random.int(0, 6) : undefined;
      return createTask(runs, { due: 2 * id + random.int(2, 9), deadline });
    };
    const starts = problem.starts.map((start, id) => (id === problem.pending ? start : 2 * id));
    checkAgainstBruteForce({ ...changing(problem, (task, id) => (id === problem.pending ? task : twin(id))), starts });
  }));

test.each([...loadCases('insertions'), ...loadCases('hard')])('$id gives its stated delay', ({ poly, best }) => {
  const { model, schedule } = new Analysis(poly);
  const outcome = insert(schedule, model.entries.find(({ name }) => name === 'urgent').id, 'best');
  expect(outcome.status).toBe(best.delay === null ? 'infeasible' : 'optimal');
  if (!succeeded(outcome)) return;
  expect(violations(model, outcome.starts)).toEqual([]);
  expect(`${delayAmount(model, totalDelay(model.tasks, startsAfter(model, outcome.starts)))}`).toBe(`${best.delay}`);
});

describe('stopped early', () => {
  const cases = loadCases('hard')
    .filter(({ best }) => best.delay !== null)
    .slice(0, 12);

  test.each(cases)('$id is no worse than IA1 or IA2, and its bound holds', ({ poly }) => {
    const analysis = new Analysis(poly);
    const run = (algorithm, shouldStop = undefined) =>
      insert(analysis.schedule, analysis.pending()[0], algorithm, { shouldStop });
    const optimum = run('best');
    expect(run('best')).toEqual(optimum);
    const stopped = run('best', () => true);
    if (stopped.status === 'optimal') return expect(stopped).toEqual(optimum);
    for (const other of [run('ia1'), run('ia2')].filter(succeeded))
      expect(stopped.addedDelay).toBeLessThanOrEqual(other.addedDelay);
    if (!succeeded(stopped)) return expect(stopped.status).toBe('not-found');
    expect(violations(analysis.model, stopped.starts)).toEqual([]);
    expect(stopped.lowerBound).toBeLessThanOrEqual(optimum.addedDelay);
  });
});

test('a long row of equal tasks is pushed along, and that is proved', () => {
  const row = Array.from({ length: 3000 }, (_, n) => `task t${n} at ${n} due ${n + 1} { run 1 }`);
  const { schedule } = new Analysis(`task u deadline 1 { run 1 }\n${row.join('\n')}`);
  expect(insert(schedule, 0, 'best')).toMatchObject({ status: 'optimal', addedDelay: 3000n });
});

test('a delay past the safe integers is not called optimal', () => {
  const { schedule } = new Analysis(
    'task u deadline 1000000000000 { run 1000000000000 } task a at 0 due 1 weight 1000000 { run 1 }',
  );
  expect(insert(schedule, 0, 'best')).toMatchObject({ status: 'feasible', addedDelay: 10n ** 18n });
});
