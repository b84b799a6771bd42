import { test } from 'vitest';
import { checkAction, checkDisabled, checkNotOffered } from '../../support/editor.js';

test.each(['IA1', 'IA2'])('%s keeps this task and moves the other', (algorithm) =>
  checkAction(
    `Insert task here with ${algorithm}`,
    'task a at 0 { run 2 } task b at 1 { <|>run 2 }',
    'task a at 3 { run 2 } task b at 1 { run 2 }',
  ),
);

test('a blocked task cannot make room', () =>
  checkDisabled(
    'Insert task here with IA1',
    'task a at 0 blocked { run 2 } task b at 1 { <|>run 2 }',
    'b would meet a, which cannot move',
  ));

test('is not offered where nothing overlaps', () =>
  checkNotOffered('Insert', 'task a at 0 { <|>run 2 } task b at 2 { run 2 }'));

test('a later part keeps its place too', () =>
  checkAction(
    'Insert task here with best: a resumes at 5, 1 task moves',
    'task a at 0 then 5 { run 1 idle 2 to 9 <|>run 2 } task b at 6 { run 2 }',
    'task a at 0 then 5 { run 1 idle 2 to 9 run 2 } task b at 7 { run 2 }',
  ));

test.each(['best', 'IA1'])('%s makes room for a cleanup', (algorithm) =>
  checkAction(
    `Insert task here with ${algorithm}`,
    'resource w cleanup 2 task a at 0 { <|>run 2 on w } task b at 3 { run 2 on w }',
    'resource w cleanup 2 task a at 0 { run 2 on w } task b at 4 { run 2 on w }',
  ),
);
