import { expect, test } from 'vitest';
import { actionsAt, checkAction, checkDisabled, checkNotOffered } from '../../support/editor.js';

const TITLE = 'Insert task here with IA2';

test('on a run, inserts right after it', () =>
  checkAction(
    TITLE,
    'task a at 0 { run 1 idle 3 <|>run 2 } task u { run 1 }',
    'task a at 0 { run 1 idle 3 run 2 } task u at 6 { run 1 }',
  ));

test('on an idle period, inserts at its start', () =>
  checkAction(
    TITLE,
    'task a at 0 { run 1 id<|>le 3 run 2 } task b at 1 { run 1 } task u { run 1 }',
    'task a at 0 { run 1 idle 3 run 2 } task b at 2 { run 1 } task u at 1 { run 1 }',
  ));

test('offers each pending task', async () => {
  const actions = await actionsAt('task a at 0 { <|>run 1 } task u { run 1 } task v { run 1 }');
  expect(actions.map(({ title }) => title).filter((title) => title.startsWith(TITLE))).toEqual([
    `${TITLE}: u at 1, nothing moves, no added delay`,
    `${TITLE}: v at 1, nothing moves, no added delay`,
  ]);
});

test.each([
  ['task u release 4 { run 1 }', 'u cannot start before its release, 4'],
  ['task u deadline 1.5 { run 1 }', 'u would pass its deadline, 1.5'],
  ['task b at 2 blocked { run 1 } task u { run 2 }', 'u would meet b, which cannot move'],
])('is disabled for %s', (rest, reason) => checkDisabled(TITLE, `task a at 0 { <|>run 1 } ${rest}`, reason));

test('is not offered on a step of a pending task', () =>
  checkNotOffered(TITLE, 'task a { <|>run 1 } task u { run 1 }'));

test("on a template's name, offers the end of each run", () =>
  checkAction(
    `${TITLE}: u at 6`,
    'template t { run 1 idle 3 run 2 } task a at 0 uses <|>t task u { run 1 }',
    'template t { run 1 idle 3 run 2 } task a at 0 uses t task u at 6 { run 1 }',
  ));

test('a step of a later part counts from its `then`', () =>
  checkAction(
    'Insert task here with best: u at 7,',
    'task a at 0 then 6 { run 1 idle 2 to 9 <|>run 1 } task u { run 1 }',
    'task a at 0 then 6 { run 1 idle 2 to 9 run 1 } task u at 7 { run 1 }',
  ));
