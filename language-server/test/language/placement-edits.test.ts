import { expect, test } from 'vitest';
import { Analysis } from '../../src/language/analysis.js';
import { applyEdits } from '../../src/language/edits/edits.js';
import { placementEdits, unplacingEdits } from '../../src/language/edits/placement-edits.js';
import { checkEdits } from '../../src/language/edits/read-back.js';

const HEAD = `unit min origin 2027-01-04 08:00 resource a resource "b 2" resource c is a or "b 2" resource d is a or "b 2"
template parts { repeat 2 { run 1 idle 2 to 60 } run 1 } template two { run 1 on c idle 2 to 60 run 1 on d }\n`;

test.each([
  ['task t uses parts', [0, 3, 6], [], 'task t at 08:00 then 08:03 then 08:06 uses parts'],
  ['task t due 90 uses parts', [0, 3, 9], [], 'task t at 0 then 3 then 9 due 90 uses parts'],
  ['task t at 0 uses parts', [1, 4, 7], [], 'task t at 1 uses parts'],
  ['task t at 0 uses parts', [0, 5, 8], [], 'task t at 0 then 5 uses parts'],
  ['task t at 0 uses parts', [1, 4, 9], [], 'task t at 1 then 4 then 9 uses parts'],
  [
    'task t at +0 then 8:05 /* x */ uses parts',
    [0, 6, 20],
    [],
    'task t at +0 then 08:06 then 08:20 /* x */ uses parts',
  ],
  ['task t at 0 then 5 then 9 uses parts', [0, 5, 10], [], 'task t at 0 then 5 then 10 uses parts'],
  ['task t due 9 uses two', [0, 3], [1, 2], 'task t at 0 then 3 with a and "b 2" due 9 uses two'],
  ['task t due 9 uses two with "a"', [0, 3], [1, 1], 'task t at 0 then 3 due 9 uses two with "a" and a'],
  ['task t at 0 with "a" and a uses two', [0, 3], [1, 2], 'task t at 0 with "a" and "b 2" uses two'],
  ['task t at 0 with"b 2"and"b 2"uses two', [0, 3], [1, 1], 'task t at 0 with a and a uses two'],
])('%s, placed at %j with %j', (before, starts, members, after) => {
  const edits = placementEdits(new Analysis(HEAD + before), new Map([[0, { starts, members }]]));
  expect(applyEdits(HEAD + before, edits)).toBe(HEAD + after);
});

test('without its placement spans a task is pending and free', () => {
  const analysis = new Analysis(`${HEAD}task t with a and a at 0 then 5 due 9 blocked uses two`);
  const edits = unplacingEdits(analysis, 0);
  checkEdits(analysis, edits, { placements: new Map([[0, undefined]]), terms: new Map([[0, { blocked: false }]]) });
  expect(applyEdits(analysis.text, edits)).toBe(`${HEAD}task t due 9 uses two`);
});
