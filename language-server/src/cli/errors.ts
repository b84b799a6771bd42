import type { Json } from '../exchange/exact-json.js';
import { REPAIRED_CODES } from '../features/actions/repair.js';
import { type Diagnostic, type DiagnosticCode, isError } from '../features/diagnostic.js';
import { diagnostics } from '../features/diagnostics.js';
import type { Analysis } from '../language/analysis.js';
import { count } from '../language/messages/phrases.js';
import type { Standing } from '../scheduling/occupancy/standing.js';
import { GRACE_SECONDS } from '../solving/time-limit.js';
import { tell } from './output.js';
import { diagnosticJson, diagnosticText } from './report.js';

const MOST_WORKED_ROUND = 5;

/**
 * Tells of the errors that a command cannot work with, and returns them for its JSON. A rule that is broken in the
 * past, or between things that cannot move, is told and stops nothing.
 */
export function reportErrors(
  path: string,
  analysis: Analysis,
  tolerated: readonly DiagnosticCode[],
  worksRound: readonly Standing[] = ['past', 'stuck'],
): Json[] {
  const all = diagnostics(analysis).filter(isError);
  const errors = all.filter(({ code, data }) => data === undefined && !tolerated.includes(code));
  for (const error of errors) tell(diagnosticText(path, analysis, error));
  const fixed =
    errors.length > 0 ? [] : all.filter(({ data }) => data !== undefined && worksRound.includes(data.standing));
  if (fixed.length > 0) tell(`Working round ${count(fixed.length, 'error')} that nothing can be moved to mend:`);
  for (const error of fixed.slice(0, MOST_WORKED_ROUND)) tell(diagnosticText(path, analysis, error));
  const isMendable = ({ code }: Diagnostic): boolean => code !== 'deadline-missed' && REPAIRED_CODES.includes(code);
  if (errors.length > 0 && errors.every(isMendable)) tell('Postponing may mend this: try polytask repair.');
  return errors.map((error) => diagnosticJson(path, error));
}

const MOST_SECONDS_TO_EXPLAIN = 1;

/** For naming the cause of a failure, out of what is left of a command's time limit. */
export function secondsToExplain(secondsLeft: number): number {
  return Math.min(MOST_SECONDS_TO_EXPLAIN, Math.max(GRACE_SECONDS, secondsLeft));
}
