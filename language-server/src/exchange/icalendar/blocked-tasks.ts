import { count } from '../../language/messages/phrases.js';
import { LIMITS } from '../../language/model/limits.js';
import { quote, writeName } from '../../language/syntax/names.js';
import { Clock } from '../../language/time/clock.js';
import { writeDuration } from '../../language/time/duration.js';
import { Fraction } from '../../language/time/fraction.js';
import { findUnit } from '../../language/time/units.js';
import type { Zone } from '../../language/time/zone.js';
import { ConversionError } from '../format.js';
import { Holders, type Share } from './holders.js';
import type { Context, Occurrence } from './occurrences.js';
import { describeTaken, type Taken } from './resources.js';

const OVERLAPS = 'Overlaps an earlier event, so only its remaining time is a task, and a comment gives the whole';

function nanoseconds(milliseconds: number): Fraction {
  return new Fraction(BigInt(milliseconds) * 1_000_000n);
}

/** With its date, and with its offset if the clocks show that time twice. */
export function writeInstant(instant: number, zone: Zone, line?: number): string {
  const text = new Clock(0n, zone).write(nanoseconds(instant), '2000-01-01 00:00');
  if (text !== undefined) return text;
  throw new ConversionError(
    'A schedule holds only the years 1000 to 9999. Choose dates with --from and --until.',
    line,
  );
}

/**
 * The statements for the occurrences, in time order. Blocked tasks that overlap would stop every insertion, so each
 * takes only the units and the time that no earlier one holds. Together they block exactly the time that the events do.
 */
export function writeTasks(occurrences: readonly Occurrence[], { zones, budget, notes }: Context): string[] {
  const capacities = new Map<string, number>();
  for (const { event } of occurrences) {
    budget.copy(event.name + event.taken.map(({ name }) => name).join(''), event.start.line);
    for (const { name, capacity } of event.taken) capacities.set(name, Math.max(capacity, capacities.get(name) ?? 1));
  }
  const sorted = occurrences.toSorted((a, b) => a.start - b.start || b.end - a.end);
  const time = (instant: number, { event }: Occurrence): string => writeInstant(instant, zones.home, event.start.line);
  const names = uniqueNames(sorted, (occurrence) => time(occurrence.start, occurrence));
  const holders = new Map<string, Holders>();
  const holdersOf = ({ name }: Taken): Holders => {
    const known = holders.get(name) ?? new Holders(capacities.get(name) ?? 1);
    holders.set(name, known);
    return known;
  };
  const tasks = sorted.flatMap((occurrence, index) => {
    const { event, end } = occurrence;
    const name = names[index];
    const claims = event.taken.map((taken) => ({ taken, ...holdersOf(taken).take(name, taken.count, occurrence) }));
    const starts = [...new Set(claims.flatMap(({ shares }) => shares.map(({ from }) => from)))].sort((a, b) => a - b);
    const holder = claims.find(({ heldBy }) => heldBy !== undefined)?.heldBy;
    const lines: string[] = [];
    if (holder !== undefined) {
      budget.copy(holder, event.start.line);
      const whole = `${time(occurrence.start, occurrence)} to ${time(end, occurrence)}`;
      lines.push(`// ${quote(name)}, ${whole}, ${starts.length > 0 ? 'overlaps' : 'lies within'} ${quote(holder)}.`);
      notes.add(OVERLAPS, event.name);
    }
    if (starts.length === 0) return lines;
    const runs = starts.map((start, run) => {
      const text = writeRun(claims, start, starts[run + 1] ?? end);
      if (run > 0) budget.copy(text, event.start.line);
      return text;
    });
    return [...lines, `task ${writeName(name)} at ${time(starts[0], occurrence)} blocked { ${runs.join(' ')} }`];
  });
  const resources = [...holders]
    .filter(([name]) => name !== '')
    .map(([name, { capacity }]) => `resource ${writeName(name)}${capacity > 1 ? ` capacity ${capacity}` : ''}`);
  if (resources.length > LIMITS.resources)
    throw new ConversionError(`The events use more than ${count(LIMITS.resources, 'resource')}.`);
  return [...resources, '', ...tasks];
}

/** On the units that have come free by its start. */
function writeRun(claims: readonly { taken: Taken; shares: readonly Share[] }[], start: number, end: number): string {
  const demands = claims.flatMap(({ taken, shares }) => {
    const count = shares.reduce((sum, share) => sum + (share.from <= start ? share.count : 0), 0);
    return count > 0 && taken.name !== '' ? describeTaken({ ...taken, name: writeName(taken.name), count }) : [];
  });
  const duration = writeDuration(nanoseconds(end - start), '', findUnit('h'));
  return `run ${duration}${demands.length > 0 ? ` on ${demands.join(' and ')}` : ''}`;
}

/** An event's summary. Where that is shared, its start follows, and then a number. */
function uniqueNames(occurrences: readonly Occurrence[], startOf: (occurrence: Occurrence) => string): string[] {
  const uses = new Map<string, number>();
  for (const { event } of occurrences) uses.set(event.name, (uses.get(event.name) ?? 0) + 1);
  const taken = new Map<string, number>();
  return occurrences.map((occurrence) => {
    const summary = occurrence.event.name;
    const stem = uses.get(summary) === 1 ? summary : `${summary} ${startOf(occurrence)}`;
    let name = stem;
    let number = taken.get(stem) ?? 1;
    while (taken.has(name)) name = `${stem} (${++number})`;
    taken.set(name, 1).set(stem, number);
    return name;
  });
}
