import { expect, test } from 'vitest';
import { actionAt, actionsAt, checkAction, checkNotOffered } from '../../support/editor.js';

const DOWN = `unit min
now 10
resource w1 resource w2 resource washer is w1 or w2
closed 10 to 50 on w1
template t { run 5 idle 30 to 40min "bind" run 5 on washer }
task <|>a at 0 then 35 with w1 uses t due 90
task b at 60 then 95 with w2 uses t`;

const edited = (text, from, to) => text.replace('<|>', '').replace(from, to);

test('the other washer', () => checkAction('Put a on w2, and repair', DOWN, edited(DOWN, 'with w1', 'with w2')));

test('a task that only changes its washer counts as moved', async () =>
  expect((await actionAt('Put a on w2', DOWN)).data).toEqual({ moved: 'a on w2.' }));

test('a longer wait for one task leaves the template as it is', () =>
  checkAction(
    'Let "bind" of a be 5 min longer, and repair: 1 wait stretches, nothing is late',
    DOWN,
    edited(
      DOWN,
      'then 35 with w1 uses t due 90',
      'then 50 with w1 due 90 { run 5 idle 30min to 45min "bind" run 5 on washer }',
    ),
  ));

test('a task that is dropped is pending, and nothing of it is lost', () =>
  checkAction('Drop a back to pending', DOWN, edited(DOWN, 'a at 0 then 35 with w1', 'a')));

const FULL = 'resource w task a at 0 deadline 4 { run 4 on w } task <|>u deadline 3 { run 3 on w }';

test('for a task that cannot be inserted, each has its price', async () =>
  expect((await actionsAt(FULL)).map(({ title }) => title).filter((title) => title.includes(', and insert'))).toEqual([
    'Extend the deadline of a by 3, to 7, and insert u at 0: 1 task moves, no added delay',
    'Extend the deadline of u by 4, to 7, and insert u at 4: nothing moves, no added delay',
    'Add 1 unit to w, and insert u at 0: nothing moves, no added delay',
    'Drop a back to pending, and insert u at 0: nothing moves, no added delay',
  ]));

test('one more unit', () =>
  checkAction(
    'Add 1 unit',
    FULL,
    edited(FULL, 'resource w', 'resource w capacity 2').replace('task u', 'task u at 0'),
  ));

test('where one is not enough, they are combined', () => {
  const text = 'closed 0 to 5 task <|>a at 0 deadline 4 { run 2 } task b at 2 deadline 4 { run 1 }';
  return checkAction(
    'Extend the deadline of',
    text,
    'closed 0 to 5 task a at 6 deadline 8 { run 2 } task b at 5 deadline 6 { run 1 }',
  );
});

test('none is offered for a task that fits', () => checkNotOffered('Drop', FULL.replace('deadline 3', '')));
