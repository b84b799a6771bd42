import { describe, expect, test } from 'vitest';
import { Parser } from '../../../src/language/syntax/parser.js';
import { checkMended, complaints, mended, ORIGIN } from '../../support/mending.js';

const inBody = (step) => `unit min resource me task a { run 1 ${step} run 1 }`;

test.each([
  ['wait 30 min', 'Change to idle', 'idle 30 min'],
  ['Incubate 30 min', 'Change to idle', 'idle 30 min'],
  ['pause for 30 to 45 min', 'Change to idle', 'idle 30 to 45 min'],
  ['then rest: 30', 'Change to idle', 'idle 30'],
  ['on me wait 30', 'Change to idle', 'on me idle 30'],
  ['let stand 1h', 'Change to idle', 'idle 1h'],
  ['incubate for 1h on me', 'Change to idle, with', 'idle 1h on me "incubate"'],
  ['add antibody 5 min', 'Change to run', 'run 5 min "add antibody"'],
  ['mix 5 min', 'Change to idle', 'idle 5 min "mix"'],
  ['spin 5 min "fast"', 'Change to run', 'run 5 min "fast"'],
  ['then idle 5', "Remove 'then'", 'idle 5'],
  ['idle for 5', "Remove 'for'", 'idle 5'],
  ['idel 5', 'Change to idle', 'idle 5'],
  ['idle 5 houers', 'Change to hours', 'idle 5 hours'],
  ['idle overnight', 'Change to 16h', 'idle 16h'],
  ['idle 30-45min', 'Change to', 'idle 30 to 45min'],
  ['idle 30-45 min on me', 'Change to', 'idle 30 to 45 min on me'],
  ['idle 30 - 45', 'Change to', 'idle 30 to 45'],
  ['idle 30 -45', 'Change to', 'idle 30 to 45'],
  ['idle 30–45min', 'Change to', 'idle 30 to 45min'],
  ['idle 30..45', 'Change to', 'idle 30 to 45'],
  ['idle 30to45min', 'Change to', 'idle 30 to 45min'],
  ['idle 1.5-2h', 'Change to', 'idle 1.5 to 2h'],
  ['idle 1h-2', 'Change to', 'idle 1h to 2h'],
  ['idle 30 min-1h30min', 'Change to', 'idle 30 min to 1h30min'],
  ['idle between 1 and 2 h', 'Change to', 'idle 1 to 2 h'],
  ['idle at least 30 min', 'Change to', 'idle 30 min or more'],
  ['idle 30+ min', 'Change to', 'idle 30 min or more'],
  ['idle up to 45', 'Change to', 'idle 0 to 45'],
  ['idle 30 ± 5 min', 'Change to', 'idle 25min to 35min'],
  ['run 5-10min', 'Change to', 'run 10min'],
  ['run 5 to 10', 'Change to', 'run 10'],
  ['run 5min, 10min on me "x"', 'Change to 2 steps', 'run 5min on me "x" run 10min on me "x"'],
  ['run 5min and 10min on me', 'Change to 2 steps', 'run 5min on me run 10min on me'],
  ['run 5, 10, 15 min', 'Change to 3 steps', 'run 5 min run 10 min run 15 min'],
  ['run 5min 10min', 'Change to 15min', 'run 15min'],
  ['run 5min + 10min', 'Change to 15min', 'run 15min'],
  ['run 5min,10min', 'Change to 15min', 'run 15min'],
  ['run 1h, 30min', 'Change to 1h30min', 'run 1h30min'],
  ['idle 30; 45', 'Change to 30 to', 'idle 30 to 45'],
  ['run 1h,30min', 'Change to', 'run 1h30min'],
])('the step %s', (before, title, after) => checkMended(inBody(before), title, inBody(after)));

test('two lengths are told as such, and a missing unit as that', () => {
  expect(complaints(inBody('run 5min, 10min'))[0].message).toBe(
    "'5min, 10min' is 2 lengths, but a step has one. Give each its own step, as in: run 5min run 10min",
  );
  expect(complaints(inBody('run 1h 30'))[0].message).toContain('Give each number a unit');
});

test('a mistake hides no later one in its body', () => {
  const body = '{ run 1min wait 3min rnu 1min incubate for 1h on oven run 2 idle 3-4min run 1min }';
  const expected = ['wait', 'rnu', 'incubate for', 'oven', '2', '3-4min'];
  for (const head of ['task a', 'template a'])
    expect(complaints(`${head} ${body}`).map(({ text }) => text)).toEqual(expected);
});

test('a task that is read past a mistake clashes with nothing', () => {
  const others = 'task b at 0 { run 9 } task c at 0 uses t template t { run 1 wait 1 run 1 }';
  expect(complaints(`task a at 0 { run 1 wait 1 run 1 } ${others}`).map(({ code }) => code)).toEqual(
    Array(3).fill('syntax'),
  );
});

test('fixes move with their statement', () => {
  const [parser, text] = [new Parser(), 'task my lot x2 { run 1 wait 2 run 1'];
  parser.parse(text);
  expect(parser.parse(`now 0\n${text}`)).toEqual(new Parser().parse(`now 0\n${text}`));
});

