import { expect, test } from 'vitest';
import { DiagnosticSeverity } from 'vscode-languageserver';
import { actionsAt, checkAction, checkDisabled, checkNotOffered, problems } from '../../support/editor.js';

const TITLE = 'Repair the schedule';

test('postpones the task that has less to lose', () =>
  checkAction(
    `${TITLE}: 1 task moves, no added delay`,
    'task a at 0 due 9 { <|>run 3 } task b at 1 due 3 { run 2 }',
    'task a at 3 due 9 { run 3 } task b at 1 due 3 { run 2 }',
  ));

test.each([
  ['task <|>a at 0 release 2 { run 1 } task b at 2 due 3 { run 1 }', ['a at 0', 'a at 3']],
  ['task <|>a at 0 then 1 { run 1 idle 2 to 4 run 1 }', ['then 1', 'then 3']],
  ['task a at 0 { run 2 } task <|>b at 2 after a by 3 { run 1 }', ['b at 2', 'b at 5']],
  ['resource w closed 1 to 5 on w task <|>a at 0 { run 2 on w }', ['a at 0', 'a at 5']],
])('mends %s', (text, [from, to]) => checkAction(TITLE, text, text.replace('<|>', '').replace(from, to)));

test('a late end pushes what follows, and the written then is where postponement counts from', () =>
  checkAction(
    TITLE,
    'now 5 task <|>a at 0 then 6 ended 1 at 5 { run 2 idle 3 to 9 run 1 } task b at 8 due 9 { run 1 }',
    'now 5 task a at 0 then 9 ended 1 at 5 { run 2 idle 3 to 9 run 1 } task b at 8 due 9 { run 1 }',
  ));

test('an early end brings the later parts forward, as far as is needed', () =>
  checkAction(
    TITLE,
    'now 2 task <|>a at 0 then 9 then 14 ended 1 at 2 { run 5 idle 2 to 4 run 1 idle 1 to 6 run 1 }',
    'now 2 task a at 0 then 6 then 13 ended 1 at 2 { run 5 idle 2 to 4 run 1 idle 1 to 6 run 1 }',
  ));

test('and further, if something that cannot move is in the way', () =>
  checkAction(
    TITLE,
    'now 2 task <|>a at 0 then 9 ended 1 at 2 { run 5 idle 1 to 4 run 1 } task b at 6 blocked { run 2 }',
    'now 2 task a at 0 then 5 ended 1 at 2 { run 5 idle 1 to 4 run 1 } task b at 6 blocked { run 2 }',
  ));

const PAST = 'now 9 task <|>a at 0 { run 2 } task b at 1 { run 2 }';

test('a clash in the past needs no repair, and stops no insertion', async () => {
  await checkNotOffered(TITLE, PAST);
  const text = `${PAST.replace('<|>', '')} task <|>u { run 1 }`;
  for (const algorithm of ['best', 'IA1', 'IA2'])
    await checkAction(`Insert with ${algorithm}`, text, text.replace('<|>u', 'u at 9'));
});

test.each([
  ['task a at 0 ended 1 at 3 { run 2 } task b at 2 { run 2 }', DiagnosticSeverity.Warning],
  ['task a at 0 ended 1 at 3 { run 2 } task b at 1 { run 2 }', DiagnosticSeverity.Error],
  ['task a at 0 ended 1 at 3 { run 2 } closed 2 to 4', DiagnosticSeverity.Warning],
  ['task a at 0 then 4 ended 1 at 3 { run 2 idle 2 to 3 run 1 }', DiagnosticSeverity.Warning],
  ['task a at 0 ended 1 at 4 { run 2 idle 4 run 2 } task b at 8 { run 2 }', DiagnosticSeverity.Error],
])('only a past clash that an ended caused is a warning: %s', (text, severity) =>
  expect(new Set(problems(`now 9 ${text}`).map((each) => each.severity))).toEqual(new Set([severity])),
);

test('a pending task is inserted in the same edit', () =>
  checkAction(
    `${TITLE} and insert u at 0`,
    'task a at 0 { run 2 } task b at 1 { run 2 } task <|>u deadline 1 { run 1 }',
    'task a at 1 { run 2 } task b at 3 { run 2 } task u at 0 deadline 1 { run 1 }',
  ));

const STUCK = 'task <|>a at 0 blocked { run 2 } task b at 1 blocked { run 2 } task c at 2 { run 1 }';

test('a clash that is stuck says so, and the rest can still be repaired', async () => {
  await checkDisabled(TITLE, STUCK, 'a meets b, and neither can move');
  await checkAction('Repair all the rest', STUCK, STUCK.replace('<|>', '').replace('c at 2', 'c at 3'));
  expect((await actionsAt(STUCK)).map(({ title }) => title)).toContain(
    'Unblock b, and repair: 1 task moves, no added delay',
  );
});
