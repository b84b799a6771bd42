import type { Analysis } from '../../language/analysis.js';
import { explainStep } from '../../language/messages/describe-step.js';
import { count } from '../../language/messages/phrases.js';
import type { Solve } from '../../solving/solve.js';
import { proposal } from './proposals.js';
import type { Question, TraceStep } from './protocol.js';

/** Nobody reads more, and a search may take millions. */
const MOST_STEPS = 500;

/** What IA1 or IA2 does with a pending task, one postponement at a time, and last the result. */
export async function trace(
  analysis: Analysis,
  solve: Solve,
  { id, algorithm }: Question<'trace'>,
): Promise<TraceStep[]> {
  const { outcome, steps, total } = await solve({ kind: 'trace', id, algorithm, most: MOST_STEPS });
  const shown = steps.map((step): TraceStep => {
    const text = explainStep(analysis.model, step);
    if (step.kind === 'fail') return { text, afresh: false, moves: [], failed: true };
    return {
      text,
      afresh: step.kind === 'try',
      moves: [[step.task, step.placement ?? (step.kind === 'try' ? step.start : step.to)]],
    };
  });
  const { text, moves } = proposal(analysis, id, algorithm, outcome);
  const lead = total > steps.length ? `After ${count(total - steps.length, 'more step')}` : 'Result';
  return [...shown, { text: `${lead}: ${text}`, afresh: true, moves: moves ?? [], failed: moves === undefined }];
}
