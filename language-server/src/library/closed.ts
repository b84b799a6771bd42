import { ALL_RESOURCES, type ClosedPeriod, type ClosedPeriods } from '../scheduling/model/closures.js';
import { type ClosedInput, InputError, whole } from './input.js';

/** A search may walk through a whole cycle of the recurring periods, so one must not hold too many. */
const MOST_PER_CYCLE = 100_000;

export function readClosed(closed: readonly ClosedInput[], resourceOf: (name: string) => number): ClosedPeriods {
  const once: ClosedPeriod[] = [];
  const periods: (ClosedPeriod & { every: number })[] = [];
  let cycle = 1;
  let shortest = Infinity;
  for (const { from, to, every, on } of closed) {
    const start = whole(from, 'The start of a closed period');
    const end = whole(to, 'The end of a closed period', start + 1);
    const resource = on === undefined ? ALL_RESOURCES : resourceOf(on);
    if (every === undefined) {
      once.push({ resource, start, end });
      continue;
    }
    cycle *= whole(every, 'The interval of a closed period', 1) / gcd(cycle, every);
    shortest = Math.min(shortest, every);
    if (cycle / shortest > MOST_PER_CYCLE)
      throw new InputError('The intervals of the closed periods take too long to come round together.');
    periods.push({ resource, start, end, every });
  }
  return { once, periodic: { periods, cycle } };
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
