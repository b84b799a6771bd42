import type { Analysis } from '../../language/analysis.js';
import { placementEdits } from '../../language/edits/placement-edits.js';
import type { Solve } from '../../solving/solve.js';
import { workspaceEdit } from '../workspace-edit.js';
import { graph } from './graph.js';
import { solutionOf } from './moves.js';
import { compare, proposeMove } from './proposals.js';
import type { Answer, Question } from './protocol.js';
import { trace } from './trace.js';

/** Null for a text with a flaw: a task may be missing from its schedule, and any result could run into it. */
export async function answer(analysis: Analysis, solve: Solve, question: Question): Promise<Answer | null> {
  if (analysis.model.flaws.length > 0) return null;
  switch (question.kind) {
    case 'move':
      return proposeMove(analysis, solve, question);
    case 'compare':
      return compare(analysis, solve, question.id);
    case 'trace':
      return trace(analysis, solve, question);
    case 'graph':
      return graph(analysis, question);
    case 'edit':
      return workspaceEdit(analysis, placementEdits(analysis, solutionOf(analysis.model, question.moves)));
  }
}
