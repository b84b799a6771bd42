import { expect, test } from 'vitest';
import { prepareRename, rename } from '../../src/features/rename.js';
import { applyEdit, open } from '../support/editor.js';

function renamed(marked, name) {
  const { analysis, position } = open(marked);
  return applyEdit(analysis.text, rename(analysis, position, name));
}

test.each([
  ['task <|>a { run 1 }', 'Plate "7"', String.raw`task "Plate \"7\"" { run 1 }`],
  ['task <|>"a b" { run 1 }', 'run', 'task run { run 1 }'],
  ['task"<|>a"at 0 { run 1 }', 'b', 'task b at 0 { run 1 }'],
  ['task a { run 1 } task <|>a { run 2 }', 'b', 'task a { run 1 } task b { run 2 }'],
  ['task <|>a { run 1 } task a { run 2 }', 'b', 'task b { run 1 } task a { run 2 }'],
  ['resource <|>r resource r task a { run 1 on r }', 's', 'resource s resource s task a { run 1 on s }'],
  ['task a { run 1 on <|>r } task b { run }', 's', 'task a { run 1 on s } task b { run }'],
  [
    'resource <|>r task a { run 1 on r } task b { run 2 on s }',
    's',
    'resource s task a { run 1 on s } task b { run 2 on s }',
  ],
  ['task <|>a { run 1 } task b after a { run 1 }', 'by', 'task by { run 1 } task b after by { run 1 }'],
  ['task a { run 1 } task b after <|>a { run 1 }', 'x y', 'task "x y" { run 1 } task b after "x y" { run 1 }'],
  ['task a { run 1 } task <|>a after a { run 1 }', 'b', 'task a { run 1 } task b after a { run 1 }'],
  [
    'resource <|>r resource s resource c is s or r task a at 0 with r { run 1 on c idle 1 on s and 1 of r run 1 }',
    'more',
    'resource more resource s resource c is s or more task a at 0 with more { run 1 on c idle 1 on s and 1 of more run 1 }',
  ],
  ['task a { run 1 } task <|>a { run 1 }', '"b"', 'task a { run 1 } task b { run 1 }'],
])('%s to %s', (before, name, after) => expect(renamed(before, name)).toBe(after));

test('a name that is taken or empty is refused', () => {
  expect(() => renamed('task <|>a { run 1 } task b { run 1 }', 'b')).toThrow('Another task is already named b.');
  expect(() => renamed('task <|>a { run 1 }', ' ')).toThrow('cannot be empty');
});

test('only names can be renamed', () => {
  const { analysis, position } = open('task a { r<|>un 1 }');
  expect(prepareRename(analysis, position)).toBeNull();
});
