import { expect, test } from 'vitest';
import { protocolAt, samplesEdits } from '../../../src/features/actions/samples.js';
import { Analysis } from '../../../src/language/analysis.js';
import { applyEdits } from '../../../src/language/edits/edits.js';
import { solveInline } from '../../../src/solving/solve.js';
import { actionAt, applyEdit, checkNotOffered, open } from '../../support/editor.js';
import { checkMended, complaints } from '../../support/mending.js';

const TWO = 'template s { run 1 }\n\ntask s-1 uses s\ntask s-2 uses s';

test.each([
  ...[
    'x2',
    'X2',
    'x 2',
    '×2',
    '* 2',
    '2x',
    '2 times',
    'times 2',
    '(x2)',
    '[2]',
    'repeat 2',
    'count 2',
    '1-2',
    '1 to 2',
  ].map((mark) => `task s ${mark} { run 1 }`),
  'task s*2 { run 1 }',
  'task 2x s { run 1 }',
  'task s { run 1 } x2',
  'template s x2 { run 1 }',
  'task s { repeat 2 { run 1 } }',
  'template s { repeat 2 { run 1 } }',
])('%s makes two samples', (text) => checkMended(text, 'Make 2 samples', TWO));

test.each([
  ['task 2 plates { run 1 }', 'template plates { run 1 }\n\ntask plates-1 uses plates\ntask plates-2 uses plates'],
  ['repeat 2 {\ntask s { run 1 }\n}\n', `${TWO}\n`],
  [
    'template t { run 1 }\r\ntask p x2 at 0 blocked due 9 uses t weight 2 // note\r\nnow 0',
    'template t { run 1 }\r\ntask p-1 at 0 blocked due 9 uses t weight 2 // note\r\ntask p-2 due 9 weight 2 uses t\r\nnow 0',
  ],
  [
    'task s x2 { run 1 }\ntask pool after s by 0 to 9 { run 1 }',
    `${TWO}\ntask pool after s-1 by 0 to 9 after s-2 by 0 to 9 { run 1 }`,
  ],
  [
    'task "my lot" x2 { run 1 }\ntask "my lot-1" { run 2 }',
    'template "my lot" { run 1 }\n\ntask "my lot-2" uses "my lot"\ntask "my lot-3" uses "my lot"\ntask "my lot-1" { run 2 }',
  ],
  [
    '// Stains\ntask s at 0 then 3 then 8 {\n  repeat 2 {\n    run 1 // load\n    idle 2 to 3\n    run 1\n  }\n}\n',
    'template s {\n  run 1 // load\n  idle 2 to 3\n  run 1\n}\n\n// Stains\ntask s-1 at 0 uses s\ntask s-2 uses s\n',
  ],
  ['template t { repeat 2 { run 1 } }\ntask a uses t', 'template t { run 1 }\ntask a-1 uses t\ntask a-2 uses t'],
])('%j', (before, after) => checkMended(before, 'Make 2 samples', after));

test('each of eight samples gets a start of its own', async () => {
  const text = 'task sample x8 { run 1 idle 10 run 1 }';
  const analysis = new Analysis(applyEdit(text, (await actionAt('Make 8 samples', `<|>${text}`)).edit));
  expect(analysis.pending()).toHaveLength(8);
  const { solution } = await solveInline(analysis, Infinity)({ kind: 'insert', id: 7, algorithm: 'best' });
  expect([...solution.keys()]).toEqual([7]);
});

test('the message and the hint tell the way', () => {
  expect(complaints('task s x8 { run 1 }')).toMatchObject([
    { code: 'syntax', text: 'x8', message: expect.stringMatching(/For 8 samples.*template/) },
  ]);
  expect(complaints('task s { repeat 8 { run 1 } }')).toMatchObject([
    { code: 'one-chain', severity: 4, text: 'repeat 8' },
  ]);
  expect(complaints('task s { repeat 8 { run 1 idle 1 } run 1 }')).toEqual([]);
});

test('a chain with a run on record is left alone', () =>
  checkNotOffered('Make 2', 'now 5 task <|>s at 0 ended 2 at 3 { repeat 2 { run 1 } }'));

function made(marked, count) {
  const { analysis, position } = open(marked);
  return applyEdits(analysis.text, samplesEdits(analysis, protocolAt(analysis, analysis.offset(position)), count));
}

test.each([
  ['task <|>s { run 1 }', TWO],
  ['template <|>s { run 1 }', TWO],
  ['task <|>s at 0 { run 1 }', 'template s { run 1 }\n\ntask s at 0 uses s\ntask s-2 uses s'],
  ['template t { run 1 }\ntask <|>p-09 uses t', 'template t { run 1 }\ntask p-09 uses t\ntask p-10 uses t'],
  [
    'template <|>t { run 1 }\ntask p-1 uses t',
    'template t { run 1 }\ntask p-1 uses t\ntask p-2 uses t\ntask p-3 uses t',
  ],
])('two samples of %j', (marked, after) => expect(made(marked, 2)).toBe(after));

test.each([0, 1.5, 1001])('%d samples are refused', (count) =>
  expect(() => made('task <|>s { run 1 }', count)).toThrow('from 1 to 1000'),
);

test('samples that pass a limit are refused', () =>
  expect(() => made('task <|>s { repeat 5000 { run 1 } run 1 }', 1000)).toThrow('too large'));
