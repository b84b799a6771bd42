import { expect, test } from 'vitest';
import { readModel } from '../../src/language/model/read-model.js';
import { Parser } from '../../src/language/syntax/parser.js';

const read = (text) => readModel(new Parser().parse(text));
const flawsOf = (text) =>
  read(text).flaws.map(({ code, start, end, message }) => [code, text.slice(start, end), message]);
const numbered = (length, write) => Array.from({ length }, (_, index) => write(index));

const RESOURCES =
  'resource a resource b resource w cleanup 2 resource p capacity 3 cleanup 2 resource c is a or b resource d is b or p\n';

test.each([
  ['30', 30, 30],
  ['30 to 45', 30, 45],
  ['1 to 2 h', 60, 120],
  ['1 to 1h30min', 60, 90],
  ['1h to 90', 60, 90],
  ['0 to 1h', 0, 60],
  ['15 or more', 15, Infinity],
])('idle %s lasts %d to %d minutes', (range, min, max) =>
  expect(read(`unit min task t { run 1 idle ${range} run 1 }`).tasks[0].steps[1]).toMatchObject({ min, max }),
);

test('a bare first value needs no unit line', () =>
  expect(flawsOf('task t after t by -9 to -1 h { run 1h idle 0.5 to 45 min run 1min }')).toEqual([]));

test('a missing then is the shortest wait, counted after repeat', () =>
  expect(
    read('task t at 1 then 9 { repeat 3 { run 1 idle 2 to 9 } idle 0 run 1 idle 4 to 4 run 1 }').placements[0].starts,
  ).toEqual([1, 9, 12, 15]));

test('with follows the order of the body, and on a pending task fixes the first choices', () => {
  const { placements, tasks } = read(
    `${RESOURCES} template t { run 1 on d and c } task x at 0 with p and a uses t task y uses t with b`,
  );
  expect(placements).toEqual([{ starts: [0], members: [4, 1] }, undefined]);
  expect(tasks.map(({ requiredMembers }) => requiredMembers)).toEqual([[], [2]]);
});

test('a closure takes all units or a count, of every member of a choice', () => {
  const { once, weekly } = read(
    `${RESOURCES} unit h origin 2027-01-01 closed 1 to 2 on 2 of d and w closed every sun on 2 of p`,
  ).calendar;
  expect(once.map(({ resource, units }) => [resource, units])).toEqual([
    [2, 1],
    [4, 2],
    [3, undefined],
  ]);
  expect(weekly).toMatchObject([{ resource: 4, units: 2 }]);
});

test('a flaw leaves out the tasks that follow it, and the other links keep their tasks', () => {
  const text =
    'task a { run 0 } task b after a { run 1 } task c after b { run 1 } task d after e by -2 to -1 after e by -2 or more { run 1 } task e { run 1 }';
  expect(flawsOf(text).slice(1)).toEqual([
    ['flawed-link', 'a', 'b comes after a, which has a mistake. Mend that first.'],
    ['flawed-link', 'b', 'c comes after b, which is held up by a mistake in a. Mend that first.'],
  ]);
  expect(read(text).tasks.map(({ links }) => links)).toEqual([
    [
      { after: 1, min: -2, max: -1 },
      { after: 1, min: -2, max: Infinity },
    ],
    [],
  ]);
});

