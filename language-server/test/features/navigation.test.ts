import { expect, test } from 'vitest';
import { definition, references } from '../../src/features/navigation.js';
import { rename } from '../../src/features/rename.js';
import { applyEdit, open } from '../support/editor.js';

const TEXT = 'resource x\ntemplate x { run 1 on x }\ntask x uses <|>x\ntask b uses "x"\nclosed 1 to 2 on x';
const lines = (locations) => locations.map(({ range }) => range.start.line);

test('a template is found from its use, apart from a resource and a task of the same name', () => {
  const { analysis, position } = open(TEXT);
  expect(lines(definition(analysis, position))).toEqual([1]);
  expect(lines(references(analysis, position, false))).toEqual([2, 3]);
});

test('renaming a resource follows it into templates and closed periods', () => {
  const { analysis } = open(TEXT);
  expect(applyEdit(analysis.text, rename(analysis, { line: 0, character: 9 }, 'y'))).toBe(
    'resource y\ntemplate x { run 1 on y }\ntask x uses x\ntask b uses "x"\nclosed 1 to 2 on y',
  );
});

test('a task is found from a link, and its links from it', () => {
  const { analysis, position } = open('task b after <|>a { run 1 }\ntask a { run 1 }\ntask c after a { run 1 }');
  expect(lines(definition(analysis, position))).toEqual([1]);
  expect(lines(references(analysis, position, false))).toEqual([0, 2]);
});
