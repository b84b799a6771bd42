import { DAY_MS } from '../../language/time/date-time.js';
import type { Interval } from '../../scheduling/model/time.js';
import { ConversionError } from '../format.js';
import type { Budget } from './budget.js';
import type { Component } from './components.js';
import { attempt, meets, roughPeriod } from './faults.js';
import type { Property } from './lines.js';
import type { Notes } from './notes.js';
import { DEFAULT_TAKEN, readTaken, type Taken } from './resources.js';
import { forWholeDays, type Rule, readRule } from './rule.js';
import { type Length, type Moment, millisecondsOf, readLength, readLists, readMoment } from './values.js';
import type { Zones } from './zones.js';

export interface CalendarEvent {
  readonly name: string;
  readonly taken: readonly Taken[];
  /** Why it blocks no time, if so. */
  readonly free: string | undefined;
  readonly start: Moment;
  readonly length: Length;
  readonly rules: readonly Rule[];
  /** RDATE. A period brings its own length. */
  readonly added: readonly { start: Moment; length?: Length }[];
  readonly excluded: readonly Moment[];
  /** RECURRENCE-ID: the occurrence that this event stands in for, and whether for all later ones too. */
  readonly replaces: { start: Moment; onward: boolean } | undefined;
}

export interface Reading {
  readonly zones: Zones;
  /** The instants that --from and --until ask for. A side that is not given is open. */
  readonly wanted: Interval;
  readonly budget: Budget;
  readonly notes: Notes;
}

export function summaryOf(component: Component): string {
  return component.text('SUMMARY')?.replace(/\s+/g, ' ').trim() || 'event';
}

/** Every fault of the event is thrown here, those of its zones included, and none later. */
export function readEvent(component: Component, free: string | undefined, reading: Reading): CalendarEvent {
  if (component.fault) throw component.fault;
  const { zones, notes } = reading;
  const name = summaryOf(component);
  const id = component.first('RECURRENCE-ID');
  const start = readZoned(id && !component.first('DTSTART') ? id : component.required('DTSTART'), zones);
  const length = lengthOf(component, start, zones);
  // A changed occurrence may carry a copy of its series' rule.
  const rules = id ? [] : component.all('RRULE').map(readRule);
  for (const { ignored, until } of rules) {
    if (ignored !== undefined) notes.add(`${ignored} is not a count, and limits nothing here`, name);
    if (until !== undefined) zones.of(until);
  }
  if (component.first('EXRULE')) notes.add('EXRULE is obsolete, and excludes nothing here', name);
  const listed = <T>(list: string, read: (property: Property, text: string) => T): T[] =>
    readDates(component.all(list), read, length, reading);
  return {
    name,
    taken: readTaken(component),
    free,
    start,
    length,
    rules: start.isDate ? rules.map(forWholeDays) : rules,
    added: listed('RDATE', (property, text) => readPeriod(property, text, zones)),
    excluded: listed('EXDATE', (property, text) => readZoned(property, zones, text)),
    replaces: id && readReplaced(id, zones),
  };
}

/** Of a changed occurrence that blocks no time, all that is needed is which one it frees. */
export function readFreed(component: Component, id: Property, free: string, zones: Zones): CalendarEvent {
  const replaces = readReplaced(id, zones);
  const nothing = { length: { days: 0, elapsed: 0 }, rules: [], added: [], excluded: [] };
  return { name: summaryOf(component), taken: DEFAULT_TAKEN, free, start: replaces.start, replaces, ...nothing };
}

function readReplaced(id: Property, zones: Zones): NonNullable<CalendarEvent['replaces']> {
  return { start: readZoned(id, zones), onward: id.parameters.range?.toUpperCase() === 'THISANDFUTURE' };
}

/** A moment whose zone is known. */
function readZoned(property: Property, zones: Zones, text?: string): Moment {
  const moment = readMoment(property, text);
  zones.of(moment);
  return moment;
}

/** The items of lists of dates. A faulty one that is clear of the wanted time costs only a note. */
function readDates<T>(
  properties: readonly Property[],
  read: (property: Property, text: string) => T,
  length: Length,
  { wanted, notes }: Reading,
): T[] {
  const starts = { start: wanted.start - millisecondsOf(length), end: wanted.end };
  return readLists(properties, (property, text) => {
    const item = attempt(() => read(property, text));
    if (!(item instanceof ConversionError)) return [item];
    if (meets(roughPeriod(text), starts)) throw item;
    notes.addFault('Skipped, as it lies outside those dates', item);
    return [];
  }).flat();
}

function lengthOf(component: Component, start: Moment, zones: Zones): Length {
  if (component.first('DTEND')) return between(start, readMoment(component.required('DTEND')), zones);
  if (component.first('DURATION')) return readLength(component.required('DURATION'));
  return { days: start.isDate ? 1 : 0, elapsed: 0 };
}

function readPeriod(property: Property, text: string, zones: Zones): CalendarEvent['added'][number] {
  const [first, second] = text.split('/');
  const start = readZoned(property, zones, first);
  if (second === undefined) return { start };
  const length = /P/i.test(second) ? readLength(property, second) : between(start, readMoment(property, second), zones);
  return { start, length };
}

function between(start: Moment, end: Moment, zones: Zones): Length {
  const inDays = start.isDate && end.isDate;
  const zone = zones.of(start);
  const onClocks = end.wall - start.wall;
  const exact = inDays ? onClocks : zones.instant(end, zone) - zones.instant(start);
  // A start that the clocks skip is read as later, which may put it past its own end.
  const elapsed = exact <= 0 && zones.of(end, zone) === zone ? onClocks : exact;
  if (elapsed < 0) throw new ConversionError('This event ends before it starts.', end.line);
  // Some programs end an event of one whole day on the day that it starts.
  return inDays ? { days: Math.max(1, elapsed / DAY_MS), elapsed: 0 } : { days: 0, elapsed };
}
