import { expect, test } from 'vitest';
import { KEYWORDS } from '../../src/language/syntax/grammar-states.js';
import { isValueWord, tokens } from '../../src/language/syntax/scanner.js';
import { example } from '../support/command-line.js';
import { Random } from '../support/random.js';
import { examples, mutate } from './mutate.js';

test('no keyword can be a piece of a value, so one always ends it', () => {
  expect(KEYWORDS.filter(isValueWord)).toEqual([]);
});

// A tab is no plain space, so with tabs the grammar's patterns read every word.
test.each(examples)('plain words in %s are read as the patterns read them', (name) => {
  const read = (text) => Array.from(tokens(text), ({ kind, start, end }) => [kind, start, end]);
  for (let seed = 1; seed <= 20; seed++) {
    const text = mutate(example(name), new Random(seed)).replaceAll(' unit', '  unit').replaceAll('\n', '\r\n');
    expect(read(text), text).toEqual(read(text.replaceAll(' ', '\t')));
  }
});
