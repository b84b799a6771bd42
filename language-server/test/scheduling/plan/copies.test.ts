import { expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { brokenRule } from '../../../src/scheduling/model/verify.js';
import { BestPlan } from '../../../src/scheduling/plan/best-plan.js';
import { Copies } from '../../../src/scheduling/plan/copies.js';
import { METHODS } from '../../../src/scheduling/plan/methods.js';
import { plan } from '../../../src/scheduling/plan/plan.js';
import { Random } from '../../support/random.js';

const RESOURCES =
  'resource a resource b resource p capacity 2 task x at 0 blocked { run 1 } task y at 4 blocked { run 1 }';
const sample = (name) =>
  `task ${name}2 after ${name}1 by 0 to 5 { run 2 on b } task ${name}1 release 1 due 9 { run 3 on a }`;

function pairsIn(text) {
  const analysis = new Analysis(`${RESOURCES} ${text}`);
  expect(analysis.model.flaws).toEqual([]);
  const best = new BestPlan(analysis.model, analysis.pending(), 'makespan');
  const nameOf = (index) => analysis.model.entries[best.ids[index]].name;
  return Array.from(new Copies(best).inOrder(), (pair) => pair.map(nameOf).join(' '));
}

test('copies are led by their heaviest task, in whatever order the file has them', () => {
  const reversed = 'task u1 release 1 due 9 { run 3 on a } task u2 after u1 by 0 to 5 { run 2 on b }';
  expect(pairsIn(`${sample('s')} ${sample('t')} ${reversed}`)).toEqual(['s1 t1', 't1 u1']);
});

test.each([
  ['a run', 'run 2', 'run 1'],
  ['a resource', 'on b', 'on p'],
  ['a link', 'to 5', 'to 6'],
  ['a release', 'release 1', 'release 0'],
  ['a due time', 'due 9', 'due 8'],
  ['a deadline', 'due 9', 'due 9 deadline 20'],
  ['a weight', 'due 9', 'due 9 weight 2'],
  ['a link to a placed task', 'due 9', 'due 9 after x'],
])('groups that differ in %s are no copies', (_, from, to) => {
  expect(pairsIn(`${sample('s')} ${sample('t').replace(from, to)}`)).toEqual([]);
});

test('groups that follow placed tasks are copies only if those are the same', () => {
  const after = (name, other) => sample(name).replace('due 9', `due 9 after ${other}`);
  expect(pairsIn(`${after('s', 'x')} ${after('t', 'y')} ${after('u', 'x')}`)).toEqual(['s1 u1']);
});

test.each(['makespan', 'delay'])('keeping copies in order loses no optimum, by %s', (objective) => {
  for (let seed = 1; seed <= 25; seed++) {
    const random = new Random(seed);
    const steps = [0, 1, 2].map((step) => {
      const link = step === 0 ? '' : `after #${random.int(0, step - 1)} by 0 to ${random.int(0, 6)}`;
      return `task #${step} due ${random.int(4, 20)} ${link} { run ${random.int(1, 6)} on ${['a', 'b', 'p'][(step + seed) % 3]} }`;
    });
    const tasks = ['s', 't', 'u'].flatMap((name) => steps.map((step) => step.replaceAll('#', name)));
    const { model } = new Analysis([RESOURCES, ...random.shuffle(tasks)].join('\n'));
    const [plain, ordered] = [[], ['copies']].map((kept) => {
      const without = METHODS.filter((name) => name !== 'complete-search' && !kept.includes(name));
      const { status, cost, solution } = plan(model, { objective, replan: false, seed, work: 3e7, without });
      expect([status, brokenRule(model, solution, 'plan')]).toEqual(['optimal', undefined]);
      return [cost.end, objective === 'delay' && cost.delay];
    });
    expect(ordered, `seed ${seed}`).toEqual(plain);
  }
});
