import { Clock } from '../../language/time/clock.js';
import { DAY_MS, readDateTime } from '../../language/time/date-time.js';
import type { Zone } from '../../language/time/zone.js';
import { ValueError } from '../../language/value-error.js';
import type { Interval } from '../../scheduling/model/time.js';
import { ConversionError, type ReadOptions } from '../format.js';
import type { CalendarEvent } from './events.js';
import { converting, dayOf } from './values.js';
import type { Zones } from './zones.js';

const DAYS_AHEAD = 366;

/** The instants that the options ask for. A side that they don't give is open. */
export function readWanted(options: ReadOptions, home: Zone): Interval {
  const given = (option: 'from' | 'until'): number | undefined => {
    const text = options[option]?.trim();
    if (text === undefined) return undefined;
    return converting(() => {
      const { day, time } = readDateTime(text, options.dateOrder);
      if (day === undefined) throw new ValueError('Write a date, such as 2027-03-28.');
      const instant = Number(new Clock(0n, home).read(text, options.dateOrder).value.numerator / 1_000_000n);
      return option === 'until' && time === undefined ? midnight(instant, 1, home) : instant;
    }, option);
  };
  const [start, end] = [given('from') ?? -Infinity, given('until') ?? Infinity];
  if (end <= start) throw new ConversionError('--until must be later than --from.', undefined, 'until');
  return { start, end };
}

/**
 * The instants between which events are taken. Unless the options say otherwise, that is from the day of the first
 * start in the file to a year after the last, so the result never depends on today's date.
 */
export function horizonOf(events: readonly CalendarEvent[], wanted: Interval, zones: Zones): Interval {
  const busy = events.filter((event) => event.free === undefined);
  const starts = (busy.length > 0 ? busy : events)
    .flatMap((event) => [event, ...event.added].map(({ start }) => zones.instant(start, zones.of(event.start))))
    .sort((a, b) => a - b);
  const [first = Infinity, last = -Infinity] = [starts.at(0), starts.at(-1)];
  const start = wanted.start > -Infinity ? wanted.start : midnight(Math.min(first, wanted.end - 1), 0, zones.home);
  return {
    start,
    end: wanted.end < Infinity ? wanted.end : midnight(Math.max(start, last), DAYS_AHEAD + 1, zones.home),
  };
}

function midnight(instant: number, daysLater: number, zone: Zone): number {
  return zone.resolve((dayOf(instant + zone.offsetAt(instant)) + daysLater) * DAY_MS, 'first');
}
