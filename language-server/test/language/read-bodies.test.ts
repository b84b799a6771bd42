import { expect, test } from 'vitest';
import { Analysis } from '../../src/language/analysis.js';
import { errors } from '../support/editor.js';

const runsOf = (text) =>
  new Analysis(text).model.tasks[0].uses.map(
    ({ offset, endOffset, resource }) => `${offset} ${endOffset - offset} ${resource}`,
  );

test('repeats nest, and templates and resources may be declared anywhere', () => {
  const text =
    'task a uses t at 0 template t { repeat 2 { repeat 2 { run 1 } idle 5 } run 2 "x" on oven } resource oven';
  expect(runsOf(text)).toEqual(['0 1 0', '1 1 0', '7 1 0', '8 1 0', '14 2 1']);
});

test('runs on different resources do not overlap', () =>
  expect(errors('resource x task a at 0 { run 2 on x } task b at 0 { run 2 }')).toEqual([]));

test('a mistake in a template shows on its step, and on the tasks that use it', () => {
  const [step, task] = errors('template t { run 0 }\ntask a uses t');
  expect(step).toMatchObject({ text: 'run 0', message: 'A run of t must be longer than zero.' });
  expect(task).toMatchObject({ text: 't', message: expect.stringMatching(/^a uses t, which has a mistake/) });
  expect(task.relatedInformation[0].location.range).toEqual(step.range);
});

test('an overlap in a template points to the task and to the step', () => {
  const [first] = errors('template t { run 1 idle 1 run 1 "read" }\ntask a at 0 uses t\ntask b at 2 uses t');
  expect(first).toMatchObject({
    range: { start: { line: 1 } },
    message: '"read" of a (2 to 3) overlaps run 1 of b (2 to 3) by 1.',
  });
  expect(first.relatedInformation.map(({ location }) => location.range.start)).toEqual([
    { line: 2, character: 17 },
    { line: 0, character: 26 },
  ]);
});

test.each([
  ['resource washer task a { run 1 on wsher }', 'unknown-resource', 'Did you mean washer?'],
  ['task a uses t', 'unknown-template', 'Declare it'],
  ['resource x resource x', 'duplicate-name', 'Another resource'],
  ['task a { repeat 0 { run 1 } }', 'invalid-value', 'a whole number from 1 up'],
  ['task a { run 1 repeat 1000000000 { } }', 'invalid-body', 'repeats nothing'],
  ['task a { repeat 2 { run 1 idle 1 } }', 'invalid-body', 'must end with a run'],
  ['task a { repeat 1000000000 { run 1 } }', 'limit', 'at most 2,000,000 runs'],
  ['task a { run 1 repeat 99999 { repeat 99999 { idle 1 } } run 1 }', 'limit', 'repeats too much'],
  ['template t { repeat 1500000 { run 1 } } task a uses t task b uses t', 'limit', 'With b, the schedule is too large'],
  [`task a ${'{'.repeat(100_000)}`, 'limit', 'more than 16 deep'],
  [`task "${'x'.repeat(5e6)}" { run 1 }`, 'syntax', 'at most 10,000 characters'],
  [`task a at ${'1,'.repeat(3e6)}1 { run 1 }`, 'limit', 'too long to be a time'],
  ['now 0 '.repeat(250_001), 'limit', 'more than 250,000 statements'],
])('mistake %#', (text, code, message) =>
  expect(errors(text)).toMatchObject([{ code, message: expect.stringContaining(message) }]),
);
