import { ALL_RESOURCES } from '../model/closures.js';
import type { Problem } from '../model/problem.js';
import type { ResourceId } from '../model/resource.js';
import type { Interval } from '../model/time.js';
import type { Use } from '../model/uses.js';
import { closedLoads, type Load, profileOf } from './profile.js';

/** The first period that ends after `time` and stops a use of a plain machine. */
export function closureAfter({ closures }: Problem, { resource, isRun }: Use, time: number): Interval | undefined {
  if (closures === undefined) return undefined;
  const own = closures.next(resource, time);
  const general = isRun ? closures.next(ALL_RESOURCES, time) : undefined;
  return own === undefined || (general !== undefined && general.start < own.start) ? general : own;
}

/**
 * How many units of a resource are closed, stretch by stretch, from a time on. The amounts may pass the capacity.
 * It ends once the recurring periods have made every pattern that they ever will after `settled`.
 */
export function* closedStretches(
  problem: Problem,
  resource: ResourceId,
  from: number,
  settled = from,
): Generator<Load> {
  const { closures } = problem;
  if (closures === undefined) return;
  const horizon = Math.max(from, settled, closures.steadyFrom) + closures.cycle;
  let time = from;
  for (let period = closures.next(resource, time); period && time <= horizon; period = closures.next(resource, time)) {
    const [start, end] = [Math.max(time, period.start), period.end];
    for (const load of profileOf(closedLoads(problem, resource, start, end))) {
      if (load.end <= start || load.start >= end) continue;
      yield { start: Math.max(start, load.start), end: Math.min(end, load.end), amount: load.amount };
    }
    time = end;
  }
}
