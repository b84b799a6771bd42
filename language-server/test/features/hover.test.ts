import { expect, test } from 'vitest';
import { hover } from '../../src/features/hover.js';
import { example } from '../support/command-line.js';
import { open } from '../support/editor.js';

function hoverAt(marked) {
  const { analysis, position } = open(marked);
  return hover(analysis, position)?.contents.value;
}

const read = (marked) => hoverAt(marked).replace(/\\(.)/g, '$1');

test('a task shows its span, how far it can go and what limits it', () => {
  expect(read(example('paper-2.poly').replace('task t4', 'task <|>t4'))).toBe(
    [
      '**t4** · 20.9 to 30.9, 10 long',
      '',
      '- Maximum postponement: 5 (t4 → t5 → t1, which is blocked)',
      '- That limit: keeps the order of the work; a later place may exist',
      '- Without pushing anything: 0',
      '- Before a task becomes late, or later: 5 (t4 → t5 → t1, which is blocked)',
      '- Moves with: t5',
    ].join('\n'),
  );
});

test('a due time limits the harmless postponement alone', () => {
  const text = read('task <|>a at 0 { run 1 }\ntask b at 2 due 6 { run 1 }');
  expect(text).toContain('Maximum postponement: no limit');
  expect(text).toContain('Without pushing anything: 1');
  expect(text).toContain('late, or later: 4 (a → b, which is due at 6)');
});

test('a task that has started cannot move', () => {
  expect(read('now 1 task <|>a at 0 { run 2 }')).toContain('Maximum postponement: 0 (it has already started)');
});

test('a run shows its absolute times', () => {
  expect(read('unit min task a at 10 { run 1 idle 5 <|>run 2 }')).toBe('**run 2 of a** · 16 min to 18 min, 2 min long');
});

test('an idle period shows who runs in it', () => {
  const text = read('task a at 0 { run 1 <|>idle 5 run 2 } task b at 2 { run 1 } task c at 8 { run 1 }');
  expect(text).toBe('**idle period of a** · 1 to 6, 5 long\n\n- Runs in it: b');
});

test('a name stays text', () => {
  expect(hoverAt('task <|>"[x](command:y) <b> $(bug)" at 0 { run 1 }')).toContain(
    String.raw`\[x\](command:y) \<b\> \$\(bug)`,
  );
});

test('there is nothing to say between tasks', () => {
  expect(hoverAt('task a at 0 { run 1 }\n<|>\ntask b { run 1 }')).toBeUndefined();
});

test("a template's name lists the task's runs, on the clock", () => {
  const text = 'origin 2027-05-03 23:00 resource oven template t { run 1h on oven "bake" } task a at 23:00 uses <|>t';
  expect(read(text)).toBe('**a** · 1 run\n\n- "bake" of a on oven: 23:00 to 2027-05-04 00:00');
});

test('a step that repeats says how often', () => {
  expect(read('task a at 0 { repeat 3 { <|>run 1 idle 4 } run 1 }')).toContain('Repeats: 3 times, the last at 10');
});

test("a template's step shows when it comes in each task", () => {
  const text = 'template t { run 1 idle 4 <|>run 2 } task a at 10 uses t task b uses t';
  expect(read(text)).toBe('**run of t** · used by 2 tasks\n\n- a: 15 to 17\n- b: pending');
});

const LAB = `resource me cleanup 1 resource oven capacity 3
resource l1 resource l2 resource linac is l1 or l2
template bake { run 5 on me idle 30 to 45 on oven "bake" run 5 on me }
task a at 0 then 42 deadline 49 uses bake
task b at 10 { run 5 on me idle 30 to 45 on 2 of oven run 5 on linac } `.replace(
  'at 10',
  'at 10 with l2 after c by 2 to 9',
);
const inLab = (marked, more = '') =>
  read(`${LAB}task c at 0 { run 6 on l1 } ${more}`.replace(marked.replace('<|>', ''), marked));

