// Between the core's solutions and the page's moves.
import type { Moves } from '../../chart/picture.js';
import type { Problem } from '../../scheduling/model/problem.js';
import { placementAt, type Solution, shifted } from '../../scheduling/model/solution.js';

/** Where a start says all, it stands for the placement. */
export function movesOf(solution: Solution): Moves {
  return Array.from(solution, ([id, placement]) => {
    const { starts, members } = placement;
    return [id, starts.length === 1 && members.length === 0 ? starts[0] : placement];
  });
}

export function solutionOf({ tasks, placements }: Problem, moves: Moves): Solution {
  return new Map(
    moves.map(([id, place]) => {
      if (typeof place !== 'number') return [id, place];
      const present = placements[id] ?? placementAt(tasks[id], 0, tasks[id].requiredMembers);
      return [id, shifted(present, place - present.starts[0])];
    }),
  );
}
