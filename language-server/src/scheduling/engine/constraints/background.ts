import { ALL_RESOURCES, withPeriods } from '../../model/closures.js';
import type { Demand, ResourceId } from '../../model/resource.js';
import type { TaskId } from '../../model/task.js';
import type { Interval } from '../../model/time.js';
import type { Use } from '../../model/uses.js';
import { type Avoids, shortageIn } from '../../occupancy/fit.js';
import { closedLoads, type Load, profileOf } from '../../occupancy/profile.js';
import type { Schedule } from '../../occupancy/schedule.js';
import { asClosed, fixedUntil } from '../../occupancy/standing.js';

/** Slots to look through for the next fixed one. Where there is none, the room ends early, which is harmless. */
const LOOKAHEAD = 12;

/**
 * What a search cannot move: the closed periods, and the slots that are `isFixed`. So that a search can work round a
 * clash in a wait that has begun, that wait counts as closed for as long as it must last.
 */
export class Background {
  /** The latest time that a part of the search is made to wait for. */
  latestOrigin = -Infinity;
  private steadyFrom = Number.NaN;
  private horizon = Number.NaN;

  readonly schedule: Schedule;

  constructor(
    schedule: Schedule,
    readonly isFixed: Avoids,
  ) {
    const begun = [...schedule.clashing].flatMap((id) =>
      schedule.slots[id].filter((slot) => !isFixed(slot) && schedule.isFixed(id, slot.use.part)),
    );
    const periods = begun.map((slot) => asClosed(schedule, slot)).filter(({ start, end }) => start < end);
    this.schedule = periods.length === 0 ? schedule : schedule.seenWith(withPeriods(schedule.closures, periods));
  }

  /** From when a use that a wait stretches is the search's to answer for. Before that, it is past or background. */
  judgedFrom(id: TaskId, use: Use): number {
    const { schedule } = this;
    const slot = schedule.clashing.has(id) ? schedule.slots[id].find((each) => each.use === use) : undefined;
    return slot && schedule.isFixed(id, use.part) ? Math.max(schedule.now, fixedUntil(schedule, slot)) : schedule.now;
  }

  /** The first stretch within an interval that leaves too little for a use, or for a run of no particular resource. */
  obstacleTo(demand: Demand, start: number, end: number): Interval | undefined {
    const { schedule } = this;
    if (demand.resource === ALL_RESOURCES) return schedule.closureIn(ALL_RESOURCES, start, end);
    return shortageIn(schedule, demand, start, end, this.isFixed);
  }

  /** How far an interval that is clear can go, and surely meet no further fixed load. */
  roomAfter(resource: ResourceId, end: number): number {
    const { schedule } = this;
    const closed = schedule.closures?.next(resource, end)?.start ?? Infinity;
    if (resource === ALL_RESOURCES) return Math.max(0, closed - end);
    const lane = schedule.lane(resource);
    const before = lane.lastBefore(end);
    let slot = before === undefined ? lane.first : before.next;
    for (let left = LOOKAHEAD; slot !== undefined && left > 0 && !this.isFixed(slot); left--) slot = slot.next;
    return Math.max(0, Math.min(closed, slot?.start ?? Infinity) - end);
  }

  /** The fixed load on a pool within an interval, at most its capacity. */
  loadOn(resource: ResourceId, start: number, end: number): Load[] {
    const { schedule } = this;
    const loads: Load[] = schedule.slotsIn(resource, start, end).filter(this.isFixed);
    if (schedule.closureIn(resource, start, end)) loads.push(...closedLoads(schedule, resource, start, end));
    if (loads.length === 0) return loads;
    const { capacity } = schedule.resource(resource);
    return profileOf(loads)
      .filter((load) => load.end > start && load.start < end)
      .map((load) => ({
        start: Math.max(start, load.start),
        end: Math.min(end, load.end),
        amount: Math.min(capacity, load.amount),
      }));
  }

  /** What fits nowhere from `from` up to `time` never does, since the closed periods have come round. */
  hasComeRound(from: number, time: number): boolean {
    const cycle = this.schedule.closures?.cycle ?? 0;
    return cycle > 0 && time > from + cycle && time > this.steady() + cycle;
  }

  /** Tasks that are tied in a cycle can push each other on for ever. If they fit at all, they do by the horizon. */
  isBeyondHorizon(time: number): boolean {
    if (time <= this.steady()) return false;
    if (Number.isNaN(this.horizon)) this.horizon = horizonOf(this.schedule);
    return time > this.horizon + Math.max(0, this.latestOrigin - this.steady());
  }

  private steady(): number {
    if (Number.isNaN(this.steadyFrom)) this.steadyFrom = this.schedule.steadyFrom();
    return this.steadyFrom;
  }
}

/** Any longer solution has a stretch in which nothing happens or must be waited for, and which can be cut out. */
function horizonOf(schedule: Schedule): number {
  const cycle = schedule.closures?.cycle ?? 0;
  const cleanup = schedule.resources.reduce((longest, each) => Math.max(longest, each.cleanup), 0);
  let [from, span] = [schedule.steadyFrom(), 0];
  for (const [id, { release, length, parts, links }] of schedule.tasks.entries()) {
    from = Math.max(from, release, schedule.isPlaced(id) ? schedule.endOf(id) : from);
    span += length + parts.length * (cycle + cleanup + 1);
    for (const { min, max } of links) span += Math.max(0, min, -max) + cycle;
  }
  return from + span;
}
