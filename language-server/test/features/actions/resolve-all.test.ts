import { test } from 'vitest';
import { checkAction, checkNotOffered } from '../../support/editor.js';

const TITLE = 'Resolve all overlaps';

test('the later task of each pair gives way', () =>
  checkAction(
    TITLE,
    'task a at 0 { <|>run 2 } task b at 1 { run 2 } task c at 9 { run 2 } task d at 10 blocked { run 2 }',
    'task a at 0 { run 2 } task b at 2 { run 2 } task c at 12 { run 2 } task d at 10 blocked { run 2 }',
  ));

test('is not offered where nothing can move', () =>
  checkNotOffered(TITLE, 'task a at 0 blocked { <|>run 2 } task b at 1 blocked { run 2 }'));

test('is not offered away from an overlap', () =>
  checkNotOffered(TITLE, 'task a at 0 { run 2 } task b at 1 { run 2 } task c at 9 { <|>run 2 }'));

test('the last task into a full pool gives way', () =>
  checkAction(
    TITLE,
    'resource p capacity 2 task a at 0 { <|>run 4 on p } task b at 1 { run 4 on p } task c at 2 { run 4 on p }',
    'resource p capacity 2 task a at 0 { run 4 on p } task b at 1 { run 4 on p } task c at 4 { run 4 on p }',
  ));
