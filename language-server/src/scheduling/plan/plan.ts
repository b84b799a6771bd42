import { Budget } from '../engine/budget.js';
import { tightenWaits } from '../insert/tighten.js';
import type { Problem } from '../model/problem.js';
import { endOf, type Placement, type Solution } from '../model/solution.js';
import type { Task, TaskId } from '../model/task.js';
import { Schedule } from '../occupancy/schedule.js';
import { Random } from '../support/random.js';
import type { ShouldStop } from '../support/stop.js';
import { BestPlan } from './best-plan.js';
import { boundsOf } from './bounds.js';
import type { Objective, PlanCost } from './cost.js';
import { fixedPart, freeTasks } from './free-tasks.js';
import type { Move, Planning } from './move.js';
import { Annealing } from './moves/anneal.js';
import { BeamSearch } from './moves/beam.js';
import { CompleteSearch } from './moves/complete-search.js';
import { Construction } from './moves/construction.js';
import { FeasibilitySearch } from './moves/feasibility-search.js';
import { offerFixedInterval } from './moves/fixed-interval.js';
import { SlidingWindow, WholePlanSearch } from './moves/large-neighbourhoods.js';
import { ReinsertLate } from './moves/reinsert-late.js';
import { Resequence } from './moves/resequence.js';
import { Portfolio } from './portfolio.js';
import { RigidTable } from './rigid-table.js';

export interface PlanRequest {
  readonly objective: Objective;
  /** Also move the placed parts that can move, earlier or later, and change their members. */
  readonly replan: boolean;
  readonly seed: number;
  /** Stop after this much work: see `Budget`. */
  readonly work?: number;
  /** Of several searches side by side, which one this is. The first spends part of its work on proofs. */
  readonly stream?: number;
}

/** Where a search stands. Delays are those of the free tasks, and ends are of all tasks. */
export interface Plan {
  readonly status: 'optimal' | 'feasible' | 'infeasible' | 'not-found';
  /** Of the free tasks. After `not-found` it is the best that was met, and misses deadlines or is empty. */
  readonly solution: Solution;
  readonly cost: PlanCost;
  /** No plan has less delay; and none that is best by the objective ends sooner. */
  readonly bound: { readonly delay: number; readonly end: number };
  /** After `infeasible`, tasks that cannot all be placed. After `not-found`, those that miss their deadlines. */
  readonly unplaced: readonly TaskId[];
}

export interface PlanHooks {
  readonly shouldStop?: ShouldStop;
  /** Called after each improvement, with a way to get the plan as it stands. */
  readonly onProgress?: (current: () => Plan) => void;
}

/** Places all the free tasks together. No rule may be broken among the other tasks. */
export function plan(problem: Problem, request: PlanRequest, { shouldStop, onProgress }: PlanHooks = {}): Plan {
  const { objective, replan, seed, work, stream = 0 } = request;
  const best = new BestPlan(problem, freeTasks(problem, replan), objective);
  const planning: Planning = {
    best,
    bounds: boundsOf(best),
    budget: new Budget(shouldStop, work),
    random: new Random(Math.imul(seed, 0x2545f491) + Math.imul(stream, 0x632be5ab)),
  };
  const { bounds, budget } = planning;
  const current = (): Plan => summarise(planning, problem);
  if (bounds.hopeless.length > 0) return current();

  const construction = new Construction(planning);
  // A replan is never worse than what it starts from.
  const present = best.ids.map((id) => problem.placements[id]);
  if (present.some((placement) => placement !== undefined) && isLegalButForDeadlines(problem))
    construction.completeWith(present);
  construction.completeWith([]);
  if (best.isRigid) offerFixedInterval(best);
  const finding = [construction, new FeasibilitySearch(planning, construction.completeWith)];
  const first = new Portfolio(planning, finding);
  while (best.cost === undefined && bounds.hopeless.length === 0 && budget.spend(100)) first.step();
  if (best.cost === undefined) return current();
  onProgress?.(current);

  const portfolio = new Portfolio(planning, [...finding, ...improvingMoves(planning, stream === 0)]);
  while (bounds.hopeless.length === 0 && !isOptimal(planning) && budget.spend(100)) {
    if (portfolio.step()) onProgress?.(current);
  }
  return current();
}

/** Of several searches side by side, one `proves`. */
function improvingMoves(planning: Planning, proves: boolean): Move[] {
  const whole = new WholePlanSearch(planning);
  const moves = [
    new ReinsertLate(planning),
    whole,
    new SlidingWindow(planning),
    ...(proves ? [new CompleteSearch(planning)] : []),
  ];
  if (!planning.best.isRigid) return moves;
  const table = once(() => new RigidTable(planning.best));
  return [
    new Resequence(planning),
    new BeamSearch(planning, table, whole.polish),
    new Annealing(planning, table, whole.polish),
    ...moves,
  ];
}

function once<T>(create: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= create();
    return value;
  };
}

function isLegalButForDeadlines(problem: Problem): boolean {
  const schedule = problem instanceof Schedule ? problem : new Schedule(problem);
  const isEarly = ({ release }: Task, id: TaskId): boolean => !schedule.isBlocked(id) && schedule.starts[id] < release;
  return schedule.violating.size === 0 && !schedule.tasks.some(isEarly);
}

function isOptimal({ best: { cost, objective }, bounds }: Planning): boolean {
  if (cost === undefined || cost.overrun > 0 || cost.end > bounds.end) return false;
  return objective === 'makespan' || (cost.delay <= bounds.delay && cost.delay <= Number.MAX_SAFE_INTEGER);
}

function summarise(planning: Planning, problem: Problem): Plan {
  const { best, bounds } = planning;
  const { ids, tasks } = best;
  const placements = withoutIdleStretching(best, problem);
  const cost = best.cost
    ? best.costOf(placements)
    : { overrun: Infinity, delay: Infinity, end: Infinity, sumOfEnds: Infinity };
  const misses = (index: number): boolean =>
    !best.cost || endOf(tasks[index], placements[index]) > tasks[index].deadline;
  const found = isOptimal(planning) ? 'optimal' : 'feasible';
  return {
    status: bounds.hopeless.length > 0 ? 'infeasible' : cost.overrun > 0 ? 'not-found' : found,
    solution: new Map(placements.map((placement, index) => [ids[index], placement])),
    cost,
    bound: { delay: bounds.delay, end: bounds.end },
    unplaced: (bounds.hopeless.length > 0 ? bounds.hopeless : [...ids.keys()].filter(misses)).map(
      (index) => ids[index],
    ),
  };
}

/** On a schedule of its own, since a move may be using the board. */
function withoutIdleStretching({ ids, tasks, placements }: BestPlan, problem: Problem): readonly Placement[] {
  if (placements.length === 0 || tasks.every(({ parts }) => parts.length === 1)) return placements;
  const schedule = fixedPart(problem, ids);
  for (const [index, id] of ids.entries()) schedule.place(id, placements[index]);
  tightenWaits(schedule, ids);
  return ids.map((id) => schedule.placements[id] as Placement);
}
