import { max, range } from 'd3-array';
import type { ResourceId } from '../scheduling/model/resource.js';
import type { TaskId } from '../scheduling/model/task.js';
import { type Interval, merge } from '../scheduling/model/time.js';
import type { Use } from '../scheduling/model/uses.js';
import { type Load, profileOf } from '../scheduling/occupancy/profile.js';
import { numberUnits, type Units } from '../scheduling/occupancy/units.js';
import { sortAgain } from '../scheduling/support/sorted.js';
import { type ClosedTimes, closedLoad } from './closed-times.js';
import type { PictureResource } from './picture.js';
import { Track } from './track.js';

/** A pool with more units in use is drawn as a profile of its load. */
export const MOST_UNITS = 12;

/** One use of a resource, with its cleanup. */
export interface Bar extends Load {
  readonly task: TaskId;
  readonly use: Use;
}

export interface UnitRows {
  /** The units that are ever taken or closed, in order. */
  readonly rows: readonly { readonly unit: number; readonly bars: Track<Bar> }[];
  readonly closed: Track<Units['closed'][number]>;
}

const compareBars = (a: Bar, b: Bar): number => a.start - b.start || a.task - b.task;

/** Bars that are in order already, and more. Both lists are used up. */
export function inOrder(sorted: Bar[], more: Bar[]): Bar[] {
  sortAgain(more, compareBars);
  if (sorted.length === 0) return more;
  let old = sorted.length - 1;
  for (const bar of more) sorted.push(bar);
  for (let next = more.length - 1, place = sorted.length - 1; next >= 0; place--)
    sorted[place] = old >= 0 && compareBars(sorted[old], more[next]) > 0 ? sorted[old--] : more[next--];
  return sorted;
}

/** What stands on one resource. */
export class SceneLane {
  readonly bars: Track<Bar>;
  /** Of a pool, how many units are taken over time. */
  readonly load: Track<Load> | undefined;
  /** Where more is taken than there is, with nothing closed. */
  readonly overloads: Track<Interval>;
  private numbered: { rows: UnitRows | undefined } | undefined;

  /** `bars` are `inOrder`. */
  constructor(
    private readonly id: ResourceId,
    private readonly resource: PictureResource,
    bars: readonly Bar[],
    private readonly closedTimes: ClosedTimes,
  ) {
    this.bars = new Track(bars);
    const { capacity } = resource;
    this.load = capacity > 1 ? new Track(profileOf(bars)) : undefined;
    const tooMuch = (this.load?.items ?? bars).filter(({ amount }) => amount > capacity);
    this.overloads = new Track(merge(this.load ? tooMuch : [...this.bars.overlaps().items, ...tooMuch]));
  }

  /** Undefined for a single machine, and for a pool with too many units in use. */
  unitRows(): UnitRows | undefined {
    this.numbered ??= { rows: this.numberUnits() };
    return this.numbered.rows;
  }

  private numberUnits(): UnitRows | undefined {
    const { capacity, mostClosed = 0 } = this.resource;
    const load = this.load?.items;
    if (load === undefined || Math.max(mostClosed, max(load, ({ amount }) => amount) ?? 0) > MOST_UNITS)
      return undefined;
    const span = { start: load[0]?.start ?? 0, end: load.at(-1)?.end ?? 0 };
    const closures = this.closedTimes
      .within(this.id, span, 0)
      .flatMap((period) => (period.blurred ? [] : closedLoad(period, capacity)));
    if (closures.some(({ amount }) => amount > MOST_UNITS && amount < capacity)) return undefined;
    const { count, ofSlot, closed } = numberUnits(this.bars.items, capacity, closures);
    const shown = [...range(Math.max(1, count)), ...range(capacity - mostClosed, capacity)];
    const bars = new Map([...shown, ...closed.flatMap(({ units }) => units)].map((unit) => [unit, [] as Bar[]]));
    if (bars.size > MOST_UNITS) return undefined;
    for (const [bar, units] of ofSlot) for (const unit of units) bars.get(unit)?.push(bar);
    const rows = Array.from(bars, ([unit, items]) => ({ unit, bars: new Track(items) }));
    return { rows: rows.sort((a, b) => a.unit - b.unit), closed: new Track(closed) };
  }
}
