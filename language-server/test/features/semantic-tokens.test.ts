import { expect, test } from 'vitest';
import { LEGEND, semanticTokens } from '../../src/features/semantic-tokens.js';
import { Analysis } from '../../src/language/analysis.js';

function styles(text) {
  const { data } = semanticTokens(new Analysis(text));
  const found = [];
  for (let [index, line, column] = [0, 0, 0]; index < data.length; index += 5) {
    const [lines, columns, length, type, bits] = data.slice(index, index + 5);
    [line, column] = [line + lines, (lines > 0 ? 0 : column) + columns];
    const modifiers = LEGEND.tokenModifiers.filter((_, bit) => bits & (1 << bit));
    found.push([text.split('\n')[line].substr(column, length), LEGEND.tokenTypes[type], ...modifiers].join(' '));
  }
  return found;
}

test('a name is a name even when it is a keyword, and shows whether the task can move', () => {
  expect(styles('task run { run 1 }').slice(0, 3)).toEqual([
    'task keyword',
    'run function declaration abstract',
    'run keyword',
  ]);
  expect(styles('task "a" at 0 blocked { run 1 }')[1]).toBe('"a" function declaration readonly');
});

test('a comment is split at its line ends', () =>
  expect(styles('/* a\nb */')).toEqual(['/* a comment', 'b */ comment']));

test('a count, a member and a linked task are told apart from names that look like them', () => {
  const named = (text) => styles(text).filter((style) => !style.endsWith('keyword'));
  expect(named('closed every sun on 2 and 2 of of')).toEqual([
    'sun enumMember',
    '2 variable',
    '2 number',
    'of variable',
  ]);
  expect(named('resource c is a or more')).toEqual(['c variable declaration', 'a variable', 'more variable']);
  expect(named('task a after by by 1 or more').slice(1)).toEqual(['by function', '1 number']);
});
