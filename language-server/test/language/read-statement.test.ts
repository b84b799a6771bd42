import { expect, test } from 'vitest';
import { KEYWORDS, START } from '../../src/language/syntax/grammar-states.js';
import { createPolyServices } from '../../src/language/syntax/poly-module.js';
import { readStatement } from '../../src/language/syntax/read-statement.js';
import { splitStatements } from '../../src/language/syntax/split-statements.js';
import { example } from '../support/command-line.js';
import { Random } from '../support/random.js';
import { lower } from './lower.js';
import { examples, mutate } from './mutate.js';

const langium = createPolyServices().parser.LangiumParser;

/** Returns whether the text is one sound statement. */
function expectAsLangium(text) {
  const { value, parserErrors } = langium.parse(text, { rule: 'Statement' });
  const read = readStatement(text);
  expect(read?.isAll ?? false, text).toBe(parserErrors.length === 0);
  if (read?.isAll) expect(read.statement, text).toEqual(lower(value));
  return read?.isAll;
}

/** A random walk through the grammar's own states, so that a new keyword is in it at once. */
function sentence(random) {
  const words = [];
  let state = START;
  do {
    const kinds = [...state.keywords.keys()].filter((kind) => state === START || !START.keywords.has(kind));
    if (state.name) kinds.push('NAME', 'NAME', 'STRING');
    if (state.takesAmount) kinds.push('AMOUNT', 'AMOUNT');
    if (!state.nameIsDue && !state.takesAmount && words.length > 1) kinds.push('{', '}', '}', 'STRING');
    const kind = kinds[random.int(0, kinds.length - 1)];
    words.push({ NAME: 'a', STRING: '"b c"', AMOUNT: '2' }[kind] ?? kind);
    state = state.after(kind);
  } while (words.length < 12);
  return words;
}

test('it reads what Langium reads, and nothing else, with every keyword in some sound statement', () => {
  const sound = new Set();
  for (let seed = 1; seed <= 600; seed++) {
    const words = sentence(new Random(seed));
    for (let length = 1; length <= words.length; length++) {
      const begun = words.slice(0, length);
      for (const ending of ['', ' { run 1 }', ' }'])
        if (expectAsLangium(begun.join(' ') + ending)) for (const word of begun) sound.add(word);
    }
  }
  for (const text of ['task a { idle 1 or more on 2 of b "c" repeat 2 { run 1 "d" on e and f } }'])
    if (expectAsLangium(text)) for (const word of text.split(' ')) sound.add(word);
  expect(KEYWORDS.filter((keyword) => !sound.has(keyword))).toEqual([]);
});

test.each(examples)('so it does for each statement of %s, as it is and spoilt', (name) => {
  const text = example(name);
  for (const [seed, { start, end }] of splitStatements(text).spans.entries()) {
    const statement = text.slice(start, end);
    expect(expectAsLangium(statement)).toBe(true);
    for (let round = 0; round < 5; round++) expectAsLangium(mutate(`${statement} 1 2 3`, new Random(5 * seed + round)));
  }
});
