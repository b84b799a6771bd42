import { test } from 'vitest';
import { checkAction, checkDisabled, checkNotOffered } from '../../support/editor.js';

test.each([
  ['task <|>a at 0 { run 1 }', 'task a { run 1 }'],
  ['task <|>a at 0 blocked { run 1 }', 'task a { run 1 }'],
  ['task <|>a blocked due 4 /* keep */ at 0 { run 1 }', 'task a due 4 /* keep */ { run 1 }'],
  ['now 9 task a at 0 ended 1 at 3 <|>ended 2 at 8 { run 1 idle 1 run 1 }', 'now 9 task a { run 1 idle 1 run 1 }'],
])('unplaces %j', (before, after) => checkAction('Unplace a', before, after));

test('is disabled if the task could not be inserted again', () =>
  checkDisabled('Unplace a', 'now 1 task <|>a at 0 deadline 2 { run 2 }', 'it would leave no place for a'));

test('is not offered in the body', () => checkNotOffered('Unplace', 'task a at 0 { run <|>1 }'));

test.each(['at 0 <|>then 4 with x blocked due 9', 'with x due 9 <|>at 0 then 4', 'due 9 at 0 then 4 with <|>x'])(
  'takes `then` and `with` away from %j',
  (header) => {
    const text = (clauses) =>
      `resource x resource y resource r is x or y task a ${clauses} { run 1 on r idle 1 to 5 run 1 }`;
    return checkAction('Unplace a', text(header), text('due 9'));
  },
);
