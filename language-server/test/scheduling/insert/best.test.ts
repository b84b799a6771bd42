import { describe, expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { delayAmount } from '../../../src/language/model/model.js';
import { insert } from '../../../src/scheduling/insert/insert.js';
import { succeeded } from '../../../src/scheduling/insert/outcome.js';
import { repair } from '../../../src/scheduling/insert/repair.js';
import { postponementOf, totalDelay } from '../../../src/scheduling/model/objective.js';
import { withChanges } from '../../../src/scheduling/model/solution.js';
import { createTask } from '../../../src/scheduling/model/task.js';
import { brokenRule } from '../../../src/scheduling/model/verify.js';
import { Schedule } from '../../../src/scheduling/occupancy/schedule.js';
import { loadCases } from '../../support/cases.js';
import { rigidAt, startsAfter, violations } from '../../support/legal.js';
import { forRandomProblems, Random, SHAPES } from '../../support/random.js';
import { task } from '../build.js';
import { bruteForce, costsOf } from './rigid-brute-force.js';

function checkAgainstBruteForce(problem, at = undefined) {
  const outcome = insert(new Schedule(problem), problem.pending, 'best', { at });
  const least = bruteForce(problem, at);
  expect(outcome.status).toBe(least === undefined ? 'infeasible' : 'optimal');
  if (!succeeded(outcome)) return;
  expect(violations(problem, outcome.solution)).toEqual([]);
  expect(costsOf(problem, startsAfter(problem, outcome.solution))).toEqual(least);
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
      checkAgainstBruteForce(changing(problem, (each, id) => (id % 2 === 0 ? { ...each, due: Infinity } : each))),
    ));
});

test('against brute force: tasks of one shape, whose order the search takes for granted', () =>
  forRandomProblems(200, { tasks: 4, deadlines: 0.3 }, (problem) => {
    const random = new Random(problem.seed);
    const [chain] = task([1, 2, 1]);
    const twin = (id) => {
      const deadline = random.chance(0.3) ? 2 * id + 4 + random.int(0, 6) : undefined;
      return createTask(chain, { due: 2 * id + random.int(2, 9), deadline });
    };
    const placements = problem.tasks.map((_, id) => (id === problem.pending ? undefined : rigidAt(2 * id)));
    checkAgainstBruteForce({
      ...changing(problem, (each, id) => (id === problem.pending ? each : twin(id))),
      placements,
    });
  }));

test.each([...loadCases('insertions'), ...loadCases('hard')])('$id gives its stated delay', ({ poly, best }) => {
  const { model, schedule } = new Analysis(poly);
  const outcome = insert(schedule, model.entries.find(({ name }) => name === 'urgent').id, 'best');
  expect(outcome.status).toBe(best.delay === null ? 'infeasible' : 'optimal');
  if (!succeeded(outcome)) return;
  expect(violations(model, outcome.solution)).toEqual([]);
  expect(`${delayAmount(model, totalDelay(model.tasks, withChanges(model.placements, outcome.solution)))}`).toBe(
    `${best.delay}`,
  );
});

test.each(loadCases('flexible'))('$id gives its stated delay and postponement', ({ poly, delay, postponement }) => {
  const analysis = new Analysis(poly);
  const { model, schedule } = analysis;
  const outcome = insert(schedule, analysis.pending()[0], 'best');
  expect(outcome.status).toBe(delay === null ? 'infeasible' : 'optimal');
  if (!succeeded(outcome)) return;
  const after = withChanges(model.placements, outcome.solution);
  expect(after).not.toContain(undefined);
  expect(brokenRule(model, outcome.solution, 'insert')).toBeUndefined();
  expect(`${delayAmount(model, totalDelay(model.tasks, after))}`).toBe(`${delay}`);
  expect(`${model.scale.amount(BigInt(postponementOf(model, outcome.solution)))}`).toBe(`${postponement}`);
});

test.each(loadCases('repairs'))('$id is repaired with its stated values', ({ poly, delay, postponement }) => {
  const { model, schedule } = new Analysis(poly);
  const outcome = repair(schedule);
  expect(outcome.status).toBe(delay === null ? 'infeasible' : 'optimal');
  if (!succeeded(outcome)) return;
  const placements = withChanges(model.placements, outcome.solution);
  expect(schedule.with({ placements }).violating.size).toBe(0);
  expect(`${delayAmount(model, totalDelay(model.tasks, placements))}`).toBe(`${delay}`);
  expect(`${model.scale.amount(BigInt(postponementOf(model, outcome.solution)))}`).toBe(`${postponement}`);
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
    expect(violations(analysis.model, stopped.solution)).toEqual([]);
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
