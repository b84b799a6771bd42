import { bisectRight } from 'd3-array';
import { DAY_MS } from '../../language/time/date-time.js';
import type { Interval } from '../../scheduling/model/time.js';
import type { Budget } from './budget.js';
import type { CalendarEvent } from './events.js';
import type { Notes } from './notes.js';
import { expand } from './recurrence.js';
import type { Rule } from './rule.js';
import { SeriesClock } from './series-clock.js';
import { type Length, millisecondsOf } from './values.js';
import { instantAt, type Offsets, type Zones } from './zones.js';

/** One time at which an event takes place, in milliseconds since 1970-01-01 00:00 UTC. */
export interface Occurrence extends Interval {
  readonly event: CalendarEvent;
}

export const NO_ZONE = 'Has no time zone';

export interface Context {
  readonly zones: Zones;
  readonly horizon: Interval;
  readonly budget: Budget;
  readonly notes: Notes;
}

/** An occurrence on the clocks of its series. */
interface Instance {
  readonly event: CalendarEvent;
  readonly zone: Offsets;
  readonly wall: number;
  readonly instant: number;
  /** Whether the clocks neither skip nor repeat the time that was given. */
  readonly isPlain: boolean;
  readonly length: Length;
}

/** The occurrences of the events of one UID that block some time within the horizon. */
export function occurrencesOf(series: readonly CalendarEvent[], context: Context): Occurrence[] {
  const changes = series.filter((event) => event.replaces !== undefined);
  return series
    .flatMap((event) => instancesOf(event, event.replaces ? [] : changes, context))
    .flatMap((instance) => place(instance, context) ?? []);
}

function instancesOf(event: CalendarEvent, changes: readonly CalendarEvent[], context: Context): Instance[] {
  const { zones, budget } = context;
  const clock = new SeriesClock(event.start, zones);
  const { zone } = clock;
  const at = (wall: number, length: Length): Instance => ({ event, zone, wall, length, ...instantAt(zone, wall) });
  budget.step(event.start.line, changes.length);
  const onward = changes
    .flatMap((change) => {
      if (!change.replaces?.onward) return [];
      const { start } = change.replaces;
      return [{ change, from: clock.instant(start), shift: clock.wall(change.start) - clock.wall(start) }];
    })
    .sort((a, b) => a.from - b.from);
  const reach = onward.reduce(
    (most, { change, shift }) => Math.max(most, Math.abs(shift) + millisecondsOf(change.length)),
    millisecondsOf(event.length),
  );
  const blocksNothing = onward.length === 0 && (event.free !== undefined || millisecondsOf(event.length) === 0);
  const rules = blocksNothing ? [] : event.rules;
  const walls = rules.flatMap((rule) => repeats(event, rule, reach, onward.length > 0, context));
  const instances = [
    ...event.added.map(({ start, length = event.length }) => {
      const instance = at(clock.wall(start), length);
      return start.tzid === undefined ? instance : { ...instance, ...instantAt(zones.of(start), start.wall) };
    }),
    ...[event.start.wall, ...walls].map((wall) => at(wall, event.length)),
  ];
  const isGone = clock.naming([...event.excluded, ...changes.flatMap((change) => change.replaces?.start ?? [])]);
  const froms = onward.map(({ from }) => from);
  const seen = new Set<number>();
  return instances.flatMap((instance) => {
    if (isGone(instance.wall, instance.instant) || seen.has(instance.instant)) return [];
    seen.add(instance.instant);
    const { change, shift } = onward[bisectRight(froms, instance.instant) - 1] ?? {};
    if (change === undefined) return instance;
    return {
      ...(shift === 0 ? instance : at(instance.wall + shift, change.length)),
      event: change,
      length: change.length,
    };
  });
}

/** The wall times of a rule, around the horizon. `reach` is how far from its wall time an occurrence may lie. */
function repeats(event: CalendarEvent, rule: Rule, reach: number, shifts: boolean, context: Context): number[] {
  const { zones, horizon, budget, notes } = context;
  const clock = new SeriesClock(event.start, zones);
  const { allows, last } = clock.until(rule.until);
  const offsets = [horizon.start - reach, horizon.start, horizon.end].flatMap((instant) =>
    [-DAY_MS, DAY_MS].map((margin) => clock.zone.offsetAt(instant + margin)),
  );
  const start = horizon.start - reach + Math.min(...offsets);
  const end = horizon.end + (shifts ? reach : 0) + Math.max(...offsets);
  const { walls, counted } = expand(rule, event.start.wall, { start, end: Math.min(end, last + 1) }, budget);
  budget.take(walls.length, rule.line);
  if (!counted && last >= end) notes.add('The rule goes on past those dates', event.name);
  if (!allows(event.start.wall)) notes.add('The rule ends before it starts, so only its start is taken', event.name);
  return walls.filter(allows);
}

function place(instance: Instance, { zones, horizon, notes }: Context): Occurrence | undefined {
  const { event, zone, wall, instant: start, isPlain, length } = instance;
  const end = (length.days === 0 ? start : instantAt(zone, wall + length.days * DAY_MS).instant) + length.elapsed;
  const free = event.free ?? (end <= start ? 'as it takes no time' : undefined);
  if (free !== undefined) return void notes.add(`Left out, ${free}`, event.name);
  if (end <= horizon.start || start >= horizon.end)
    return void notes.add('Left out where it falls outside those dates', event.name);
  if (event.start.tzid === undefined)
    notes.add(`${NO_ZONE}, so read in ${zones.home.id} (--zone names another)`, event.name);
  if (!isPlain && !event.start.isDate)
    notes.add('Starts at a time that the clocks skip or repeat, so read as before their change', event.name);
  return { event, start, end };
}
