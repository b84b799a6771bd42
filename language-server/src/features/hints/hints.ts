import type { Analysis } from '../../language/analysis.js';
import { asFirstRead } from '../../language/syntax/shift.js';
import type { StatementSyntax, TaskSyntax } from '../../language/syntax/syntax.js';
import type { Hint } from './hint.js';
import { commaHints, dateHints, elapsedHints, timesIn } from './times.js';
import { repeatHints } from './whole-repeat.js';

/** Makes a quick test for tasks in text order, which spares most of a large file a closer look. */
type Sieve = (analysis: Analysis) => (task: TaskSyntax) => boolean;

const offTheClock: Sieve =
  ({ model }) =>
  (task) =>
    model.scale.clock !== undefined && timesIn(asFirstRead(task)).some((time) => !time.text.includes(':'));

const withComma: Sieve = ({ text }) => {
  let comma = text.indexOf(',');
  return ({ start, end }) => {
    if (comma >= 0 && comma < start) comma = text.indexOf(',', start);
    return comma >= 0 && comma < end;
  };
};

const ofOneRepeat: Sieve = () => (task) => {
  const steps = asFirstRead(task).body?.steps;
  return steps?.length === 1 && steps[0].kind === 'repeat';
};

const KINDS = [
  { find: elapsedHints, sieve: offTheClock },
  { find: dateHints, sieve: offTheClock },
  { find: commaHints, sieve: withComma },
  { find: repeatHints, sieve: ofOneRepeat },
];

/** Of one kind. Whoever has read so many knows the rule. */
const MOST_HINTS = 20;

export function hintsIn(analysis: Analysis, statement: StatementSyntax): Hint[] {
  return KINDS.flatMap(({ find }) => find(analysis, statement));
}

export function hints(analysis: Analysis): Hint[] {
  const suspects = new Map<Sieve, StatementSyntax[]>();
  for (const sieve of new Set(KINDS.map((kind) => kind.sieve))) {
    const passes = sieve(analysis);
    suspects.set(
      sieve,
      analysis.syntax.statements.filter((each) => each.kind !== 'task' || passes(each)),
    );
  }
  return KINDS.flatMap(({ find, sieve }) => {
    const found: Hint[] = [];
    for (const statement of suspects.get(sieve) ?? []) {
      for (const hint of find(analysis, statement)) found.push(hint);
      if (found.length >= MOST_HINTS) break;
    }
    return found.slice(0, MOST_HINTS);
  });
}
