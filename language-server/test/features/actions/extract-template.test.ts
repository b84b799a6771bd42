import { test } from 'vitest';
import { checkAction, checkNotOffered } from '../../support/editor.js';

test('every task with the same body uses the template, and no comment is lost', () =>
  checkAction(
    'Extract template plate, for 2 tasks',
    'now 0\n// First\ntask plate-1 at 0 {RUN 1}\ntask <|>plate-2 { run 1 /* a */ }\ntask c { run 1 /* b */ }\ntask d { run 2 }',
    'now 0\ntemplate plate { run 1 /* a */ }\n\n// First\ntask plate-1 at 0 uses plate\ntask plate-2 uses plate\ntask c { run 1 /* b */ }\ntask d { run 2 }',
  ));

test('takes a name that is free', () =>
  checkAction(
    'Extract',
    'template a { run 2 } task <|>a{ run 1 }',
    'template a { run 2 } template a-2 { run 1 }\n\ntask a uses a-2',
  ));

test('is not offered on a task that uses one', () =>
  checkNotOffered('Extract', 'template t { run 2 } task <|>a uses t'));

test('a task whose run has ended shares the template, and keeps its record', () =>
  checkAction(
    'Extract template p, for 2 tasks',
    'now 5\ntask p1 at 0 ended 1 at 3 { run 1 }\ntask <|>p2 { run 1 }',
    'now 5\ntemplate p { run 1 }\n\ntask p1 at 0 ended 1 at 3 uses p\ntask p2 uses p',
  ));
