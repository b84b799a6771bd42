import { Budget } from '../engine/budget.js';
import { succeeded } from '../insert/outcome.js';
import { repair } from '../insert/repair.js';
import type { Problem } from '../model/problem.js';
import { endOf, type Solution } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { Schedule } from '../occupancy/schedule.js';
import { Random } from '../support/random.js';
import type { ShouldStop } from '../support/stop.js';
import { BestPlan, type Placements } from './best-plan.js';
import { boundsOf } from './bounds.js';
import type { Objective, PlanValue } from './cost.js';
import { finished } from './finish.js';
import { freeTasks } from './free-tasks.js';
import { improvingMoves } from './methods.js';
import { isSettled, type Planning } from './move.js';
import { Construction } from './moves/construction.js';
import { FeasibilitySearch } from './moves/feasibility-search.js';
import { offerFixedInterval } from './moves/fixed-interval.js';
import { PutBack } from './moves/put-back.js';
import { Shop } from './moves/shop/shop.js';
import { Portfolio } from './portfolio.js';

export interface PlanRequest {
  readonly objective: Objective;
  /** Also move the placed parts that can move, earlier or later, and change their members. `moves` needs it. */
  readonly replan: boolean;
  readonly seed: number;
  /** Stop after this much work: see `Budget`. */
  readonly work?: number;
  /** Of several searches side by side, which one this is. The first spends part of its work on proofs. */
  readonly stream?: number;
  /** Some of `METHODS`, to do without. */
  readonly without?: readonly string[];
}

/** Where a search stands. Delays are those of the free tasks, and ends are of all tasks. */
export interface Plan {
  readonly status: 'optimal' | 'feasible' | 'infeasible' | 'not-found';
  /** Of the free tasks. After `not-found` it is the best that was met, and misses deadlines or is empty. */
  readonly solution: Solution;
  readonly cost: PlanValue;
  /** No plan has less delay; and none that is best by the objective ends sooner. */
  readonly bound: { readonly delay: number; readonly end: number };
  /** After `infeasible`, tasks that cannot all be placed. After `not-found`, those that miss their deadlines. */
  readonly unplaced: readonly TaskId[];
}

export interface PlanHooks {
  readonly shouldStop?: ShouldStop;
  /** Called after each improvement, with a way to get the plan as it stands. */
  readonly onProgress?: (current: () => Plan) => void;
  /** Gives the best plan of the searches beside this one, if there is a new one. */
  readonly receive?: () => Plan | undefined;
}

const WORK = { toRepair: 10_000_000, toCalm: 30_000_000 };

/** Places all the free tasks together, and works round whatever the others break among themselves. */
export function plan(problem: Problem, request: PlanRequest, hooks: PlanHooks = {}): Plan {
  const { shouldStop, onProgress, receive } = hooks;
  const { objective, replan, seed, work, stream = 0 } = request;
  const best = new BestPlan(problem, freeTasks(problem, replan), objective);
  const planning: Planning = {
    best,
    bounds: boundsOf(best),
    shop: Shop.of(best),
    budget: new Budget(shouldStop, work),
    random: new Random(Math.imul(seed, 0x2545f491) + Math.imul(stream, 0x632be5ab)),
    proves: stream === 0,
    without: new Set(request.without),
  };
  const { bounds, budget } = planning;
  const current = (): Plan => summarise(planning, problem);
  if (bounds.hopeless.length > 0) return current();

  const construction = new Construction(planning);
  // A replan is never worse than what it starts from.
  const present = startingPoint(problem, planning);
  if (present !== undefined) construction.completeWith(present);
  construction.completeWith([]);
  if (best.isRigid && !planning.without.has('fixed-interval')) offerFixedInterval(best);
  const finding = [construction, new FeasibilitySearch(planning, construction.completeWith)];
  const first = new Portfolio(planning, finding);
  while (best.cost === undefined && bounds.hopeless.length === 0 && budget.spend(100)) first.step();
  if (best.cost === undefined) return current();
  onProgress?.(current);

  const putBack = new PutBack(planning);
  const portfolio = new Portfolio(planning, [...finding, ...improvingMoves(planning, construction), putBack]);
  while (bounds.hopeless.length === 0 && !isSettled(planning) && budget.spend(100)) {
    if (portfolio.step()) onProgress?.(current);
    const other = receive?.();
    if (other !== undefined) best.offer(best.ids.map((id) => other.solution.get(id)));
  }
  // Unless it is what was asked for, the fewest moves are not worth a proof.
  for (let gainedAt = budget.work; putBack.share() > 0 && budget.spend(100); ) {
    const { moved } = best;
    putBack.run();
    if (best.moved < moved) {
      gainedAt = budget.work;
      onProgress?.(current);
    } else if (!best.movesCount && budget.work > gainedAt + WORK.toCalm) break;
  }
  return current();
}

/** The placements that the file has, repaired if need be, for a replan to start from. */
function startingPoint(problem: Problem, { best, budget }: Planning): Placements | undefined {
  if (best.homes.every((home) => home === undefined)) return undefined;
  const schedule = problem instanceof Schedule ? problem : new Schedule(problem);
  const isEarly = (id: TaskId): boolean => schedule.starts[id] < schedule.tasks[id].release;
  if (schedule.mendable.size === 0 && !schedule.outsideWindows().some(isEarly)) return best.homes;
  const until = budget.work + WORK.toRepair;
  const outcome = repair(schedule, { workRound: true, shouldStop: () => !budget.spend(20_000) || budget.work > until });
  return succeeded(outcome) ? best.ids.map((id, index) => outcome.solution.get(id) ?? best.homes[index]) : undefined;
}

function isOptimal(planning: Planning): boolean {
  return isSettled(planning) && (planning.best.isCalmest || !planning.best.movesCount);
}

function summarise(planning: Planning, problem: Problem): Plan {
  const { best, bounds } = planning;
  const { ids, tasks } = best;
  const placements = finished(best, problem);
  const cost = best.cost
    ? best.costOf(placements)
    : { overrun: Infinity, delay: Infinity, end: Infinity, sumOfEnds: Infinity };
  const misses = (index: number): boolean =>
    !best.cost || endOf(tasks[index], placements[index]) > tasks[index].deadline;
  const found = isOptimal(planning) ? 'optimal' : 'feasible';
  return {
    status: bounds.hopeless.length > 0 ? 'infeasible' : cost.overrun > 0 ? 'not-found' : found,
    solution: new Map(placements.map((placement, index) => [ids[index], placement])),
    cost: { ...cost, moved: best.countMoved(placements) },
    bound: { delay: bounds.delay, end: bounds.end },
    unplaced: (bounds.hopeless.length > 0 ? bounds.hopeless : [...ids.keys()].filter(misses)).map(
      (index) => ids[index],
    ),
  };
}
