import type { Interval } from '../../scheduling/model/time.js';

/** Some units, from a time on. */
export interface Share {
  readonly from: number;
  readonly count: number;
}

/** Who holds the units of one resource, as events take them in the order of their starts. */
export class Holders {
  /** When the units that are taken come free, the soonest first. */
  private readonly taken: (Share & { readonly holder: string })[] = [];
  private free: number;

  constructor(readonly capacity: number) {
    this.free = capacity;
  }

  /** Takes each unit as soon as it is free, and none that is held to the end. `heldBy` is the last that it waits for. */
  take(holder: string, wanted: number, { start, end }: Interval): { shares: Share[]; heldBy?: string } {
    const { taken } = this;
    while (taken.length > 0 && taken[0].from <= start) this.free += taken.splice(0, 1)[0].count;
    const atOnce = Math.min(wanted, this.free);
    const shares: Share[] = atOnce > 0 ? [{ from: start, count: atOnce }] : [];
    this.free -= atOnce;
    let [count, heldBy]: [number, string?] = [atOnce];
    while (count < wanted) {
      const [next] = taken;
      heldBy = next?.holder ?? heldBy;
      if (next === undefined || next.from >= end) break;
      const more = Math.min(wanted - count, next.count);
      shares.push({ from: next.from, count: more });
      count += more;
      taken.splice(0, 1, ...(more < next.count ? [{ ...next, count: next.count - more }] : []));
    }
    if (count > 0) taken.splice(taken.findLastIndex(({ from }) => from <= end) + 1, 0, { from: end, count, holder });
    return { shares, heldBy };
  }
}
