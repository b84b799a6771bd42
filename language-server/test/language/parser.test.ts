import { expect, test } from 'vitest';
import { Analysis } from '../../src/language/analysis.js';
import { KEYWORDS } from '../../src/language/syntax/grammar-states.js';
import { Parser } from '../../src/language/syntax/parser.js';
import { errors, problems } from '../support/editor.js';

const names = (text) => new Parser().parse(text).statements.map((statement) => statement.name.text);

test.each([...KEYWORDS, 'due-diligence', 'étuve', '板7', '7up', '_x', '🧪'])('%s is a legal name', (name) => {
  const text = `task ${name} at 0 { run 1 }`;
  expect(problems(text)).toEqual([]);
  expect(names(text)).toEqual([name]);
});

test('a quoted name may hold anything', () => {
  expect(names(String.raw`task "a \"b\" // {" { run 1 } task “Plate 7” { run 1 }`)).toEqual(['a "b" // {', 'Plate 7']);
});

test.each([
  ['task a at { run 1 }', '{', "'{' does not fit here. 'at' needs a time, as in: at 5"],
  ['task a at 0 { run 1', '1', "This body is never closed. End it with '}'."],
  ['task a at 0 { rnu 1 }', 'rnu', "'rnu' is not a step. Did you mean 'run'?"],
  ['task a dedline 4 { run 1 }', 'dedline', "'dedline' does not belong here. Did you mean 'deadline'?"],
  ['task big plate { run 1 }', 'big plate', 'A name with spaces needs quotes: "big plate"'],
  ['task a at 0 run 1 }', 'run', "Steps stand between braces: '{' is missing before this one."],
  ['task "a at 0 { run 1 }', '"a at 0 ', 'This quoted text is never closed. End it with a quote on the same line.'],
  ['task a { run 1 to 2 }', '1 to 2', expect.stringContaining('a run has one length')],
  ['task a { idle 1 or so }', 'so', "'so' does not fit here. 'or' needs 'more', as in: 15 or more"],
  ['task a { run 1 on 2 pool }', 'pool', "A count needs 'of', as in: on 2 of pool"],
  ['task a { run 1 on b or c }', 'or', expect.stringContaining('A choice is declared once')],
  ['resource b resource a is b and c', 'and', expect.stringContaining("joined by 'or'")],
  ['resource a capcity 2', 'capcity', "'capcity' does not belong here. Did you mean 'capacity'?"],
  ['task a after b 5 { run 1 }', '5', "The time needs 'by', as in: by 5 or more"],
  ['task a after b and c { run 1 }', 'and', expect.stringContaining("Each link has its own 'after'")],
  ['task a { run 1 } after b', 'after', "'after' belongs to a task, and stands between its name and its body."],
  ['# note', '#', "A comment starts with '//'."],
  ['task a { run 5 "a" stir }', 'stir', "'stir' is not a step. A body holds 'run', 'idle' and 'repeat' steps."],
  ['/* note', '/*', "This comment is never closed. End it with '*/'."],
  ['task a at 0 { run 1 } }', '}', "This '}' closes nothing."],
])('%s gets plain words', (source, text, message) => {
  expect(errors(source)).toMatchObject([{ code: 'syntax', text, message }]);
});

test('one mistake does not silence the rest of the file', () => {
  const found = errors('task a at 0 { run\ntask b at 0 { run 2 }\ntask c at 1 { run 2 }\ntask d { run 1');
  expect(found.map(({ code }) => code)).toEqual(['syntax', 'overlap', 'overlap', 'syntax']);
});

test.each([...KEYWORDS, '2', 'may', 'min'])('%s is a name wherever one is due', (name) => {
  const { flaws, tasks, placements } = new Analysis(`resource ${name} capacity 3 resource x
    resource c is x or ${name} resource d is ${name} or x closed 8 to 9 on 2 of ${name}
    task ${name} { run 1 on x and ${name} idle 1 or more on 2 of ${name} run 1 on ${name} and x }
    task b at 0 with ${name} and ${name} after ${name} by 1 { run 1 on c and d }`).model;
  expect(flaws).toEqual([]);
  expect(tasks[0].steps[1].demands).toEqual([{ resource: 1, amount: 2 }]);
  expect(tasks[1].links).toEqual([{ after: 0, min: 1, max: 1 }]);
  expect(placements[1].members).toEqual([1, 1]);
});
