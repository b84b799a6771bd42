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
import { solveInline } from '../../src/solving/solve.js';
import { example } from '../support/command-line.js';
import { applyEdit, errors } from '../support/editor.js';
import { Random } from '../support/random.js';
import { examples, mutate } from './mutate.js';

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
