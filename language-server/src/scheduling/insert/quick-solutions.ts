import { Budget } from '../engine/budget.js';
import { placingOnly, type Scope } from '../engine/scope.js';
import { placementAt, type Solution } from '../model/solution.js';
import { EVERY_SLOT, earliestFit } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import type { ShouldStop } from '../support/stop.js';
import { anySolution } from './any-place.js';
import { ia1 } from './ia1.js';
import { ia2 } from './ia2.js';
import type { Incumbent } from './incumbent.js';
import { type InsertOptions, succeeded } from './outcome.js';
import { InsertionScope, isPlain, type Request } from './request.js';

/** Each carries on through so many requests to stop, a few milliseconds' work, so that even a limit of zero gives its result. */
const PAPERS = [
  { algorithm: ia1, grace: 32 },
  { algorithm: ia2, grace: 1000 },
];

/** For a group that stretches or chooses, a first free place takes a search. It gets this much, whatever the time. */
const FIRST_FIT_WORK = 20_000_000;

/** Offers what takes next to no search: the first free place, and the results of IA1 and IA2. */
export function offerQuickSolutions(
  schedule: Schedule,
  request: Request,
  incumbent: Incumbent,
  { shouldStop, mustStop }: InsertOptions,
): void {
  const { pending, pin } = request;
  incumbent.offer(firstFit(schedule, request));
  if (pending.length !== 1 || !schedule.isPaperModel) return;
  for (const { algorithm, grace } of PAPERS) {
    if (mustStop?.() && incumbent.solution !== undefined) return;
    let asked = 0;
    const stop: ShouldStop = (runs) =>
      mustStop?.(runs) === true || (shouldStop?.(runs) === true && (runs !== undefined || ++asked > grace));
    const outcome = algorithm(schedule, pending[0], { at: pin?.at, shouldStop: stop, mostDelay: incumbent.delay });
    if (succeeded(outcome)) incumbent.offer(outcome.solution);
  }
}

/** The pending tasks at a place that is free, with nothing moved. */
function firstFit(schedule: Schedule, request: Request): Solution | undefined {
  const { pending, pin } = request;
  if (pending.length === 0 || schedule.violating.size > 0) return undefined;
  const [id] = pending;
  const task = schedule.tasks[id];
  if (!isPlain(schedule, id)) {
    const pinning = new InsertionScope(schedule, request, 'all');
    const startsOf: Scope['startsOf'] = (each, part) => pinning.startsOf(each, part);
    return anySolution(schedule, { ...placingOnly(schedule, pending), startsOf }, new Budget(), FIRST_FIT_WORK)
      .solution;
  }
  const start = earliestFit(schedule, id, {
    from: pin?.at,
    until: pin?.at ?? schedule.latestStart(id),
    avoids: EVERY_SLOT,
  });
  return start === Infinity ? undefined : new Map([[id, placementAt(task, start)]]);
}
