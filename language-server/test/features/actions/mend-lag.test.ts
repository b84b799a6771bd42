import { expect, test } from 'vitest';
import { actionAt, checkAction, checkNotOffered } from '../../support/editor.js';

const plate = (then, others = '') => `task a at 0 ${then} { run 1 idle 3 to 5 run 1 } ${others}`;

test('a wait that is too long ends at its latest', () =>
  checkAction('Shorten the wait: a resumes at 6', plate('<|>then 9'), plate('then 6')));

test('a wait that is too short ends at its earliest, and what is there gives way', () =>
  checkAction(
    'Lengthen the wait: a resumes at 4, 1 task moves, 1 wait stretches',
    plate('<|>then 2', 'task b at 4 { run 1 }'),
    plate('then 4', 'task b at 5 { run 1 }'),
  ));

test('a task moves to the nearest start that keeps its link', () =>
  checkAction(
    'Keep the link: b at 5',
    'task a at 0 { run 2 } task b at 9 <|>after a by 0 to 3 { run 1 }',
    'task a at 0 { run 2 } task b at 5 after a by 0 to 3 { run 1 }',
  ));

test('is disabled on a blocked task', async () =>
  expect((await actionAt('Shorten', plate('<|>then 9 blocked'))).disabled.reason).toBe('a is blocked'));

test('is not offered on a wait within its range', () => checkNotOffered('Shorten', plate('<|>then 6')));
