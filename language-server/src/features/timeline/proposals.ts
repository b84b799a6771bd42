import { sum } from 'd3-array';
import type { Analysis } from '../../language/analysis.js';
import { ALGORITHM_NAMES, describeCause, describeCost, describeFailure, nameOf } from '../../language/describe.js';
import { blockedOut } from '../../scheduling/explain/feasibility.js';
import type { Algorithm } from '../../scheduling/insert/insert.js';
import { type Outcome, succeeded } from '../../scheduling/insert/outcome.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Solve } from '../../solving/solve.js';
import type { Answer, Proposal } from './protocol.js';

/** What dropping a task at this start would do. */
export async function proposeMove(analysis: Analysis, solve: Solve, id: TaskId, start: number): Promise<Proposal> {
  const { model, schedule } = analysis;
  const name = nameOf(model, id);
  const refuse = (reason: string): Proposal => ({
    text: `${name} cannot start at ${model.scale.time(start)}: ${reason}.`,
  });
  if (start === schedule.starts[id]) return { text: `${name} stays at ${model.scale.time(start)}.`, moves: [] };
  if (schedule.isPlaced(id) && start < schedule.starts[id]) return refuse('a placed task can only be postponed');
  if (!Number.isSafeInteger(start + model.tasks[id].length)) return refuse('that is too far to count exactly');
  const outcome = await solve({ kind: 'insert', id, algorithm: 'best', at: start });
  return succeeded(outcome) ? proposal(analysis, id, 'best', outcome) : refuse(describeFailure(model, outcome));
}

/** What each algorithm would do with a pending task. */
export function compare(analysis: Analysis, solve: Solve, id: TaskId): Promise<Answer<'compare'>> {
  return Promise.all(
    (['ia1', 'ia2', 'best'] as const).map(async (algorithm) => {
      const { text, moves } = proposal(analysis, id, algorithm, await solve({ kind: 'insert', id, algorithm }));
      // It breaks ties in the delay, so without it `best` could look worse than the others.
      const postponed = sum(moves ?? [], ([task, start]) => (task === id ? 0 : start - analysis.schedule.starts[task]));
      const total = postponed > 0 ? ` Total postponement ${analysis.model.scale.duration(postponed)}.` : '';
      return { algorithm: ALGORITHM_NAMES[algorithm], text: text + total, moves };
    }),
  );
}

export function proposal({ model, schedule }: Analysis, id: TaskId, algorithm: Algorithm, outcome: Outcome): Proposal {
  const name = nameOf(model, id);
  if (!succeeded(outcome)) {
    const proof = blockedOut(schedule, id);
    return {
      text: `${name} is not placed: ${proof ? describeCause(model, id, proof) : describeFailure(model, outcome)}.`,
    };
  }
  const start = model.scale.time(outcome.solution.get(id)?.starts[0] ?? schedule.starts[id]);
  const caveat = algorithm === 'best' && outcome.status !== 'optimal' ? ' (the best found in the time allowed)' : '';
  return {
    text: `${name} at ${start}: ${describeCost(model, outcome, id)}${caveat}.`,
    moves: Array.from(outcome.solution, ([task, { starts }]) => [task, starts[0]]),
  };
}
