import { rangeOfPart } from '../../chart/tasks.js';
import type { Analysis } from '../../language/analysis.js';
import {
  ALGORITHM_NAMES,
  describeCost,
  describeFailure,
  describeStart,
  nameOf,
} from '../../language/messages/describe.js';
import { describeCause } from '../../language/messages/describe-infeasibility.js';
import { whoMoves } from '../../language/messages/who-moves.js';
import { blockedOut } from '../../scheduling/explain/feasibility.js';
import type { Algorithm } from '../../scheduling/insert/insert.js';
import { type Outcome, succeeded } from '../../scheduling/insert/outcome.js';
import { postponementOf } from '../../scheduling/model/objective.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Solve } from '../../solving/solve.js';
import { movesOf } from './moves.js';
import type { Answer, Proposal, Question } from './protocol.js';

/** What dropping a task, or one of its later parts, at this start would do. */
export async function proposeMove(analysis: Analysis, solve: Solve, question: Question<'move'>): Promise<Proposal> {
  const { model } = analysis;
  const { id, start } = question;
  const part = question.part ?? 0;
  const [name, time] = [nameOf(model, id), model.scale.time(start)];
  if (start === model.placements[id]?.starts[part])
    return { text: `${name} ${part === 0 ? 'stays' : 'still resumes'} at ${time}.`, moves: [] };
  const refuse = (reason: string): Proposal => ({
    text: `${name} cannot ${part === 0 ? 'start' : 'resume'} at ${time}: ${reason}.`,
  });
  const reason = part === 0 ? againstStart(analysis, id) : againstResuming(analysis, id, part, start);
  if (reason !== undefined) return refuse(reason);
  if (!Number.isSafeInteger(start + model.tasks[id].length)) return refuse('that is too far to count exactly');
  const outcome = await solve({ kind: 'insert', id, algorithm: 'best', at: start, part });
  if (!succeeded(outcome)) return refuse(describeFailure(model, outcome));
  const others = new Map([...outcome.solution].filter(([each]) => each !== id));
  return { ...proposal(analysis, id, 'best', outcome, part), pushed: whoMoves(model, others) };
}

function againstStart({ schedule }: Analysis, id: TaskId): string | undefined {
  if (!schedule.isFixed(id, 0) || schedule.starts[id] >= schedule.now) return undefined;
  return schedule.firstMovablePart(id) > 0 ? 'it has started, so only its later parts can move' : 'it has started';
}

/** A later part moves either way, as far as the wait before it allows. */
function againstResuming({ model, schedule }: Analysis, id: TaskId, part: number, start: number): string | undefined {
  const { scale, tasks, placements, now } = model;
  const [placement, { wait }] = [placements[id], tasks[id].parts[part]];
  if (placement === undefined || wait === undefined) return 'it is pending, so it moves as a whole';
  if (schedule.isFixed(id, part))
    return placement.starts[part] < now ? 'that part has already started' : 'it is blocked';
  const { min, max } = rangeOfPart(tasks[id], placement, part);
  if (start < min) return `the wait before lasts at least ${scale.duration(wait.min)}, until ${scale.time(min)}`;
  if (start < now) return `that is before now, ${scale.time(now)}`;
  if (start <= max) return undefined;
  const wayOut = schedule.isFixed(id, part - 1) ? '' : '. To go later, move the part before it';
  return `the wait before lasts at most ${scale.duration(wait.max)}, until ${scale.time(max)}${wayOut}`;
}

/** What each algorithm would do with a pending task. */
export function compare(analysis: Analysis, solve: Solve, id: TaskId): Promise<Answer<'compare'>> {
  const { model } = analysis;
  return Promise.all(
    (['ia1', 'ia2', 'best'] as const).map(async (algorithm) => {
      const outcome = await solve({ kind: 'insert', id, algorithm });
      const { text, moves } = proposal(analysis, id, algorithm, outcome);
      // It breaks ties in the delay, so without it `best` could look worse than the others.
      const postponed = succeeded(outcome) ? postponementOf(model, outcome.solution) : 0;
      const total = postponed > 0 ? ` Total postponement ${model.scale.duration(postponed)}.` : '';
      return { algorithm: ALGORITHM_NAMES[algorithm], text: text + total, moves };
    }),
  );
}

export function proposal(
  { model, schedule }: Analysis,
  id: TaskId,
  algorithm: Algorithm,
  outcome: Outcome,
  part = 0,
): Proposal {
  const name = nameOf(model, id);
  if (!succeeded(outcome)) {
    const proof = blockedOut(schedule, id);
    return {
      text: `${name} is not placed: ${proof ? describeCause(model, id, proof) : describeFailure(model, outcome)}.`,
    };
  }
  const start = describeStart(model, outcome.solution, id, part);
  const caveat = algorithm === 'best' && outcome.status !== 'optimal' ? ' (the best found in the time allowed)' : '';
  return { text: `${name} ${start}: ${describeCost(model, outcome, id)}${caveat}.`, moves: movesOf(outcome.solution) };
}
