import type { Analysis } from '../../language/analysis.js';
import type { Flaw, Span } from '../../language/syntax/syntax.js';
import type { TaskId } from '../../scheduling/model/task.js';
import { createDiagnostic, type Diagnostic, type DiagnosticCode } from '../diagnostic.js';

/** One step of one task. */
export interface StepAddress {
  readonly task: TaskId;
  readonly step: number;
}

/** A template's step serves many tasks, so the task's own line takes the underline. */
function placeOf({ model }: Analysis, { task, step }: StepAddress): Span {
  const { syntax, body } = model.entries[task];
  return syntax.template ?? body.stepSyntax[step];
}

export function pointerTo(analysis: Analysis, address: StepAddress, name: string): Flaw['related'] {
  const { start, end } = placeOf(analysis, address);
  return { start, end, message: `${name} is here.` };
}

export function stepDiagnostic(
  analysis: Analysis,
  address: StepAddress,
  code: DiagnosticCode,
  message: string,
  ...related: Flaw['related'][]
): Diagnostic {
  const { syntax, body } = analysis.model.entries[address.task];
  const { start, end } = body.stepSyntax[address.step];
  const inTemplate = syntax.template && { start, end, message: 'The step is here, in the template.' };
  return createDiagnostic(analysis, placeOf(analysis, address), code, message, ...related, inTemplate);
}
