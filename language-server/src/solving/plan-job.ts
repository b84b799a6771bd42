import type { Problem } from '../scheduling/model/problem.js';
import { type Plan, type PlanRequest, plan } from '../scheduling/plan/plan.js';
import type { ShouldStop } from '../scheduling/support/stop.js';
import { stopAfter } from './time-limit.js';

const SECONDS_BETWEEN_REPORTS = 0.2;

/** Plans, and reports the first plan at once and better ones every so often. */
export function planJob(
  problem: Problem,
  request: PlanRequest,
  shouldStop: ShouldStop,
  report?: (plan: Plan) => void,
): Plan {
  let unreported: (() => Plan) | undefined;
  let isDue: ShouldStop = () => true;
  const flush = (): void => {
    if (unreported === undefined || !isDue()) return;
    report?.(unreported());
    unreported = undefined;
    isDue = stopAfter(SECONDS_BETWEEN_REPORTS);
  };
  return plan(problem, request, {
    shouldStop(runsToMove) {
      flush();
      return shouldStop(runsToMove);
    },
    onProgress(current) {
      unreported = current;
      flush();
    },
  });
}
