import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';
import type { Flaw, FlawCode, Span } from '../language/syntax/syntax.js';
import type { Standing } from '../scheduling/occupancy/standing.js';
import type { HintCode } from './hints/hint.js';

/** Stable: scripts and editor settings rely on these codes. */
export type DiagnosticCode =
  | FlawCode
  | HintCode
  | 'overlap'
  | 'overload'
  | 'cleanup-cut-short'
  | 'closed'
  | 'wait-too-short'
  | 'wait-too-long'
  | 'link-broken'
  | 'before-release'
  | 'deadline-missed'
  | 'infeasible'
  | 'late'
  | 'pending'
  | 'too-many';

export interface Diagnostic extends LspDiagnostic {
  code: DiagnosticCode;
  severity: DiagnosticSeverity;
  message: string;
  /** Of a broken rule that no search has to mend. */
  data?: { readonly standing: Exclude<Standing, 'open'> };
}

const MILD: Partial<Record<DiagnosticCode, DiagnosticSeverity>> = {
  late: DiagnosticSeverity.Warning,
  pending: DiagnosticSeverity.Information,
  'too-many': DiagnosticSeverity.Information,
  'elapsed-time': DiagnosticSeverity.Hint,
  'start-of-day': DiagnosticSeverity.Hint,
  'one-chain': DiagnosticSeverity.Hint,
  'decimal-comma': DiagnosticSeverity.Hint,
};

export function createDiagnostic(
  analysis: Analysis,
  span: Span,
  code: DiagnosticCode,
  message: string,
  ...related: Flaw['related'][]
): Diagnostic {
  const severity = MILD[code] ?? DiagnosticSeverity.Error;
  const diagnostic: Diagnostic = { range: analysis.range(span), severity, code, source: 'polytask', message };
  for (const place of related) {
    if (place === undefined) continue;
    diagnostic.relatedInformation ??= [];
    diagnostic.relatedInformation.push({
      location: { uri: analysis.document.uri, range: analysis.range(place) },
      message: place.message,
    });
  }
  return diagnostic;
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === DiagnosticSeverity.Error;
}

export function inTextOrder(a: Diagnostic, b: Diagnostic): number {
  return a.range.start.line - b.range.start.line || a.range.start.character - b.range.start.character;
}
