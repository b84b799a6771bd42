import type { Analysis } from '../../language/analysis.js';
import type { StatementSyntax } from '../../language/syntax/syntax.js';
import type { Hint } from './hint.js';
import { commaHints, dateHints, elapsedHints } from './times.js';
import { repeatHints } from './whole-repeat.js';

const KINDS = [elapsedHints, dateHints, commaHints, repeatHints];

/** Of one kind. Whoever has read so many knows the rule. */
const MOST_HINTS = 20;

export function hintsIn(analysis: Analysis, statement: StatementSyntax): Hint[] {
  return KINDS.flatMap((kind) => kind(analysis, statement));
}

export function hints(analysis: Analysis): Hint[] {
  return KINDS.flatMap((kind) => {
    const found: Hint[] = [];
    for (const statement of analysis.syntax.statements) {
      for (const hint of kind(analysis, statement)) found.push(hint);
      if (found.length >= MOST_HINTS) break;
    }
    return found.slice(0, MOST_HINTS);
  });
}
