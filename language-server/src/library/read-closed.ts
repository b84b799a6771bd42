import { LIMITS } from '../language/model/limits.js';
import { ALL_RESOURCES, type ClosedPeriod, type ClosedPeriods } from '../scheduling/model/closures.js';
import type { ClosedInput } from './input.js';
import { InputError, whole } from './input-error.js';
import type { ResourceTable } from './resource-table.js';

/** A search may walk through a whole cycle of the recurring periods, so one must not hold too many. */
const MOST_PER_CYCLE = 100_000;

export function readClosed(closed: readonly ClosedInput[], table: ResourceTable): ClosedPeriods {
  const once: ClosedPeriod[] = [];
  const periods: (ClosedPeriod & { every: number })[] = [];
  let cycle = 1;
  let shortest = Infinity;
  for (const input of closed) {
    const { from, to, every } = input;
    const start = whole(from, 'The start of a closed period');
    const end = whole(to, 'The end of a closed period', start + 1);
    const shares = closedUnits(input, table).map((share) => ({ ...share, start, end }));
    // Only a choice makes many periods of one.
    if (shares.length > 1 && once.length + periods.length + shares.length > LIMITS.closures)
      throw new InputError(
        `There may be at most ${LIMITS.closures} closed periods, counted once for each resource that they close.`,
      );
    if (every === undefined) {
      once.push(...shares);
      continue;
    }
    cycle *= whole(every, 'The interval of a closed period', 1) / gcd(cycle, every);
    shortest = Math.min(shortest, every);
    if (cycle / shortest > MOST_PER_CYCLE)
      throw new InputError('The intervals of the closed periods take too long to come round together.');
    periods.push(...shares.map((share) => ({ ...share, every })));
  }
  return { once, periodic: { periods, cycle } };
}

function closedUnits({ on, units }: ClosedInput, table: ResourceTable): Pick<ClosedPeriod, 'resource' | 'units'>[] {
  if (on === undefined) {
    if (units !== undefined) throw new InputError('A closed period with units needs `on`, to say whose they are.');
    return [{ resource: ALL_RESOURCES }];
  }
  const members = table.membersOf(table.idOf(on, 'a closed period'));
  if (units === undefined) return members.map((resource) => ({ resource }));
  whole(units, `The closed units of ${on}`, 1);
  return members.map((resource) => ({ resource, units: Math.min(units, table.capacityOf(resource)) }));
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
