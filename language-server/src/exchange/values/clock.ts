import { excerpt } from '../../language/messages/phrases.js';
import { Clock } from '../../language/time/clock.js';
import { type DateTime, writeDate } from '../../language/time/date-time.js';
import { Zone } from '../../language/time/zone.js';
import { type Cell, errorAt, readCell } from '../cell.js';
import type { ReadOptions } from '../format.js';
import type { RawSettings } from '../raw-schedule.js';
import { writeIso } from './dates.js';
import type { Notes } from './notes.js';

/** The day for a file that has times of day and no date: a Monday, on which no zone changes its clocks. */
export const ANY_DAY = '2000-01-03';

/** The clock that the file states, or else one that starts at the midnight before its first time. */
export function findClock(
  settings: RawSettings,
  times: readonly Cell[],
  notOnClock: readonly Cell[],
  options: ReadOptions,
  read: (cell: Cell) => DateTime,
  notes: Notes,
): Clock | undefined {
  if (settings.origin === undefined && notOnClock.length === times.length) return undefined;
  const zone = settings.zone ? readCell(settings.zone, Zone.named) : Zone.named(options.zone ?? 'UTC');
  if ((settings.zone ?? options.zone) === undefined)
    notes.assume('zone', 'The file names no time zone, so its times are in UTC. --zone names another.');
  const { origin } = settings;
  if (origin !== undefined) return readCell(origin, () => Clock.from(writeIso(read(origin)), zone));

  const [elapsed] = notOnClock;
  if (elapsed !== undefined) {
    const message = `${excerpt(elapsed.text)} stands among clock times, and no origin says what it counts from.`;
    throw errorAt(elapsed, `${message} Write a date and a time.`);
  }
  const epoch = new Clock(0n, zone);
  const days = new Set<number>();
  let first = Infinity;
  let undated: Cell | undefined;
  for (const cell of times) {
    const date = read(cell);
    if (date.day === undefined) {
      undated ??= cell;
      continue;
    }
    days.add(date.day);
    // Only an offset can put a time on another day of the zone than the one written.
    const instant = date.offset === undefined ? undefined : readCell(cell, () => epoch.read(writeIso(date))).value;
    first = Math.min(first, instant ? new Clock(instant.numerator, zone).day : date.day);
  }
  if (days.size === 0) {
    notes.add(`The file has no date, so its times are on ${ANY_DAY}. Change the origin to move them.`);
    return Clock.from(ANY_DAY, zone);
  }
  if (undated !== undefined && days.size > 1)
    throw errorAt(undated, `${excerpt(undated.text)} needs a date, as the file has several days.`);
  return Clock.from(writeDate(first), zone);
}
