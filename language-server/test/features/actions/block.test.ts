import { test } from 'vitest';
import { checkAction, checkDisabled, checkNotOffered } from '../../support/editor.js';

test('blocks', () => checkAction('Block a', 'task <|>a at 0 due 4 { run 1 }', 'task a at 0 blocked due 4 { run 1 }'));

test.each([
  ['task <|>a at 0 blocked due 4 { run 1 }', 'task a at 0 due 4 { run 1 }'],
  ['task <|>a at 0 // keep\r\n  blocked\r\n{ run 1 }', 'task a at 0 // keep\r\n{ run 1 }'],
  ['task <|>a at 0 // keep\n  blocked { run 1 }', 'task a at 0 // keep\n  { run 1 }'],
])('unblocks %j', (before, after) => checkAction('Unblock a', before, after));

test('is disabled if it would make a pending task infeasible', () =>
  checkDisabled('Block a', 'task <|>a at 0 { run 2 } task u deadline 2 { run 1 }', 'it would leave no place for u'));

test('is not offered on a pending task', () => checkNotOffered('Block', 'task <|>a { run 1 }'));

test('`blocked` goes after the last `then`', () =>
  checkAction(
    'Block a',
    'task a at 0 <|>then 4 { run 1 idle 1 to 5 run 1 }',
    'task a at 0 then 4 blocked { run 1 idle 1 to 5 run 1 }',
  ));
