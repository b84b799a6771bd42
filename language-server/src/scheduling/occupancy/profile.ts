import type { Problem } from '../model/problem.js';
import { type ResourceId, resourceAt } from '../model/resource.js';
import type { Interval } from '../model/time.js';
import { sortAgain } from '../support/sorted.js';

/** So many units, taken or closed for a while. */
export interface Load extends Interval {
  readonly amount: number;
}

/** The sum of some loads over time: sorted stretches, in each of which no load starts or ends. Idle time is left out. */
export function profileOf(loads: readonly Load[]): Load[] {
  const [starts, ends] = [[...loads], [...loads]];
  sortAgain(starts, (a, b) => a.start - b.start);
  sortAgain(ends, (a, b) => a.end - b.end);
  const profile: Load[] = [];
  let [next, amount, start] = [0, 0, 0];
  for (let ended = 0; ended < ends.length; ) {
    const opens = next < starts.length && starts[next].start < ends[ended].end;
    const time = opens ? starts[next].start : ends[ended].end;
    if (amount > 0 && time > start) profile.push({ start, end: time, amount });
    amount += opens ? starts[next++].amount : -ends[ended++].amount;
    start = time;
  }
  return profile;
}

/** The closed periods of a resource that overlap an interval, as loads on it. */
export function closedLoads(
  { closures, resources }: Problem,
  resource: ResourceId,
  start: number,
  end: number,
): Load[] {
  const { capacity } = resourceAt(resources, resource);
  const periods = closures?.within(resource, start, end) ?? [];
  return periods.map((period) => ({ start: period.start, end: period.end, amount: period.units ?? capacity }));
}
