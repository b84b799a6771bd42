import { LookAhead } from '../engine/branching/look-ahead.js';
import { Budget } from '../engine/budget.js';
import { Model } from '../engine/model.js';
import type { Scope } from '../engine/scope.js';
import { placingOnly } from '../engine/scope.js';
import { search } from '../engine/search.js';
import type { Solution } from '../model/solution.js';
import { placementAt } from '../model/solution.js';
import { EVERY_SLOT, earliestFit } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import type { InsertionRequest } from './request.js';
import { InsertionScope, isPlain, mustMove } from './request.js';

/** For a group that stretches or chooses, a free place takes a search. It gets this much work, whatever the time. */
const WORK = { toFind: 20_000_000, toImprove: 2_000_000 };

export interface FreePlace {
  readonly solution: Solution | undefined;
  /** No other free place has less delay, or as little and an earlier end. */
  readonly isBest: boolean;
}

/** The best place for the pending tasks with nothing else moved. One that ends after `until` is of no interest. */
export function withoutMoving(schedule: Schedule, request: InsertionRequest, until = Infinity): FreePlace {
  const { pending, pin } = request;
  const [id] = pending;
  if (mustMove(schedule, request) || (id === undefined && pin !== undefined))
    return { solution: undefined, isBest: false };
  if (id === undefined) return { solution: new Map(), isBest: true };
  if (!isPlain(schedule, id)) return searched(schedule, request);
  const task = schedule.tasks[id];
  const last = pin?.at ?? Math.min(schedule.latestStart(id), until - task.length);
  const start = earliestFit(schedule, id, { from: pin?.at, until: last, avoids: EVERY_SLOT });
  return { solution: start === Infinity ? undefined : new Map([[id, placementAt(task, start)]]), isBest: true };
}

function searched(schedule: Schedule, request: InsertionRequest): FreePlace {
  const { pending } = request;
  const pinning = new InsertionScope(schedule, request, 'all');
  const scope: Scope = { ...placingOnly(schedule, pending), startsOf: (id, part) => pinning.startsOf(id, part) };
  let solution: Solution | undefined;
  const budget: Budget = new Budget(() => solution !== undefined && budget.work > WORK.toImprove, WORK.toFind);
  const model = new Model(schedule, scope, budget);
  const end = model.lastEndOf(pending, -Infinity);
  const ending = search(model.solver, new LookAhead(model), () => {
    solution = model.solution();
    model.delay.beat(model.delay.total, end, end.value);
    return model.delay.total > Number.MAX_SAFE_INTEGER;
  });
  return { solution, isBest: ending === 'exhausted' };
}
