import { takeIfFree } from '../insert/complete.js';
import { tightenWaits } from '../insert/tighten.js';
import { isBroken } from '../model/lag.js';
import { tardiness } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import { endOf, type Placement } from '../model/solution.js';
import type { Schedule } from '../occupancy/schedule.js';
import { lagStanding } from '../occupancy/standing.js';
import type { BestPlan } from './best-plan.js';
import { fixedPart } from './free-tasks.js';

/** A task that goes back may make room for another to. */
const PASSES = 3;

/**
 * The best plan as it is given out: a task that can simply go back to where the file has it does, and the others
 * stretch no wait idly. It works on a schedule of its own, since a move may be using the board.
 */
export function finished(best: BestPlan, problem: Problem): readonly Placement[] {
  const { ids, tasks, placements, homes } = best;
  if (placements.length === 0 || (best.moved === 0 && tasks.every(({ parts }) => parts.length === 1)))
    return placements;
  const schedule = fixedPart(problem, ids);
  for (const [index, id] of ids.entries()) schedule.place(id, placements[index]);
  const hasMoved = (index: number): boolean => best.hasMoved(index, schedule.placements[ids[index]] as Placement);
  // Searches pack tasks to the left, so the last one is the first that can go back.
  let moved = best.chronological().reverse().filter(hasMoved);
  for (let pass = 0; pass < PASSES; pass++) moved = moved.filter((index) => !goesBack(best, schedule, index));
  tightenWaits(
    schedule,
    ids.filter((_, index) => homes[index] === undefined || hasMoved(index)),
  );
  return ids.map((id) => schedule.placements[id] as Placement);
}

function goesBack({ ids, tasks, homes, cost, movesCount }: BestPlan, schedule: Schedule, index: number): boolean {
  const [id, task, home] = [ids[index], tasks[index], homes[index] as Placement];
  const present = schedule.placements[id];
  const isWorse =
    task.weight * (tardiness(task, home) - tardiness(task, present)) > 0 ||
    endOf(task, home) > Math.min(task.deadline, movesCount ? Infinity : (cost?.end ?? Infinity)) ||
    (home.starts[0] < task.release && !schedule.isBlocked(id));
  if (isWorse) return false;
  schedule.place(id, home);
  schedule.relist(id, undefined);
  const breaksLag = schedule.lagsOf(id).some((lag) => isBroken(schedule, lag) && lagStanding(schedule, lag) === 'open');
  if (!breaksLag && takeIfFree(schedule, id, home)) return true;
  schedule.place(id, present);
  return false;
}
