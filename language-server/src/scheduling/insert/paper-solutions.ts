import type { Schedule } from '../occupancy/schedule.js';
import type { ShouldStop } from '../support/stop.js';
import { ia1, resolveOverlaps } from './ia1.js';
import { ia2 } from './ia2.js';
import type { Incumbent } from './incumbent.js';
import { type InsertOptions, succeeded } from './outcome.js';
import type { InsertionRequest } from './request.js';

/** Each carries on through so many requests to stop, a few milliseconds' work, so that even a limit of zero gives its result. */
const PAPERS = [
  { algorithm: ia1, grace: 32 },
  { algorithm: ia2, grace: 1000 },
];

/** Offers the results of IA1 and IA2, so that `best` is never worse than they are in the time allowed. */
export function offerPaperSolutions(
  schedule: Schedule,
  request: InsertionRequest,
  incumbent: Incumbent,
  { shouldStop, mustStop }: InsertOptions,
): void {
  const { pending, pin } = request;
  if (!schedule.isPaperModel || (request.repair !== undefined && schedule.outsideWindows().length > 0)) return;
  if (pending.length === 0 && pin === undefined) {
    const outcome = resolveOverlaps(schedule, { shouldStop: mustStop ?? shouldStop });
    if (succeeded(outcome)) incumbent.offer(outcome.solution);
  }
  if (pending.length !== 1) return;
  for (const { algorithm, grace } of PAPERS) {
    if (mustStop?.() && incumbent.solution !== undefined) return;
    let asked = 0;
    const stop: ShouldStop = (runs) =>
      (incumbent.solution !== undefined && mustStop?.(runs) === true) ||
      (shouldStop?.(runs) === true && (runs !== undefined || ++asked > grace));
    const outcome = algorithm(schedule, pending[0], { at: pin?.at, shouldStop: stop, mostDelay: incumbent.delay });
    if (succeeded(outcome)) incumbent.offer(outcome.solution);
  }
}
