import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { answer } from '../../../src/features/timeline/answer.js';
import { Snapshots } from '../../../src/features/timeline/snapshot.js';
import { Analysis } from '../../../src/language/analysis.js';
import { CLOSED } from '../../../src/scheduling/occupancy/fit.js';
import { solveInline } from '../../../src/solving/solve.js';
import { example } from '../../support/command-line.js';

function ask(text, question) {
  const analysis = new Analysis(text);
  return answer(analysis, solveInline(analysis, 10), question);
}

const TEXT = 'task a at 2 due 4 { run 2 } task wall at 9 blocked { run 1 } task u release 1 { run 2 }';
const many = (length, task) => Array.from({ length }, (_, index) => task(index)).join('\n');

test('a drop writes the starts that the drag showed', async () => {
  const { text, moves, pushed } = await ask(TEXT, { kind: 'move', id: 2, start: 1 });
  expect(pushed).toBe('a +1 to 3.');
  expect(text).toBe('u at 1: 1 task moves, delay +1.');
  const { documentChanges } = await ask(TEXT, { kind: 'edit', moves });
  expect(TextDocument.applyEdits(TextDocument.create('', 'poly', 1, TEXT), documentChanges[0].edits)).toBe(
    TEXT.replace('a at 2', 'a at 3').replace('task u', 'task u at 1'),
  );
});

test.each([
  [1, 10, 'wall cannot start at 10: wall is blocked.'],
  [2, 0, 'u cannot start at 0: u cannot start before its release, 1.'],
  [2, 8, 'u cannot start at 8: u would meet wall, which cannot move.'],
])('says why task %d cannot go to %d', async (id, start, text) => {
  expect(await ask(TEXT, { kind: 'move', id, start })).toEqual({ text });
});

test('a placed task can be dragged earlier, where it fits', async () => {
  expect(await ask(TEXT, { kind: 'move', id: 0, start: 0 })).toEqual({
    text: 'a at 0: nothing moves, no added delay.',
    moves: [[0, 0]],
  });
});

test.each([
  ['now 3 task a at 5 { run 2 }', 2, 'a cannot start at 2: a cannot start before now, 3.'],
  ['task a at 5 { run 2 } task b at 0 blocked { run 2 }', 1, 'a cannot start at 1: a would meet b, which cannot move.'],
  ['now 6 task a at 5 blocked { run 2 }', 7, 'a cannot start at 7: it has started.'],
  [
    'now 6 task a at 5 { run 2 idle 1 to 3 run 1 }',
    4,
    'a cannot start at 4: it has started, so only its later parts can move.',
  ],
])('says why the first task of "%s" cannot go to %d', async (schedule, start, text) => {
  expect(await ask(schedule, { kind: 'move', id: 0, start })).toEqual({ text });
});

test.each([
  ['past', 'now 5 task a at 0 { run 2 } task b at 1 { run 2 }'],
  ['stuck', 'task a at 0 blocked { run 2 } task b at 1 blocked { run 2 }'],
])('a clash that is %s leaves the others their slack, and lets them be dragged', async (_, clash) => {
  const text = `${clash} task c at 8 deadline 12 { run 1 }`;
  expect(new Snapshots().take(new Analysis(text)).picture.postponements[2].amount).toBe(3);
  expect((await ask(text, { kind: 'move', id: 2, start: 6 })).moves).toEqual([[2, 6]]);
});

test('a drag of no distance moves nothing, even among overlaps', async () => {
  const { moves } = await ask('task a at 0 { run 2 } task b at 1 { run 2 }', { kind: 'move', id: 0, start: 0 });
  expect(moves).toEqual([]);
});

test('a text with a mistake gets no answer', async () => {
  expect(await ask(`${TEXT} task`, { kind: 'move', id: 2, start: 1 })).toBeNull();
});

test('compares the three algorithms', async () => {
  const proposals = await ask(example('paper-2.poly'), { kind: 'compare', id: 5 });
  expect(proposals.map(({ algorithm }) => algorithm)).toEqual(['IA1', 'IA2', 'best']);
  expect(proposals[1].text).toBe('urgent at 10.5: 4 tasks move, no added delay. Total postponement 1.7.');
});

test.each(['ia1', 'ia2'])('the steps of %s add up to its result', async (algorithm) => {
  const steps = await ask(example('paper-2.poly'), { kind: 'trace', id: 5, algorithm });
  const result = steps.pop();
  const lastTry = steps.slice(steps.findLastIndex(({ afresh }) => afresh));
  expect(new Map(lastTry.flatMap(({ moves }) => moves))).toEqual(new Map(result.moves));
});

test('a long trace is cut, and still ends with the result', async () => {
  const text = `task u { run 1 }\n${many(600, (index) => `task t${index} at ${index} { run 1 }`)}`;
  const steps = await ask(text, { kind: 'trace', id: 0, algorithm: 'ia2' });
  expect(steps).toHaveLength(501);
  expect(steps.at(-1).text).toBe('After 101 more steps: u at 0: 600 tasks move, no added delay.');
});

test('of a large graph, shows the neighbourhood of a task and says so', async () => {
  const text = many(100, (index) => `task t${index} at ${2 * index} { run 1 }`);
  const { nodes, note } = await ask(text, { kind: 'graph', simplified: false, around: 50 });
  expect(nodes.flat()).toEqual(expect.arrayContaining([45, 50, 55]));
  expect(note).toContain('20 of 100 nodes, those nearest to t50');
});

test.each([false, true])('closed periods are a node of the graph (simplified: %s)', async (simplified) => {
  expect(await ask('closed 5 to 6 task a at 0 { run 2 }', { kind: 'graph', simplified })).toEqual({
    nodes: [[0], [CLOSED]],
    arcs: [{ from: 0, to: CLOSED, gap: 3 }],
  });
});
