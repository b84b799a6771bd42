import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { codeActions } from '../../src/features/code-actions.js';
import { completions } from '../../src/features/completion.js';
import { foldingRanges } from '../../src/features/folding.js';
import { format } from '../../src/features/format.js';
import { hover } from '../../src/features/hover.js';
import { outline } from '../../src/features/outline.js';
import { semanticTokens } from '../../src/features/semantic-tokens.js';
import { Analysis } from '../../src/language/analysis.js';
import { applyEdits } from '../../src/language/edits/edits.js';
import { KEYWORDS } from '../../src/language/syntax/grammar-states.js';
import { tokens } from '../../src/language/syntax/scanner.js';
import { solveInline } from '../../src/solving/solve.js';
import { example, ROOT } from '../support/command-line.js';
import { applyEdit, errors } from '../support/editor.js';
import { Random } from '../support/random.js';

const WORDS = [
  ...KEYWORDS,
  ...'{ } " /* // 0 -1 1e9 0.0000001 99999999999999999999 1,5 7s 1ns 400d 24:00 02:30 1000-01-01 9999-12-31 2027-10-31 mon may 🧪 \0 \uD800'.split(
    ' ',
  ),
];

/** Deletes, doubles, replaces or splits a few tokens. */
function mutate(text, random) {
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

const examples = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.poly'));
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 60);

test.each(examples)('no mutation of %s breaks a feature, and no action adds an error', async (name) => {
  for (let seed = 1; seed <= ROUNDS; seed++) {
    const random = new Random(seed);
    const text = mutate(example(name), random);
    const analysis = new Analysis(text);
    const found = errors(text);
    for (const { message } of found) expect(message, text).not.toMatch(/undefined|NaN|Infinity|\[object/);
    for (const feature of [outline, foldingRanges, semanticTokens]) feature(analysis);

    const edits = format(analysis);
    if (edits !== undefined)
      expect(new Analysis(applyEdits(text, edits)).model.tasks, text).toEqual(analysis.model.tasks);

    const anywhere = analysis.document.positionAt(random.int(0, text.length));
    hover(analysis, anywhere);
    completions(analysis, anywhere);
    const last = analysis.document.positionAt(analysis.model.entries.at(-1)?.syntax.name.start ?? 0);
    for (const start of [anywhere, last]) {
      for (const { edit, title } of await codeActions(
        analysis,
        { range: { start, end: start } },
        solveInline(analysis, 0.05),
      )) {
        // Correcting the text brings a task back into the schedule, along with whatever is wrong with it.
        if (edit === undefined || /^(Change|Declare|Add|Remove|Put|Make \d+ samples)/.test(title)) continue;
        expect(errors(applyEdit(text, edit)).length, `${title}\n${text}`).toBeLessThanOrEqual(found.length);
      }
    }
  }
});
