import type { TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import type { ShouldStop } from '../support/stop.js';
import { type Bounds, boundsOf } from './bounds.js';
import { construct, FIRST_RULE } from './construct.js';
import type { Cost, Objective } from './cost.js';
import { Draft, freeTasks } from './draft.js';
import { Effort } from './effort.js';
import { type Move, Moves } from './moves.js';
import { stagger } from './stagger.js';

export interface PlanRequest {
  readonly objective: Objective;
  /** Also move the placed tasks that are not blocked, earlier or later. */
  readonly replan: boolean;
  readonly seed: number;
  /** Stop after this much work: see `Effort`. */
  readonly work?: number;
  /** Of several searches side by side, which one this is. The first spends part of its work on proofs. */
  readonly stream?: number;
}

/** Where a search stands. Delays are those of the free tasks, and ends are of all tasks. */
export interface Plan {
  readonly status: 'optimal' | 'feasible' | 'infeasible' | 'not-found';
  /** Of the free tasks. After `not-found` these are the best that were met, and miss deadlines. */
  readonly starts: ReadonlyMap<TaskId, number>;
  readonly cost: Omit<Cost, 'add'>;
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

/** Tasks with more runs than this are not compared run by run. */
const MOST_STAGGERED_RUNS = 300;

/** Places all the free tasks together, and leaves the schedule as it is. Nothing may overlap among the other tasks. */
export function plan(schedule: Schedule, request: PlanRequest, { shouldStop, onProgress }: PlanHooks = {}): Plan {
  const { objective, replan, seed, work, stream = 0 } = request;
  const draft = new Draft(schedule, freeTasks(schedule, replan), objective);
  const effort = new Effort(Math.imul(seed, 0x2545f491) + Math.imul(stream, 0x632be5ab), work, shouldStop);
  const bounds = boundsOf(draft);
  const moves = new Moves(draft, bounds, effort);
  const current = (): Plan => summarise(draft, bounds, moves.hopeless);
  if (moves.hopeless.length > 0) return current();

  // A replan is never worse than what it starts from.
  const present = draft.ids.map((id) => schedule.starts[id]);
  if (schedule.clashing.size === 0 && present.every((start, index) => start >= draft.earliest[index])) {
    draft.offer(construct(draft, FIRST_RULE, undefined, present));
  }
  if (draft.cost === undefined || present.some(Number.isFinite)) draft.offer(construct(draft, FIRST_RULE));
  // Only a task with an implied deadline can be left with no place at all. The exact search finds one, or a proof.
  while (draft.cost === undefined && moves.hopeless.length === 0 && moves.canProve() && effort.spend(100))
    moves.prove();
  if (draft.cost === undefined) return current();
  if (draft.tasks[0]?.runs.length <= MOST_STAGGERED_RUNS) stagger(draft);
  onProgress?.(current);

  const entries = moves.list(stream === 0).map((move) => ({ move, spent: 0, luck: 1 }));
  while (moves.hopeless.length === 0 && !isOptimal(draft, bounds) && effort.spend(100)) {
    const entry = nextOf(entries);
    const [workBefore, improvementsBefore] = [effort.work, draft.improvements];
    const claim = entry.move.share() * entry.luck;
    entry.move.run();
    entry.spent += (100 + effort.work - workBefore) / claim;
    const improved = draft.improvements > improvementsBefore;
    entry.luck += 0.3 * ((improved ? 4 : 1) - entry.luck);
    if (improved) onProgress?.(current);
  }
  return current();
}

/** The move that has had the least of its share. One that waits while it does not apply earns nothing by that. */
function nextOf<Entry extends { move: Move; spent: number }>(entries: readonly Entry[]): Entry {
  const next = entries
    .filter(({ move }) => move.share() > 0)
    .reduce((least, entry) => (entry.spent < least.spent ? entry : least));
  for (const entry of entries) entry.spent = Math.max(entry.spent, next.spent);
  return next;
}

function isOptimal({ cost, objective }: Draft, bounds: Bounds): boolean {
  if (cost === undefined || cost.overrun > 0 || cost.end > bounds.end) return false;
  return objective === 'makespan' || (cost.delay <= bounds.delay && cost.delay <= Number.MAX_SAFE_INTEGER);
}

function summarise(draft: Draft, bounds: Bounds, hopeless: readonly number[]): Plan {
  const { ids, tasks, starts } = draft;
  const cost = draft.cost ?? { overrun: Infinity, delay: Infinity, end: Infinity, lag: Infinity };
  const missed = [...ids.keys()].filter((index) => !(starts[index] + tasks[index].length <= tasks[index].deadline));
  const found = isOptimal(draft, bounds) ? 'optimal' : 'feasible';
  return {
    status: hopeless.length > 0 ? 'infeasible' : cost.overrun > 0 ? 'not-found' : found,
    starts: new Map(starts.map((start, index) => [ids[index], start])),
    cost: { ...cost },
    bound: { delay: bounds.delay, end: bounds.end },
    unplaced: (hopeless.length > 0 ? hopeless : missed).map((index) => ids[index]),
  };
}
