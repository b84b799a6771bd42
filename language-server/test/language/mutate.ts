import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { KEYWORDS } from '../../src/language/syntax/grammar-states.js';
import { tokens } from '../../src/language/syntax/scanner.js';
import { ROOT } from '../support/command-line.js';

const WORDS = [
  ...KEYWORDS,
  ...'{ } " /* // 0 -1 1e9 0.0000001 99999999999999999999 1,5 7s 1ns 400d 24:00 02:30 1000-01-01 9999-12-31 2027-10-31 mon may 🧪 \0 \uD800'.split(
    ' ',
  ),
];

/** Deletes, doubles, replaces or splits a few tokens. */
export function mutate(text, random) {
  let result = text;
  for (let count = random.int(1, 3); count > 0; count--) {
    const all = [...tokens(result)].filter(({ kind }) => kind !== 'COMMENT');
    const pick = (items) => items[random.int(0, items.length - 1)];
    const { start, end, kind } =
      pick(random.chance(0.6) ? all.filter((token) => token.kind === 'AMOUNT') : all) ?? all[0];
    const own = result.slice(start, end);
    const peer = pick(all.filter((token) => token.kind === kind));
    const replacement = pick([
      '',
      `${own} ${own}`,
      pick(WORDS),
      pick(WORDS),
      own.slice(0, -1),
      result.slice(peer.start, peer.end),
    ]);
    result = result.slice(0, start) + replacement + result.slice(end);
  }
  return result;
}

export const examples = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.poly'));
