import type { Problem } from '../scheduling/model/problem.js';
import { type Plan, type PlanRequest, plan } from '../scheduling/plan/plan.js';
import type { ShouldStop } from '../scheduling/support/stop.js';
import { Stopwatch, stopAfter } from './time-limit.js';

/** A report of a large plan takes a while to make, and the search goes on for so many times as long. */
const BETWEEN_REPORTS = { seconds: 0.2, times: 10 };

/** How a plan under way tells what it has found, and hears what the searches beside it have. */
export interface PlanExchange {
  report(plan: Plan): void;
  receive(): Plan | undefined;
}

/** Plans, and reports the first plan at once and better ones every so often. */
export function planJob(problem: Problem, request: PlanRequest, shouldStop: ShouldStop, exchange?: PlanExchange): Plan {
  let unreported: (() => Plan) | undefined;
  let isDue: ShouldStop = () => true;
  const flush = (): void => {
    if (unreported === undefined || !isDue()) return;
    const watch = new Stopwatch();
    exchange?.report(unreported());
    unreported = undefined;
    isDue = stopAfter(Math.max(BETWEEN_REPORTS.seconds, BETWEEN_REPORTS.times * watch.seconds()));
  };
  return plan(problem, request, {
    shouldStop(runsToMove) {
      flush();
      return shouldStop(runsToMove);
    },
    receive: exchange?.receive,
    onProgress(current) {
      unreported = current;
      flush();
    },
  });
}