test('a `then` shows its wait: the range, what it can give, and who shares the pool', () =>
  expect(inLab('<|>then 42')).toBe(
    [
      '**"bake" of a on oven** · 5 to 42, 37 long',
      '',
      '- Range: 30 to 45',
      '- Can still give: 8 longer, or 7 shorter',
      '- Maximum postponement of its end: 2 (it must end by 49)',
      '- Also in oven: b (up to 3 of 3 taken)',
      '- Runs in it: c and b',
    ].join('\n'),
  ));

test('a wait that is over gives nothing', () =>
  expect(inLab('<|>then 42', 'now 43')).toContain('Can still give: nothing, since it is over'));

test('a task under way can still be postponed by its later part', () => {
  const text = inLab('task <|>a', 'now 20');
  expect(text).toContain('Maximum postponement: 2 (it must end by 49)');
  expect(text).toContain('Under way: it can move from run 2 of a on');
});

test('a run names the member that it takes, and its cleanup', () => {
  expect(inLab('<|>run 5 on linac')).toBe('**run 2 of b on l2** · 45 to 50, 5 long');
  expect(inLab('b at 10 with l2 after c by 2 to 9 { <|>run')).toContain('Cleanup of me: until 16');
});

test('a link shows its length and what it can give', () =>
  expect(inLab('<|>after c')).toBe(
    '**the link from c to b** · 6 to 10, 4 long\n\n- Range: 2 to 9\n- Can still give: 5 longer, or 2 shorter',
  ));

test('a pool shows when it is busiest, and a choice who takes each member', () => {
  expect(inLab('resource <|>oven')).toBe(
    '**oven** · a pool of 3 units\n\n- Used by: a and b\n- Busiest: 3 of 3 taken at 15, by a and b (2 units)',
  );
  expect(inLab('resource <|>linac')).toBe('**linac** · a choice of l1 or l2\n\n- l1: no placed task\n- l2: b');
  expect(inLab('with <|>l2')).toBe('**l2** · one unit\n\n- Used by: b');
});

test("a template's name lists the waits that stretch too", () =>
  expect(inLab('uses <|>bake')).toContain('- "bake" of a on oven: 5 to 42 (may last 30 to 45)'));

test('a pending task counts its links, and names its group', () => {
  const text =
    'task a at 0 blocked { run 4 } task <|>u after a by 1 to 3 { run 1 idle 2 to 5 run 1 } task v after u { run 1 }';
  expect(read(text)).toBe(
    '**u** · pending, at least 4 long\n\n- Earliest start: 5\n- Latest start: 7\n- Inserted together with: v',
  );
});

test('no place in a file with mistakes breaks a hover', () => {
  const text = `${LAB}task d at 3 then 1 then 2 with me after zz { run 1 on nope idle 1 to 2 run 1 } resource oven
    task e at 9 then 2 { run 1 idle 1 to 2 on oven repeat 0 { run 1 } run 1 } closed 1 to 2 on 2 of oven`;
  const { analysis } = open(text);
  const cards = [...text].map((_, offset) => hover(analysis, analysis.document.positionAt(offset))?.contents.value);
  expect(cards.join()).not.toMatch(/undefined|NaN|Infinity/);
});

test.each([
  ['task a at 0 ended 1 at 9 { <|>run 5 idle 1 run 5 }', '**run 1 of a** · 0 to 9, 9 long, ended 4 late'],
  ['task a at 0 ended 2 at <|>9 { run 5 idle 1 run 5 }', '**run 2 of a** · 6 to 9, 3 long, ended 2 early'],
  ['task <|>a at 0 ended 1 at 5 { run 5 "wash" }', '- Run 1, wash: ended as planned'],
  ['task a at 0 ended 2 at 11 { repeat 2 { <|>run 5 } }', '- Run 2: ended 1 late'],
  ['template t { <|>run 5 } task a at 0 ended 1 at 9 uses t', '- a: 0 to 9, ended 4 late'],
  ['template t { run 5 } task a at 0 ended 1 at 9 uses <|>t', '- a: 0 to 9, ended 4 late'],
])('a run that has ended says so in %j', (text, line) => expect(read(`now 20 ${text}`).split('\n')).toContain(line));
