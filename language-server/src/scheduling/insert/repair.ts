import { Budget } from '../engine/budget.js';
import { ALL_RESOURCES } from '../model/closures.js';
import { isBroken } from '../model/lag.js';
import type { Solution } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import { stoppedRuns } from '../occupancy/overlaps.js';
import { closedLoads, profileOf } from '../occupancy/profile.js';
import type { Schedule } from '../occupancy/schedule.js';
import { fixedUntil, lagStanding, partStanding } from '../occupancy/standing.js';
import { leastThatWorks } from '../support/bisect.js';
import type { ShouldStop } from '../support/stop.js';
import { type AnyPlace, anySolution } from './any-place.js';
import { best } from './best.js';
import { check } from './check.js';
import { mostBroughtForward } from './forward.js';
import { type InsertOptions, type Obstacle, type Outcome, succeeded } from './outcome.js';
import { type InsertionRequest, InsertionScope } from './request.js';
import { tightened } from './tighten.js';

export interface RepairOptions extends Pick<InsertOptions, 'shouldStop' | 'mustStop' | 'shouldHurry' | 'stream'> {
  /** Mend what can be mended, though a rule that nothing can mend stays broken. */
  readonly workRound?: boolean;
  /** Also insert this pending task with its group, in the same search. That works round what is stuck. */
  readonly inserting?: TaskId;
}

/**
 * Postpones parts until no rule is broken from `now` on, with the least delay and then the least postponement. It
 * leaves the schedule as it is, and the pending tasks pending.
 */
export function repair(schedule: Schedule, options: RepairOptions = {}): Outcome {
  const { workRound, inserting, shouldStop } = options;
  const obstacle = workRound || inserting !== undefined ? undefined : unmendable(schedule);
  if (obstacle !== undefined) return { status: 'infeasible', obstacle };
  const pending = inserting === undefined ? [] : schedule.groupOf(inserting);
  const ask = (forward: number): InsertionRequest => ({ pending, repair: { forward } });
  const first = best(schedule, ask(0), options);
  const forward = first.status === 'infeasible' ? leastForward(schedule, ask, shouldStop) : undefined;
  const outcome = forward === undefined ? first : best(schedule, ask(forward), options);
  if (!succeeded(outcome)) return outcome;
  const result = tightened(schedule, outcome, pending);
  check(schedule, withUnmoved(schedule, result.solution), 'repair');
  return result;
}

/** Decides whether there is a repair at all, whatever its cost. */
export function anyRepair(schedule: Schedule, shouldStop?: ShouldStop, inserting?: TaskId): AnyPlace {
  const obstacle = inserting === undefined ? unmendable(schedule) : undefined;
  if (obstacle !== undefined) return { solution: undefined, finished: true, touched: tasksIn(obstacle) };
  const pending = inserting === undefined ? [] : schedule.groupOf(inserting);
  return anyMending(schedule, { pending, repair: { forward: Infinity } }, shouldStop);
}

/** Whether some rule is broken that a repair answers for. */
export function needsRepair(schedule: Schedule): boolean {
  return schedule.mendable.size > 0 || schedule.outsideWindows().length > 0 || unmendable(schedule) !== undefined;
}

function anyMending(schedule: Schedule, request: InsertionRequest, shouldStop: ShouldStop | undefined): AnyPlace {
  return anySolution(schedule, new InsertionScope(schedule, request, 'nothing'), new Budget(shouldStop));
}

/** How much further than their waits demand some parts must come forward. Undefined if that would not help. */
function leastForward(
  schedule: Schedule,
  ask: (forward: number) => InsertionRequest,
  shouldStop: ShouldStop | undefined,
): number | undefined {
  const most = mostBroughtForward(schedule);
  const works = (forward: number): boolean => {
    const { solution, finished } = anyMending(schedule, ask(forward), shouldStop);
    // Only a finished search may leave the repair called infeasible.
    return solution !== undefined || !finished;
  };
  return most > 0 && works(most) ? leastThatWorks(0, most, works) : undefined;
}

/** A rule that is broken from `now` on, and that no postponing can mend whatever else moves. */
function unmendable(schedule: Schedule): Obstacle | undefined {
  for (const task of schedule.violating) {
    const lag = schedule
      .lagsOf(task)
      .find((each) => isBroken(schedule, each) && lagStanding(schedule, each) === 'stuck');
    if (lag !== undefined) return { kind: 'lag', lag };
    for (const { run, start, end } of stoppedRuns(schedule, task)) {
      const stopsLater = schedule.closureIn(ALL_RESOURCES, Math.max(start, schedule.now), end) !== undefined;
      if (stopsLater && partStanding(schedule, task, run.part, end) === 'stuck')
        return { kind: 'blocked', task, other: CLOSED };
    }
  }
  return stuckClash(schedule) ?? missedWindow(schedule);
}

function stuckClash(schedule: Schedule): Obstacle | undefined {
  const held = [...schedule.clashing].flatMap((task) =>
    schedule.slots[task]
      .map((slot) => {
        const [start, end] = [Math.max(schedule.now, slot.start), fixedUntil(schedule, slot)];
        return { task, resource: slot.resource, amount: slot.amount, start, end };
      })
      .filter(({ start, end }) => start < end),
  );
  for (const resource of new Set(held.map((each) => each.resource))) {
    const own = held.filter((each) => each.resource === resource);
    for (const stretch of profileOf(own)) {
      const overload = profileOf([stretch, ...closedLoads(schedule, resource, stretch.start, stretch.end)]).find(
        ({ start, end, amount }) =>
          amount > schedule.resource(resource).capacity && start >= stretch.start && end <= stretch.end,
      );
      if (overload === undefined) continue;
      const [first, second] = own.filter(({ start, end }) => start < overload.end && end > overload.start);
      const isClosed = schedule.closureIn(resource, overload.start, overload.end) !== undefined;
      return { kind: 'blocked', task: first.task, other: isClosed ? CLOSED : (second ?? first).task };
    }
  }
  return undefined;
}

function missedWindow(schedule: Schedule): Obstacle | undefined {
  const { tasks, now, starts } = schedule;
  for (const task of schedule.missingWindows()) {
    const { release, deadline, blocked, parts } = tasks[task];
    const end = schedule.endOf(task);
    if (end > deadline && partStanding(schedule, task, parts.length - 1, end) === 'stuck')
      return { kind: 'deadline', task };
    if (blocked && starts[task] >= now && starts[task] < release) return { kind: 'early', task };
  }
  return undefined;
}

function tasksIn(obstacle: Obstacle): TaskId[] {
  if (obstacle.kind === 'lag') return [obstacle.lag.from, obstacle.lag.to];
  if (obstacle.kind === 'blocked' && obstacle.other !== CLOSED) return [obstacle.task, obstacle.other];
  return 'task' in obstacle ? [obstacle.task] : [];
}

/** So that the check also answers for each task that was at fault, and has stayed. */
function withUnmoved(schedule: Schedule, solution: Solution): Solution {
  const all = new Map(solution);
  for (const id of [...schedule.mendable, ...schedule.outsideWindows()]) {
    const placement = schedule.placements[id];
    if (placement !== undefined && !all.has(id)) all.set(id, placement);
  }
  return all;
}