test.each([
  ['closed 12:00-13:00 daily', 'closed 12:00 to 13:00 daily'],
  ['closed 12:00-13:00', 'closed 12:00 to 13:00'],
  ['closed from 9am until 10am', 'closed 9am to 10am'],
  ['closed 2027-12-24 – 2027-12-26 12:00', 'closed 2027-12-24 to 2027-12-26 12:00'],
  ['closed tomorrow', 'closed 2027-03-16'],
  ['task b { run 1h } task a after b by 0-1h { run 1h }', 'task b { run 1h } task a after b by 0 to 1h { run 1h }'],
  ['task a due tomorrow { run 1h }', 'task a due 2027-03-16 17:00 { run 1h }'],
  ['task a due tomorrow at 9am { run 1h }', 'task a due 2027-03-16 09:00 { run 1h }'],
  ['task a deadline 5pm Friday { run 1h }', 'task a deadline 2027-03-19 17:00 { run 1h }'],
  ['task a at noon { run 1h }', 'task a at 12:00 { run 1h }'],
  ["task a at 9 o'clock { run 1h }", 'task a at 09:00 { run 1h }'],
  ['task a at 9h30 { run 1h }', 'task a at 09:30 { run 1h }'],
  ['task a at 9.30 { run 1h }', 'task a at 09:30 { run 1h }'],
  ['task a at 9.30pm { run 1h }', 'task a at 21:30 { run 1h }'],
  ['now 10:00 task a release now { run 1h }', 'now 10:00 task a release 10:00 { run 1h }'],
  ['now 2027-04-30 10:00 task a at tomorrow { run 1h }', 'now 2027-04-30 10:00 task a at 2027-05-01 09:00 { run 1h }'],
])('the time in %s', (before, after) => checkMended(ORIGIN + before, 'Change to', ORIGIN + after));

describe.each([
  ['plain numbers', '', '1'],
  ['a unit', 'unit min ', '1'],
  ['units on its values', '', '1min'],
  ['a clock', ORIGIN, '1min'],
])('in a file with %s, the example works', (_, head, one) => {
  test.each([
    `task a [due tomorrow] { run ${one} }`,
    `task a [deadline next week] { run ${one} }`,
    `task a [release end of day] { run ${one} }`,
    `task a [at] { run ${one} }`,
    `task a { run ${one} [idle overnight] run ${one} }`,
    `task a { run ${one} [idle a while] run ${one} }`,
    `task a { [run half an hour] run ${one} }`,
    `task a { run ${one} } [closed christmas]`,
    `task a { run ${one} } [closed 09:00]`,
    `task a { run ${one} } [now later]`,
    `task a { run ${one} } resource r [cleanup briefly]`,
  ])('for %s', (marked) => {
    const [{ message }, ...others] = complaints(head + marked.replace(/[[\]]/g, ''));
    expect(others).toEqual([]);
    expect(complaints(head + marked.replace(/\[.*\]/, /as in: (.*)$/.exec(message)[1]))).toEqual([]);
  });
});

test.each([
  ['task a { run 1', 'task a { run 1 }'],
  ['task a { run 1 task b { run 1 }', 'task a { run 1 } task b { run 1 }'],
  ['task a {\r\n  run 5 // read\r\n\r\nnow 0', 'task a {\r\n  run 5 // read\r\n}\r\n\r\nnow 0'],
  ['task a { run 1 repeat 2 { run 1', 'task a { run 1 repeat 2 { run 1 } }'],
  [
    'task a {\n  repeat 3 {\n    run 1\n    idle 2\n  run 1\n}',
    'task a {\n  repeat 3 {\n    run 1\n    idle 2\n  }\n  run 1\n}',
  ],
  ['task a {\n  run 1\n  repeat 3 {\n    run 1\n}', 'task a {\n  run 1\n  repeat 3 {\n    run 1\n  }\n}'],
  ['task a at 0 run 1 }', 'task a at 0 { run 1 }'],
])('the missing brace in %j', (before, after) => checkMended(before, 'Add the missing', after));

test('steps with no braces, and a brace too many', async () => {
  await checkMended('task a\n  run 1', 'Put the steps', 'task a {\n  run 1\n}');
  await checkMended('task a { run 1 }\n}\n', 'Remove this', 'task a { run 1 }\n');
});

test.each([
  'plate reader',
  'Lot#4',
  'Lot #4',
  '#4',
  'PCR machine 2',
  'cooling unit',
  "O'Brien",
  'a.b',
  'A/B',
  'hot room (37°C)',
  'big one',
])('%s gets its quotes wherever it stands', async (name) => {
  for (const text of [
    (it) => `resource ${it} capacity 2\ntask a { run 1 on ${it} "x"\n idle 1 on 2 of ${it}\n run 1 }`,
    (it) => `resource ${it}\ntask a { run 1 }`,
    (it) => `task ${it} due 5 { run 1 }\ntask b after ${it} { run 1 }`,
    (it) => `template ${it} { run 1 } // note\ntask b uses ${it}`,
  ])
    await checkMended(text(name), 'Change to "', text(`"${name}"`));
});

test("'unit' after a name still sets the unit", () =>
  expect(complaints('resource a unit\nmin task b { run 1 idle 1h run 1 }')).toEqual([]));

test('a # that starts a note becomes a comment', async () => {
  expect(await mended('task a # note\n{ run 1 }', 'Change to //')).toBe('task a // note\n{ run 1 }');
  await checkMended('# note\ntask a { run 1 }', 'Change to //', '// note\ntask a { run 1 }');
});
