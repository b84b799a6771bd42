import type { Analysis } from '../../language/analysis.js';
import { asFirstRead } from '../../language/syntax/shift.js';
import type { StatementSyntax } from '../../language/syntax/syntax.js';
import type { Hint } from './hint.js';
import { commaHints, dateHints, elapsedHints, timesIn } from './times.js';
import { repeatHints } from './whole-repeat.js';

const KINDS = [elapsedHints, dateHints, commaHints, repeatHints];

/** Of one kind. Whoever has read so many knows the rule. */
const MOST_HINTS = 20;

export function hintsIn(analysis: Analysis, statement: StatementSyntax): Hint[] {
  return KINDS.flatMap((kind) => kind(analysis, statement));
}

export function hints(analysis: Analysis): Hint[] {
  const suspects = analysis.syntax.statements.filter(mayHaveHints(analysis));
  return KINDS.flatMap((kind) => {
    const found: Hint[] = [];
    for (const statement of suspects) {
      for (const hint of kind(analysis, statement)) found.push(hint);
      if (found.length >= MOST_HINTS) break;
    }
    return found.slice(0, MOST_HINTS);
  });
}

/** A quick test, for statements in text order, that spares most tasks of a large file a closer look. */
function mayHaveHints({ text, model }: Analysis): (statement: StatementSyntax) => boolean {
  let comma = text.indexOf(',');
  return (statement) => {
    if (statement.kind !== 'task') return true;
    if (comma >= 0 && comma < statement.start) comma = text.indexOf(',', statement.start);
    const task = asFirstRead(statement);
    return (
      (comma >= 0 && comma < statement.end) ||
      (task.body?.steps.length === 1 && task.body.steps[0].kind === 'repeat') ||
      (model.scale.clock !== undefined && timesIn(task).some((time) => !time.text.includes(':')))
    );
  };
}
