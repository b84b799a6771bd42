import { DAY_MS } from '../../language/time/date-time.js';
import { dayOf, type Moment } from './values.js';
import { instantAt, type Offsets, type Zones } from './zones.js';

/**
 * Reads the moments that refer to a series: its UNTIL, EXDATE, RDATE and RECURRENCE-ID. A rule steps through wall
 * times, but around a change of the clocks those are not in the order of their instants, so comparisons use instants.
 */
export class SeriesClock {
  readonly zone: Offsets;

  constructor(
    private readonly start: Moment,
    private readonly zones: Zones,
  ) {
    this.zone = zones.of(start);
  }

  /** What the series' clocks show at a moment. A date takes the series' time of day. */
  wall(moment: Moment): number {
    const timeOfDay = this.start.wall - dayOf(this.start.wall) * DAY_MS;
    if (moment.isDate) return moment.wall + timeOfDay;
    if (this.zones.of(moment, this.zone) === this.zone) return moment.wall;
    const instant = this.zones.instant(moment);
    const wall = instant + this.zone.offsetAt(instant);
    // The instant of 03:30 is also that of a 02:30 which the clocks skip.
    const usual = dayOf(wall) * DAY_MS + timeOfDay;
    return instantAt(this.zone, usual).instant === instant ? usual : wall;
  }

  /** The start of the occurrence that a moment names. */
  instant(moment: Moment): number {
    if (this.start.isDate) return instantAt(this.zone, this.day(moment) * DAY_MS).instant;
    return moment.isDate ? instantAt(this.zone, this.wall(moment)).instant : this.zones.instant(moment, this.zone);
  }

  /** Whether any of the moments names an occurrence. A date names every one on that day. */
  naming(moments: readonly Moment[]): (wall: number, instant: number) => boolean {
    const days = new Set<number>();
    const instants = new Set<number>();
    for (const moment of moments) {
      if (moment.isDate || this.start.isDate) days.add(this.day(moment));
      else instants.add(this.instant(moment));
    }
    return (wall, instant) => days.has(dayOf(wall)) || instants.has(instant);
  }

  /** Whether an occurrence is within an UNTIL, and a wall time that none of those is past. */
  until(until: Moment | undefined): { allows(wall: number): boolean; last: number } {
    const upTo = (last: number) => ({ allows: (wall: number) => wall <= last, last });
    if (until === undefined) return upTo(Infinity);
    if (until.isDate || this.start.isDate) return upTo((this.day(until) + 1) * DAY_MS - 1);
    if (until.tzid === undefined) return upTo(until.wall);
    const end = this.zones.instant(until);
    return {
      allows: (wall) => instantAt(this.zone, wall).instant <= end,
      last: end + Math.max(this.zone.offsetAt(end - DAY_MS), this.zone.offsetAt(end + DAY_MS)),
    };
  }

  /** A whole day is named by its first or last second as written, or else as the time falls in the series' zone. */
  private day(moment: Moment): number {
    const time = moment.wall - dayOf(moment.wall) * DAY_MS;
    return dayOf(time === 0 || time === DAY_MS - 1000 ? moment.wall : this.wall(moment));
  }
}
