import type { Placement, Solution } from '../../scheduling/model/solution.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Model } from '../model/model.js';
import { describeMembers, describeShift, movedTasks, nameOf } from './describe.js';
import { count, list } from './phrases.js';

const MOST_TASKS = 8;
const MOST_PARTS = 3;

/** `a +4 min to 09:34; b +5 min to 10:00 and +9 min to 10:45.` Undefined if no placed task changes. */
export function whoMoves(model: Model, solution: Solution): string | undefined {
  const moved = movedTasks(model, solution).sort((a, b) => a - b);
  if (moved.length === 0) return undefined;
  const told = moved.slice(0, MOST_TASKS).map((id) => describeMove(model, id, solution.get(id) as Placement));
  const rest = moved.length > MOST_TASKS ? `; and ${count(moved.length - MOST_TASKS, 'more task')}` : '';
  return `${told.join('; ')}${rest}.`;
}

/** A sentence about a result, and then who moves in it. */
export function withMoves(sentence: string, model: Model, solution: Solution | undefined): string {
  const moves = solution && whoMoves(model, solution);
  return moves === undefined ? sentence : `${sentence} Moved: ${moves}`;
}

function describeMove(model: Model, id: TaskId, after: Placement): string {
  const before = model.placements[id] as Placement;
  const shifts = after.starts.map((start, part) => ({ start, by: start - before.starts[part] }));
  const isWhole = shifts.every(({ by }) => by === shifts[0].by);
  const parts = (isWhole ? shifts.slice(0, 1) : shifts)
    .filter(({ by }) => by !== 0)
    .map(({ start, by }) => `${describeShift(model, by)} to ${model.scale.time(start)}`);
  const members = after.members.filter((member, choice) => member !== before.members[choice]);
  const times = parts.length === 0 ? '' : ` ${list(parts, 'and', MOST_PARTS)}`;
  return nameOf(model, id) + times + describeMembers(model, { ...after, members });
}
