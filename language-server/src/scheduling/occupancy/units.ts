import type { ResourceId } from '../model/resource.js';
import type { Interval } from '../model/time.js';
import type { Slot } from './lane.js';
import { closedLoads, type Load, profileOf } from './profile.js';
import type { Schedule } from './schedule.js';

/** Which units of a resource are taken by what. They count from 0. The file names none, so this is one way of many. */
export interface Units<T extends Load = Slot> {
  /** One more than the highest unit that a slot takes. It passes the capacity only where the resource is overloaded. */
  readonly count: number;
  /** By slot, in order of start, as many units as it takes. */
  readonly ofSlot: ReadonlyMap<T, readonly number[]>;
  /** Where part of a pool is closed, from its first slot to its last, the units that are. */
  readonly closed: readonly (Interval & { readonly units: readonly number[] })[];
}

/** For pictures and lists. */
export function assignUnits(schedule: Schedule, resource: ResourceId): Units {
  const { first, last, longest } = schedule.lane(resource);
  const slots: Slot[] = [];
  for (let slot = first; slot !== undefined; slot = slot.next) slots.push(slot);
  const closures =
    first && last && schedule.isPool(resource)
      ? closedLoads(schedule, resource, first.start, last.start + longest)
      : [];
  return numberUnits(slots, schedule.resource(resource).capacity, closures);
}

/** A slot takes the lowest units that are free, and a closed period the highest. The slots come in order of start. */
export function numberUnits<T extends Load>(
  slots: readonly T[],
  capacity: number,
  closures: readonly Load[] = [],
): Units<T> {
  const takenUntil = new Map<number, number>();
  const take = ({ start, end, amount }: Load, first: number, step: number): number[] => {
    const units: number[] = [];
    for (let unit = first; unit >= 0 && units.length < amount; unit += step) {
      if ((takenUntil.get(unit) ?? start) > start) continue;
      takenUntil.set(unit, end);
      units.push(unit);
    }
    return units;
  };

  const partial = profileOf(closures).filter(({ amount }) => amount < capacity);
  const closed: Units['closed'][number][] = [];
  const closeUpTo = (time: number): void => {
    for (let load = partial[closed.length]; load !== undefined && load.start <= time; load = partial[closed.length]) {
      closed.push({ start: load.start, end: load.end, units: take(load, capacity - 1, -1).reverse() });
    }
  };
  const ofSlot = new Map<T, number[]>();
  let count = 0;
  for (const slot of slots) {
    closeUpTo(slot.start);
    const units = take(slot, 0, 1);
    ofSlot.set(slot, units);
    count = Math.max(count, units[units.length - 1] + 1);
  }
  closeUpTo(Infinity);
  return { count, ofSlot, closed };
}