test.each([
  ['task t { run 1 idle 5 to 3 run 1 }', 'invalid-range', '5 to 3', '5 is more than 3'],
  ['task t { run 1 idle 3-5 run 1 }', 'invalid-value', '3-5', 'as in: idle 3 to 5'],
  ['task t { run 1 idle -1 to 3 run 1 }', 'invalid-body', 'idle -1 to 3', 'cannot be negative'],
  ['task t { run 1 idle 1 to 2 idle 3 idle 4 or more run 1 }', 'invalid-body', 'idle 4 or more', 'need a run between'],
  ['task t { run 1 repeat 2 { idle 1 to 2 } run 1 }', 'invalid-body', 'idle 1 to 2', 'repeated with no run'],
  ['task t { run 1 repeat 2 { idle 1 to 2 run 1 idle 3 to 4 } run 1 }', 'invalid-body', 'idle 1 to 2', 'need a run'],
  ['task t { repeat 1 { run 1 idle 1 to 2 } idle 3 to 4 run 1 }', 'invalid-body', 'idle 3 to 4', 'need a run'],
  ['task t at 0 then 3 { run 1 }', 'invalid-then', 'then 3', 'no wait that stretches'],
  ['task t at 0 then 3 then 4 { run 1 idle 1 to 2 run 1 }', 'invalid-then', 'then 4', 'Remove the last 1'],
  ['task t at 0 due 9 then 3 { run 1 idle 1 to 2 run 1 }', 'invalid-then', 'then 3', "follow 'at' directly"],
  ['task t then 3 at 0 { run 1 idle 1 to 2 run 1 }', 'invalid-then', 'then 3', "follow 'at' directly"],
  ['task t then 3 { run 1 idle 1 to 2 run 1 }', 'invalid-then', 'then 3', 'no start'],
  ['now 8 task t at 9 then 3 { run 1 idle 1 to 2 on a run 1 }', 'invalid-then', 'then 3', 'last until 10'],
  ['now 8 task t at 7 then 3 { run 1 idle 1 to 2 run 1 }', 'invalid-then', 'then 3', 'cannot go on at 3'],
  ['now 8 task t at 6 then 7 { run 5 idle 1 to 2 run 1 }', 'invalid-then', 'then 7', 'last until 11'],
  ['task t at 0 then 2 then 2 blocked { repeat 2 { run 1 idle 1 to 2 } run 1 }', 'invalid-then', 'then 2', 'until 3'],
  ['task t at 0 { run 1 on c }', 'invalid-with', 't', 'as in: with a'],
  ['task t at 0 with b { run 1 on c run 1 on d }', 'invalid-with', 'with b', 'as in: with b and b'],
  ['task t with p { run 1 on c }', 'invalid-with', 'p', 'p is no member of c. Write a or b.'],
  ['task t with a and b { run 1 on c }', 'invalid-with', 'b', 'names 2 members'],
  ['task t with a { run 1 on a }', 'invalid-with', 'with a', 'names no choice'],
  ['task t with a with b { run 1 on c }', 'duplicate-property', 'with b', "'with' twice"],
  ['resource e capacity 2 capacity 3', 'duplicate-property', 'capacity 3', "'capacity' twice"],
  ['resource e is a or b capacity 2', 'invalid-choice', 'capacity 2', 'no capacity of its own'],
  ['resource e is a or c', 'invalid-choice', 'c', 'holds no other'],
  ['resource e is a or e', 'invalid-choice', 'e', 'member of itself'],
  ['resource e is a or a', 'invalid-choice', 'a', 'twice'],
  ['resource e capacity 1.5', 'invalid-value', '1.5', 'whole number'],
  ['resource e cleanup -1', 'invalid-value', '-1', 'cannot be negative'],
  ['task t { run 1 on 0 of p }', 'invalid-value', '0', 'whole number'],
  ['task t { run 1 on 4 of p }', 'over-capacity', '4 of p', 'which has only 3'],
  ['task t { run 1 on a and a }', 'over-capacity', 'a', 'takes 2 units of a'],
  ['task t { run 1 on 2 of c }', 'over-capacity', '2 of c', 'none of its members'],
  ['task t { run 1 on a and b and c }', 'over-capacity', 'run 1 on a and b and c', 'whichever members'],
  ['task t { run 1 on w idle 1 run 2 on w }', 'own-cleanup', 'run 2 on w', 'cleanup of 2'],
  ['task t { run 1 on 2 of p idle 0 to 1 run 2 on 2 of p }', 'own-cleanup', 'run 2 on 2 of p', 'needs p'],
  ['task thaw { run 1 } task t after thwa { run 1 }', 'unknown-task', 'thwa', 'Did you mean thaw?'],
  [
    'task t after t { run 1 }',
    'contradictory-links',
    'after t',
    't → t: t lasts at least 1 and t starts at least 0 after t ends',
  ],
  ['task t after t by -9 { run 1 idle 1 to 2 run 1 }', 'contradictory-links', 'after t by -9', 't lasts at most 4'],
  [
    'task x after z { run 1 } task y after x { run 2 } task z after y by 3 { run 1 }',
    'contradictory-links',
    'after y by 3',
    /x → y → z → x: .* by 7 or more/,
  ],
  [
    'task x { run 1 } task y after x by 5 after x by 0 to 4 { run 1 }',
    'contradictory-links',
    'after x by 0 to 4',
    'x → y → x',
  ],
  ['resource e capacity 10001', 'limit', '10001', 'at most 10,000 units'],
  ['resource e capacity 10000 task t { repeat 501 { run 1 on 10000 of e } }', 'limit', 't', '5,000,000 units'],
  ['task x { run 1 } task t after x by -9007199254740990 { run 1 }', 'limit', 't', 'too large to count'],
  ['task t { run 1 idle 1 to 9007199254740990 run 1 }', 'limit', 't', 'too large to count'],
  ['resource e cleanup 9007199254740990 task t { run 2 on e }', 'limit', 't', 'too large to count'],
])('%s is %s', (text, code, underlined, message) =>
  expect(flawsOf(RESOURCES + text)).toEqual([
    [code, underlined, typeof message === 'string' ? expect.stringContaining(message) : expect.stringMatching(message)],
  ]),
);

