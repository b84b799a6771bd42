import { group } from 'd3-array';
import { excerpt } from '../../language/messages/phrases.js';
import { DAY_MS } from '../../language/time/date-time.js';
import { ConversionError } from '../format.js';
import type { Component } from './components.js';
import { type CalendarEvent, type Reading, readEvent, readFreed, summaryOf } from './events.js';
import { attempt, mayTouch, refusal } from './faults.js';
import { expand } from './recurrence.js';
import type { Rule } from './rule.js';
import { SeriesClock } from './series-clock.js';
import { dayOf, readMoment } from './values.js';

/** A VEVENT whose times are not yet read, as a faulty one may turn out not to be needed. */
interface Version {
  readonly component: Component;
  readonly sequence: number;
  readonly free: string | undefined;
}

/** The events in groups, each of one UID. */
export function readSeries(calendars: readonly Component[], reading: Reading): CalendarEvent[][] {
  const versions = calendars.flatMap((calendar) => {
    const cancelsAll = calendar.keyword('METHOD') === 'CANCEL';
    return calendar.children.flatMap((component) => {
      if (component.name === 'VEVENT') return [versionOf(component, cancelsAll)];
      if (component.name !== 'VTIMEZONE')
        reading.notes.add('Left out, not an event', component.text('SUMMARY') ?? component.name);
      return [];
    });
  });
  if (versions.length === 0) throw new ConversionError('The calendar holds no events.');
  const byUid = group(versions, ({ component }) => component.text('UID')?.trim() ?? component);
  const series = [...byUid.values()].map((each) => readOneSeries(each, reading));
  const { start, end } = reading.wanted;
  if (start === -Infinity && end === Infinity && series.every((events) => events.length === 0)) {
    // With no date at all, the schedule could have no origin.
    for (const { component, free } of versions) readEvent(component, free, reading);
    throw new ConversionError('The calendar holds no events that can be read.');
  }
  return series;
}

function versionOf(component: Component, cancelsAll: boolean): Version {
  const isCancelled = cancelsAll || component.keyword('STATUS') === 'CANCELLED';
  return {
    component,
    sequence: Number(component.keyword('SEQUENCE')) || 0,
    free: isCancelled ? 'cancelled' : component.keyword('TRANSP') === 'TRANSPARENT' ? 'marked as free' : undefined,
  };
}

function readOneSeries(versions: readonly Version[], reading: Reading): CalendarEvent[] {
  const isChange = ({ component }: Version): boolean => component.first('RECURRENCE-ID') !== undefined;
  const changed = versions.filter(isChange);
  const originals = latest(
    versions.filter((version) => !isChange(version)),
    reading,
  );
  const events = originals.flatMap((version) => readIfNeeded(version, reading) ?? []);
  if (changed.length === 0) return events;

  const [original] = events;
  const clock = original && new SeriesClock(original.start, reading.zones);
  // One occurrence may be named in several ways, such as in its zone and in UTC.
  const byOccurrence = group(changed, ({ component }) => {
    const name = attempt(() => {
      const id = readMoment(component.required('RECURRENCE-ID'));
      return clock?.instant(id) ?? reading.zones.instant(id);
    });
    return name instanceof ConversionError ? component.keyword('RECURRENCE-ID') : name;
  });
  const isExcluded = clock?.naming(original.excluded);
  const changes = [...byOccurrence.values()]
    .flatMap((each) => latest(each, reading))
    .flatMap((version) => {
      const change = readIfNeeded(version, reading);
      if (change?.replaces === undefined || clock === undefined || change.free !== undefined) return change ?? [];
      const wall = clock.wall(change.replaces.start);
      const isDeleted = isExcluded(wall, clock.instant(change.replaces.start));
      if (version.sequence >= originals[0].sequence) {
        if (isDeleted) reading.notes.add('Kept, a changed occurrence that EXDATE names too', change.name);
        return change;
      }
      if (original.free === 'cancelled' || endsBefore(original, wall, reading)) return { ...change, free: DELETED };
      if (!isDeleted) return change;
      return change.replaces.onward ? { ...change, excluded: [change.start] } : { ...change, free: DELETED };
    });
  return [...events, ...changes];
}

const DELETED = 'a changed occurrence that was later deleted';

/** Of the versions of an event, the highest SEQUENCE holds. Equals all stay, as some programs reuse a UID. */
function latest(versions: readonly Version[], { notes }: Reading): Version[] {
  const highest = versions.reduce((most, { sequence }) => Math.max(most, sequence), -Infinity);
  for (const { component, sequence } of versions)
    if (sequence < highest) notes.add('Left out, an older version', summaryOf(component));
  return versions.filter(({ sequence }) => sequence === highest);
}

/** A fault stops the import only if the event could block or free some of the time that is wanted. */
function readIfNeeded({ component, free }: Version, reading: Reading): CalendarEvent | undefined {
  const event = attempt(() => readEvent(component, free, reading));
  if (!(event instanceof ConversionError)) return event;
  const { zones, wanted, budget, notes } = reading;
  const name = summaryOf(component);
  const leaveOut = (reason: string): undefined =>
    void notes.addFault(`Left out, ${reason}`, { line: event.line, message: `${excerpt(name)}. ${event.message}` });

  const id = component.first('RECURRENCE-ID');
  if (free !== undefined && id === undefined) return leaveOut('faulty, but blocks no time');
  if (free !== undefined && id !== undefined) {
    const freed = attempt(() => readFreed(component, id, free, zones));
    if (!(freed instanceof ConversionError)) return leaveOut('faulty, but blocks no time') ?? freed;
  }
  const hasTimes = component.properties.some(
    (each) => /^(?:DTSTART|DTEND|DURATION|RRULE|RDATE|RECURRENCE-ID)$/.test(each.name) && each.value.trim() !== '',
  );
  if (!hasTimes && component.fault === undefined) return leaveOut('with no time at all');
  if (mayTouch(component, wanted, budget)) throw refusal(name, event);
  return leaveOut('faulty, but outside those dates');
}

/** Whether every rule and RDATE of a series is over before the day of an occurrence, or by UNTIL before its time. */
function endsBefore({ start, rules, added }: CalendarEvent, wall: number, { zones, budget }: Reading): boolean {
  const clock = new SeriesClock(start, zones);
  const midnight = dayOf(wall) * DAY_MS;
  const isOver = (rule: Rule): boolean =>
    !clock.until(rule.until).allows(wall) ||
    expand(rule, start.wall, { start: midnight, end: midnight }, budget).counted;
  const given = [start, ...added.map((each) => each.start)];
  return rules.length > 0 && given.every((moment) => clock.wall(moment) < midnight) && rules.every(isOver);
}
