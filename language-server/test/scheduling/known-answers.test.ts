import { describe, expect, test } from 'vitest';
import { Analysis } from '../../src/language/analysis.js';
import { blockedOut } from '../../src/scheduling/explain/feasibility.js';
import { simplifiedGraph } from '../../src/scheduling/explain/simplified-graph.js';
import { type Algorithm, insert } from '../../src/scheduling/insert/insert.js';
import { loadCases, loadExample } from '../support/cases.js';
import { placedIds } from '../support/legal.js';
import { startsOf } from './build.js';

function byName({ model }: Analysis, ids: number[], ticks: ArrayLike<number>) {
  const amount = (id) => (ticks[id] === Infinity ? null : Number(`${model.scale.amount(ticks[id])}`));
  return Object.fromEntries(ids.map((id) => [model.entries[id].name, amount(id)]));
}

function maxPostponements(text: string) {
  const analysis = new Analysis(text);
  return byName(analysis, placedIds(analysis.model), analysis.slack().amounts);
}

function inserted(text: string, algorithm: Algorithm, at?: number) {
  const analysis = new Analysis(text, { extraTimes: [`${at ?? 0}`] });
  const { model, schedule } = analysis;
  const options = at === undefined ? {} : { at: model.scale.ticks(`${at}`) };
  const starts = startsOf(model, insert(schedule, analysis.pending()[0], algorithm, options));
  return starts ? byName(analysis, [...starts.keys()], starts) : null;
}

function merged(text: string) {
  const { model, schedule } = new Analysis(text);
  const groups = simplifiedGraph(schedule).nodes.filter((node) => node.length > 1);
  return groups.map((node) => node.map((id) => model.entries[id].name));
}

describe("the paper's first example", () => {
  const text = loadExample('paper-1');

  test('maximum postponements', () => expect(maxPostponements(text)).toEqual({ t1: 0, t2: 1, t3: 1, t4: 0, t5: 0 }));

  test('t2 and t3 merge', () => expect(merged(text)).toContainEqual(['t2', 't3']));

  test('IA1 at 3', () => expect(inserted(text, 'ia1', 3)).toEqual({ t1: 1, t2: 4, t3: 5, t4: 17, t5: 13, urgent: 3 }));
});

describe("the paper's second example", () => {
  const text = loadExample('paper-2');

  test('maximum postponements', () => expect(maxPostponements(text)).toEqual({ t1: 0, t2: 0.2, t3: 7, t4: 5, t5: 5 }));

  test('t4 and t5 merge', () => expect(merged(text)).toEqual([['t4', 't5']]));

  test('IA2', () =>
    expect(inserted(text, 'ia2')).toEqual({ t1: 0, t2: 5.3, t3: 17.5, t4: 21.1, t5: 13.5, urgent: 10.5 }));
});

test.each(loadCases('insertions'))('$id gives the stated answers', ({ poly, maxPostponement, ia1, ia2, best }) => {
  expect(maxPostponements(poly)).toEqual(maxPostponement);
  expect(inserted(poly, 'ia1', ia1.at)).toEqual(ia1.starts);
  expect(inserted(poly, 'ia2')).toEqual(ia2.starts);

  const analysis = new Analysis(poly);
  if (blockedOut(analysis.schedule, analysis.pending()[0])) expect(best.delay).toBeNull();
});

test.each(['paper-1', 'paper-2', 'radar', 'laboratory'])('IA1 moves a few tasks in the example %s', (name) => {
  const analysis = new Analysis(loadExample(name));
  const { model, schedule } = analysis;
  expect([...model.flaws, ...schedule.clashing]).toEqual([]);
  expect(insert(schedule, analysis.pending()[0], 'ia1').solution.size).toBeGreaterThan(2);
});
