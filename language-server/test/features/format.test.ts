import { expect, test } from 'vitest';
import { format } from '../../src/features/format.js';
import { Analysis } from '../../src/language/analysis.js';
import { applyEdits } from '../../src/language/edits/edits.js';
import { isKeyword } from '../../src/language/syntax/grammar-states.js';
import { tokens } from '../../src/language/syntax/scanner.js';
import { loadExample } from '../support/cases.js';
import { Random } from '../support/random.js';

const formatted = (text) => applyEdits(text, format(new Analysis(text)));

test.each([
  [
    'one statement to a line',
    '  UNIT   min Task a At 0{RUN 1   idle 2 run 1}task b{run 1}',
    'unit min\ntask a at 0 { run 1 idle 2 run 1 }\ntask b { run 1 }\n',
  ],
  [
    'a body on several lines gets a line for each step',
    'task a\n{ run 1 "x" idle 2\nrun 1 }',
    'task a {\n  run 1 "x"\n  idle 2\n  run 1\n}\n',
  ],
  [
    'an ended that starts a line keeps it',
    'task a at 0 Ended  1 AT 2\nended 2 at 5 { run 1 run 1 }',
    'task a at 0 ended 1 at 2\n  ended 2 at 5 { run 1 run 1 }\n',
  ],
  ['blank lines shrink to one', '\n\nnow 0\n\n\n\ntask a {\n\nrun 1\n\n}\n\n', 'now 0\n\ntask a {\n  run 1\n}\n'],
  ['a name that is a keyword keeps its case', 'task Run { run 1 }', 'task Run { run 1 }\n'],
  [
    'a link that starts a line keeps it',
    'task a at 0\nTHEN 5\nAfter b by -1  OR more\n      after c {run 1 on 2  OF p idle 1 to 9 run 1}',
    'task a at 0 then 5\n  after b by -1 or more\n  after c { run 1 on 2 of p idle 1 to 9 run 1 }\n',
  ],
  ['CRLF stays', 'now 0\r\ntask a {run 1\r\n}', 'now 0\r\ntask a {\r\n  run 1\r\n}\r\n'],
  [
    'nothing is pulled into a comment',
    'task b // soon\ndeadline 1 // hard\n{ run 1 }',
    'task b // soon\n  deadline 1 // hard\n{ run 1 }\n',
  ],
  [
    'comments keep their place',
    ' // a\ntask a {  // b\n// c\nrun /* d */ 1\n      // e\n}// f',
    '// a\ntask a { // b\n  // c\n  run /* d */ 1\n  // e\n} // f\n',
  ],
  ['an empty file stays empty', ' \n', ''],
])('%s', (_, before, after) => expect(formatted(before)).toBe(after));

test('a file with a syntax error is left alone', () => expect(format(new Analysis('task a {'))).toBeUndefined());

test('whatever the layout, it keeps every token, and a second pass changes nothing', () => {
  const words = (text) =>
    Array.from(tokens(text), ({ kind, start, end }) => (isKeyword(kind) ? kind : text.slice(start, end)));
  const gaps = [' ', ' ', '  ', '\n', '\n\n\n\t', ' // note\n', ' /* a */ ', '\n/* a\n b */'];
  const source = words(loadExample('laboratory')).filter((word) => !word.startsWith('//'));
  for (let seed = 1; seed <= 40; seed++) {
    const random = new Random(seed);
    const text = source.map((word) => word + gaps[random.int(0, seed % gaps.length)]).join('');
    const once = formatted(text);
    expect(words(once)).toEqual(words(text));
    expect(formatted(once)).toBe(once);
  }
});

test('lays out the whole language', () => {
  const text =
    'Origin 2027-05-03 08:00"UTC" RESOURCE x closed 12:00 TO 13:00 every mon,tue on x template t{repeat 2{run 1 h on x}\nrun 1s}task a uses t';
  expect(formatted(text).split('\n')).toEqual([
    'origin 2027-05-03 08:00 "UTC"',
    'resource x',
    'closed 12:00 to 13:00 every mon tue on x',
    'template t {',
    '  repeat 2 { run 1 h on x }',
    '  run 1s',
    '}',
    'task a uses t',
    '',
  ]);
});
