import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import HIGHLIGHTER from '../../../grammar/poly.tmLanguage.json' with { type: 'json' };
import { readModel } from '../../src/language/model/read-model.js';
import { KEYWORDS, opensStatement, opensStep, START } from '../../src/language/syntax/grammar-states.js';
import { Parser } from '../../src/language/syntax/parser.js';
import { tokens } from '../../src/language/syntax/scanner.js';

/** The scope that the highlighter gives to the last character of a line. */
function lastScope(line) {
  const patterns = HIGHLIGHTER.patterns.filter(({ match }) => match);
  for (let offset = 0; offset < line.length; offset++) {
    for (const { match, name, captures } of patterns) {
      const pattern = new RegExp(match.replace('(?i)', ''), 'iy');
      pattern.lastIndex = offset;
      if (!pattern.test(line)) continue;
      if (pattern.lastIndex === line.length) return name ?? Object.values(captures).at(-1).name;
      offset = pattern.lastIndex - 1;
      break;
    }
  }
}

const states = new Set([START]);
for (const state of states)
  for (const kind of [...state.keywords.keys(), 'NAME', 'AMOUNT', '{']) states.add(state.after(kind));

test('each keyword has its help in the grammar, and says what it needs if it needs a name or a value', () => {
  for (const state of states) {
    for (const [keyword, { meaning, needs }] of state.keywords) {
      const { nameIsDue, takesAmount } = state.after(keyword);
      expect(meaning, keyword).toMatch(/^[A-Z][^@*]+\.$/);
      if (nameIsDue || takesAmount) expect(needs, keyword).toBeDefined();
    }
  }
});

test.each(KEYWORDS)('%s is never taken for a piece of the value before it', (keyword) =>
  expect([...tokens(`5 ${keyword}`)].map(({ kind }) => kind)).toEqual(['AMOUNT', keyword]),
);

test.each(KEYWORDS)('the highlighter knows %s, and whether a name follows it', (keyword) => {
  const scope = opensStatement(keyword) ? 'storage.type' : opensStep(keyword) ? 'keyword.control' : 'keyword.other';
  expect(lastScope(keyword)).toBe(`${scope}.poly`);
  const takesName = [...states].some((state) => state.keywords.has(keyword) && state.after(keyword).nameIsDue);
  expect(lastScope(`${keyword} run`) !== 'keyword.control.poly').toBe(takesName && keyword !== 'every');
});

test.each([
  ['on 2', 'variable.other.poly'],
  ['on a and 2 of', 'keyword.other.poly'],
  ['on 2 of 3', 'variable.other.poly'],
  ['idle 5 or more', 'keyword.other.poly'],
])('the highlighter ends %j with %s', (line, scope) => expect(lastScope(line)).toBe(scope));

test('the manual shows every keyword, in examples that can be read', () => {
  const manual = readFileSync(new URL('../../../docs/language.md', import.meta.url), 'utf8');
  const examples = manual.split('```').filter((_, index) => index % 2 === 1);
  const shown = new Set(examples.flatMap((text) => [...tokens(text)].map(({ kind }) => kind)));
  expect(KEYWORDS.filter((keyword) => !shown.has(keyword))).toEqual([]);
  // The closed periods take their origin and resources from the examples above them.
  for (const text of examples)
    expect((text.startsWith('\nclosed') ? (file) => file : readModel)(new Parser().parse(text)).flaws, text).toEqual(
      [],
    );
});
