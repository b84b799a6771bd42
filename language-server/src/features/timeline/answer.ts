import type { Analysis } from '../../language/analysis.js';
import { placementEdits } from '../../language/placement-edits.js';
import { placementAt } from '../../scheduling/model/solution.js';
import type { Solve } from '../../solving/solve.js';
import { workspaceEdit } from '../workspace-edit.js';
import { graph } from './graph.js';
import { compare, proposeMove } from './proposals.js';
import type { Answer, Question } from './protocol.js';
import { trace } from './trace.js';

/** Null for a text with a flaw: a task may be missing from its schedule, and any result could run into it. */
export async function answer(analysis: Analysis, solve: Solve, question: Question): Promise<Answer | null> {
  if (analysis.model.flaws.length > 0) return null;
  switch (question.kind) {
    case 'move':
      return proposeMove(analysis, solve, question.id, question.start);
    case 'compare':
      return compare(analysis, solve, question.id);
    case 'trace':
      return trace(analysis, solve, question);
    case 'graph':
      return graph(analysis, question);
    case 'edit':
      return workspaceEdit(
        analysis,
        placementEdits(
          analysis,
          new Map(question.moves.map(([id, start]) => [id, placementAt(analysis.model.tasks[id], start)])),
        ),
      );
  }
}
