import { test } from 'vitest';
import { checkAction, checkNotOffered } from '../../support/editor.js';

test('extends the deadline to the earliest that works', () =>
  checkAction(
    'Extend the deadline of u to 7.5',
    'task a at 1 blocked { run 4.5 } task u <|>deadline 6 { run 2 }',
    'task a at 1 blocked { run 4.5 } task u deadline 7.5 { run 2 }',
  ));

test("counts the other tasks' deadlines too", () =>
  checkAction(
    'Extend the deadline of u to 9',
    'task a at 0 blocked { run 4 } task b at 4 deadline 7 { run 3 } task u <|>deadline 3 { run 2 }',
    'task a at 0 blocked { run 4 } task b at 4 deadline 7 { run 3 } task u deadline 9 { run 2 }',
  ));

test('is not offered when the deadline can be met', () =>
  checkNotOffered('Extend', 'task a at 1 blocked { run 4 } task u <|>deadline 7 { run 2 }'));

test('counts a link, and a wait that must stretch', () => {
  const text = (deadline) =>
    `task a at 0 blocked { run 2 idle 1 run 4 } task u after a by -5 or more ${deadline} { run 1 idle 1 to 9 run 1 }`;
  return checkAction('Extend the deadline of u to 8', text('<|>deadline 6'), text('deadline 8'));
});
