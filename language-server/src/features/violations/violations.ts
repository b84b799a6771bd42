import type { Analysis } from '../../language/analysis.js';
import { createDiagnostic, type Diagnostic, type DiagnosticCode } from '../diagnostic.js';
import { closureDiagnostics } from './closures.js';
import { linkDiagnostics, waitDiagnostics } from './lags.js';
import { overlapDiagnostics } from './overlaps.js';
import { overloadDiagnostics } from './overloads.js';

/** Of each kind. n tasks can make n² overlaps, and nobody reads that many. */
export const MOST_VIOLATIONS = 500;

/** What the tasks of `Schedule.clashing` are told. */
export const CLASH_CODES: readonly DiagnosticCode[] = ['overlap', 'overload', 'cleanup-cut-short', 'closed'];
export const LAG_CODES: readonly DiagnosticCode[] = ['wait-too-short', 'wait-too-long', 'link-broken'];

/** Each kind yields, for one violation at a time, the diagnostics that tell of it. */
const KINDS: Record<string, (analysis: Analysis) => Iterable<Diagnostic[]>> = {
  overlaps: overlapDiagnostics,
  overloads: overloadDiagnostics,
  'overlaps with closed periods': closureDiagnostics,
  'waits outside their range': waitDiagnostics,
  'broken links': linkDiagnostics,
};

/** The rules of resources, waits and links that the placed tasks break. */
export function violations(analysis: Analysis): Diagnostic[] {
  if (analysis.schedule.violating.size === 0) return [];
  return Object.entries(KINDS).flatMap(([kind, find]) => capped(analysis, kind, find(analysis)));
}

function capped(analysis: Analysis, kind: string, groups: Iterable<Diagnostic[]>): Diagnostic[] {
  const found: Diagnostic[] = [];
  let shown = 0;
  for (const group of groups) {
    if (shown++ === MOST_VIOLATIONS) {
      const { range } = group[0];
      const span = { start: analysis.offset(range.start), end: analysis.offset(range.end) };
      const message = `Only the first ${MOST_VIOLATIONS} ${kind} are shown. There are more, from this one on.`;
      return [...found, createDiagnostic(analysis, span, 'too-many', message)];
    }
    found.push(...group);
  }
  return found;
}
