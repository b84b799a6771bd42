import type { Json } from '../exchange/exact-json.js';
import { type DiagnosticCode, isError } from '../features/diagnostic.js';
import { diagnostics } from '../features/diagnostics.js';
import type { Analysis } from '../language/analysis.js';
import { GRACE_SECONDS } from '../solving/time-limit.js';
import { tell } from './output.js';
import { diagnosticJson, diagnosticText } from './report.js';

/** Tells of the errors that a command cannot work with, and returns them for its JSON. */
export function reportErrors(path: string, analysis: Analysis, tolerated: readonly DiagnosticCode[]): Json[] {
  const errors = diagnostics(analysis).filter((each) => isError(each) && !tolerated.includes(each.code));
  for (const error of errors) tell(diagnosticText(path, analysis, error));
  return errors.map((error) => diagnosticJson(path, error));
}

const MOST_SECONDS_TO_EXPLAIN = 1;

/** For naming the cause of a failure, out of what is left of a command's time limit. */
export function secondsToExplain(secondsLeft: number): number {
  return Math.min(MOST_SECONDS_TO_EXPLAIN, Math.max(GRACE_SECONDS, secondsLeft));
}
