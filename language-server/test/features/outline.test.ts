import { expect, test } from 'vitest';
import { outline } from '../../src/features/outline.js';
import { Analysis } from '../../src/language/analysis.js';

test('lists tasks and their labelled runs, also round a mistake', () => {
  expect(
    outline(new Analysis('task a at 2 blocked { run 1 "load" run 2 }\ntask x {\ntask " " { run 1 }')),
  ).toMatchObject([
    { name: 'a', detail: 'at 2, blocked', children: [{ name: 'load', detail: 'run 1' }] },
    { name: 'x', detail: 'pending' },
    { name: '" "', detail: 'pending' },
  ]);
});

test('shows pools, choices, parts and labelled waits', () => {
  const text =
    'resource p capacity 2 resource c is p or q task a at 0 then 9 with p { run 1 idle 2 or more "rest" run 1 }';
  expect(outline(new Analysis(text))).toMatchObject([
    { detail: 'resource, capacity 2' },
    { detail: 'p or q' },
    { detail: 'at 0 then 9 with p', children: [{ name: 'rest', detail: 'idle 2 or more' }] },
  ]);
});
