import { expect, test } from 'vitest';
import { actionAt, checkAction, checkDisabled, checkNotOffered } from '../../support/editor.js';

test('pushes the next task by exactly what is needed', () =>
  checkAction(
    'Insert with IA2',
    'task a at 0.8 { run 2 }\ntask <|>b deadline 1 { run 1 }',
    'task a at 1 { run 2 }\ntask b at 0 deadline 1 { run 1 }',
  ));

test('changes nothing but the starts', () =>
  checkAction(
    'Insert with IA1',
    'TASK a /* at 9 */ At 0,5 {run 2} // 🧪\r\ntask "c" at 07.0 { run 1 }\r\ntask <|>b // soon\r\n  { run 1.25 }',
    'TASK a /* at 9 */ At 1,25 {run 2} // 🧪\r\ntask "c" at 07.0 { run 1 }\r\ntask b at 0 // soon\r\n  { run 1.25 }',
  ));

test('the title states the outcome', async () => {
  const { title } = await actionAt('Insert with IA1', 'task a at 0 due 2 weight 3 { run 2 }\ntask <|>b { run 1 }');
  expect(title).toBe('Insert with IA1: b at 0, 1 task moves, delay +3');
});

test('an insertion that cannot work is disabled', () =>
  checkDisabled(
    'Insert with IA2',
    'task a at 0 blocked { run 5 }\ntask <|>b deadline 3 { run 1 }',
    'it always meets a, which is blocked',
  ));

test('a task that could not be read might be in the way', () =>
  checkDisabled(
    'Insert with IA1',
    'task a at 0 { run }\ntask <|>b { run 1 }',
    'the file has mistakes that must be corrected first',
  ));

test('best is preferred, and moves the task that loses least', async () => {
  const before = 'task a at 0 due 1 weight 9 { run 1 } task b at 1 due 2 { run 1 } task <|>u deadline 2 { run 1 }';
  expect(await actionAt('Insert', before)).toMatchObject({
    title: 'Insert with best: u at 1, 1 task moves, delay +1',
    isPreferred: true,
  });
});

test('no insertion makes another pending task infeasible', () =>
  checkDisabled(
    'Insert with best',
    'task <|>u deadline 3 { run 2 } task v deadline 3 { run 2 }',
    'it would leave no place for v',
  ));

test('is not offered on a placed task', () => checkNotOffered('Insert', 'task <|>a at 0 { run 1 }\ntask b { run 1 }'));

test('each start keeps its notation, and a new one takes that of its task', () =>
  checkAction(
    'Insert with IA1',
    'unit min origin 2027-05-03 08:00 task a at 0 h { run 30 } task b at 30 { run 30 } task <|>u deadline 08:30 { run 0.5h }',
    'unit min origin 2027-05-03 08:00 task a at 0.5 h { run 30 } task b at 60 { run 30 } task u at 08:00 deadline 08:30 { run 0.5h }',
  ));

const UNDER_WAY = 'now 1 task a at 0 then 3 due 9 { run 1 idle 2 to 6 run 1 }';

test('a title tells what stretches, and the edit changes that `then` alone', () =>
  checkAction(
    'Insert at 2: 1 wait stretches, nothing is late',
    `${UNDER_WAY} task <|>u release 2 deadline 5 { run 3 }`,
    `${UNDER_WAY.replace('then 3', 'then 5')} task u at 2 release 2 deadline 5 { run 3 }`,
  ));

test('a title does not say that nothing is late while another task is', async () => {
  const text = `${UNDER_WAY} task z at 20 due 1 { run 1 } task <|>u release 2 deadline 5 { run 3 }`;
  expect((await actionAt('Insert', text)).title).toBe('Insert at 2: 1 wait stretches, no added delay');
});

test('a title tells of a wait that shrinks', async () => {
  const text = 'task a at 0 then 6 { run 1 idle 2 to 6 run 1 } task <|>u deadline 1 { run 1 }';
  expect((await actionAt('Insert', text)).title).toBe('Insert at 0: 1 task moves, 1 wait shrinks, nothing is late');
});

test('a linked group is inserted together, and the title names the member', () => {
  const head = 'resource l1 resource l2 resource l is l1 or l2 task a at 0 blocked { run 9 on l1 }';
  return checkAction(
    'Insert at 0 on l2, with 1 linked task: nothing moves',
    `${head} task <|>u { run 2 on l } task v after u by 1 { run 1 }`,
    `${head} task u at 0 with l2 { run 2 on l } task v at 3 after u by 1 { run 1 }`,
  );
});

test('an insertion that a link rules out says why', async () => {
  const text = 'task a at 0 blocked { run 2 } task b at 2 blocked { run 9 } task <|>u after a by 0 to 3 { run 1 }';
  expect((await actionAt('Insert with best', text)).disabled.reason).toMatch(/\ba\b.*\bb\b|\bb\b.*\ba\b/);
});
