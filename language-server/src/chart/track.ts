import { bisector, bisectRight } from 'd3-array';
import { type Interval, merge } from '../scheduling/model/time.js';

/** One item, or with none, a stretch of items too small to tell apart. */
export interface Piece<Item> extends Interval {
  readonly item?: Item;
}

export function clip(interval: Interval, to: Interval): Interval {
  return { start: Math.max(interval.start, to.start), end: Math.min(interval.end, to.end) };
}

const firstStarting = bisector((item: Interval) => item.start).left;

/** So many items that start together are still drawn one by one. */
const FEW = 4;

/** Intervals along one line. Finding what to draw costs by the pixel, however many they are. */
export class Track<Item extends Interval> {
  /** By item, the latest end up to it. */
  private readonly reach: number[];

  /** `items` are in order of start, and may overlap. */
  constructor(readonly items: readonly Item[]) {
    let reach = -Infinity;
    this.reach = items.map(({ end }) => {
      reach = Math.max(reach, end);
      return reach;
    });
  }

  /** What lies in the window. Items that start within `grain` of each other merge. */
  pieces(window: Interval, grain: number): Piece<Item>[] {
    const { items, reach } = this;
    const pieces: Piece<Item>[] = [];
    const isWide = ({ start, end }: Interval): boolean => end - start >= grain;
    const nearWindow = firstStarting(items, window.start) - FEW;
    for (let index = bisectRight(reach, window.start); index < items.length && items[index].start < window.end; ) {
      const item = items[index];
      let next = firstStarting(items, item.start + grain, index + 1);
      if (next - index > 1 && isWide(items[next - 1])) next--;
      if (next - index === 1 || (next - index <= FEW && isWide(item))) {
        if (item.end > window.start) pieces.push({ start: item.start, end: item.end, item });
        next = index + 1;
      } else {
        const last = pieces.at(-1);
        const joins = last !== undefined && last.item === undefined && item.start - last.end < grain / 2;
        if (joins) pieces.pop();
        pieces.push({ start: joins ? last.start : item.start, end: reach[next - 1] });
      }
      // One long item may reach into the window over any number of short ones that do not.
      index = Math.max(next, Math.min(nearWindow, bisectRight(reach, reach[next - 1])));
    }
    return pieces;
  }

  /** Every item that overlaps the window. This costs by the item. */
  within({ start, end }: Interval): Item[] {
    const near = this.items.slice(bisectRight(this.reach, start), firstStarting(this.items, end));
    return near.filter((item) => item.end > start);
  }

  /** The stretches that more than one item covers. */
  overlaps(): Track<Interval> {
    const { items, reach } = this;
    const covered: Interval[] = [];
    for (let index = 1; index < items.length; index++) {
      const { start, end } = items[index];
      if (start < reach[index - 1]) covered.push({ start, end: Math.min(end, reach[index - 1]) });
    }
    return new Track(merge(covered));
  }

  /** The few items on each side of a time. */
  around(time: number): readonly Item[] {
    const index = firstStarting(this.items, time);
    return this.items.slice(Math.max(0, index - 2 * FEW), index + 2 * FEW);
  }
}