test.each([
  'task t { run 1 on w run 1 on w idle 0 run 1 on w idle 1 on w run 1 on w }',
  'task t { run 1 on w idle 2 run 1 on w idle 0 to 2 run 1 on w }',
  'task t { run 1 on p idle 1 run 1 on 2 of p }',
  'task t { run 1 on w run 1 idle 0 to 5 on w run 1 }',
  'task t { run 1 on 2 of d }',
  'task t after t by -9 { run 1 idle 1 or more run 1 }',
  'task x after y by -3 to 0 { run 1 } task y after x { run 2 }',
  'task x at 0 then 99 { run 1 idle 1 to 2 run 1 } task y at 0 after x { run 1 }',
])('%s has no flaw', (text) => expect(flawsOf(RESOURCES + text)).toEqual([]));

test('a link to a task with a syntax error does not call it unknown', () =>
  expect(flawsOf('task a { run } task b after a { run 1 }').map(([code]) => code)).toEqual(['syntax', 'flawed-link']));

test('choices past a limit are refused', () => {
  const machines = numbered(101, (index) => `m${index}`);
  const declared = machines.map((name) => `resource ${name}`).join(' ');
  const choices = (many, members) =>
    numbered(many, (index) => `resource c${index} is ${machines.slice(0, members).join(' or ')}`).join(' ');
  const task = (many) => `task t { ${numbered(many, (index) => `run 1 on c${index}`).join(' ')} }`;
  const messages = (text) => flawsOf(`${declared} ${text}`).map(([code, , message]) => `${code}: ${message}`);
  expect(messages(choices(1, 101))).toEqual([expect.stringMatching(/^limit: .* 100 members/)]);
  expect(messages(`${choices(101, 1)} ${task(101)}`)).toEqual([expect.stringMatching(/^limit: .* at most 100/)]);
  expect(messages(`${choices(3, 22)} ${task(3)}`)).toEqual([expect.stringMatching(/^limit: .* 10,000 ways/)]);
  expect(messages(`task t { run 1 on ${machines.join(' and ')} }`)).toEqual([
    expect.stringMatching(/^limit: .* 50 resources/),
  ]);
});
