import { expect, test } from 'vitest';
import { Analysis } from '../../src/language/analysis.js';
import { errors } from '../support/editor.js';

test("times count in ticks of the file's finest decimal", () => {
  const { model } = new Analysis('now -1 task a at -0.25 due 3 { run 0.5 run 1 idle 0 run 1 }');
  expect(model).toMatchObject({
    now: -100,
    placements: [{ starts: [-25] }],
    tasks: [{ length: 250, due: 300 }],
    flaws: [],
  });
});

test.each([
  ['task a { run 1 } task "a" { run 1 }', 'duplicate-name', '"a"'],
  ['task a due 1 due 2 { run 1 }', 'duplicate-property', 'due 2'],
  ['now 1 now 2', 'duplicate-property', 'now 2'],
  ['task a blocked { run 1 }', 'blocked-without-start', 'blocked'],
  ['task a { }', 'invalid-body', 'a'],
  ['task a { run 0 }', 'invalid-body', 'run 0'],
  ['task a { idle 1 run 1 }', 'invalid-body', 'idle 1'],
  ['task a { run 1 idle 1 }', 'invalid-body', 'idle 1'],
  ['task a { run 1 idle -1 run 1 }', 'invalid-body', 'idle -1'],
  ['task a weight -1 { run 1 }', 'invalid-value', '-1'],
  ['task a at 1,250 { run 1 }', 'invalid-value', '1,250'],
  ['task a at 1.2.3 { run 1 }', 'invalid-value', '1.2.3'],
  ['unit parsec', 'unknown-unit', 'parsec'],
  ['task a at 9007199254740993 { run 1 }', 'limit', '9007199254740993'],
  ['task a at 1000000000 { run 0.0000001 }', 'limit', '1000000000'],
  ['task a at 9007199254740990 { run 5 }', 'limit', 'a'],
])('%s is %s', (source, code, text) => {
  expect(errors(source)).toMatchObject([{ code, text }]);
});
