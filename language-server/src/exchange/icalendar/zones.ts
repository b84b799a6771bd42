import { excerpt } from '../../language/messages/phrases.js';
import { DAY_MS } from '../../language/time/date-time.js';
import { Zone } from '../../language/time/zone.js';
import { ConversionError } from '../format.js';
import type { Budget } from './budget.js';
import type { Component } from './components.js';
import { DefinedZone } from './defined-zone.js';
import { attempt } from './faults.js';
import { unescapeText } from './lines.js';
import type { Notes } from './notes.js';
import { converting, type Moment } from './values.js';
import { contraryZone, describedZone, knownZone } from './zone-names.js';

export type Offsets = Pick<Zone, 'offsetAt'>;

/** As RFC 5545 has it: of a time that happens twice, the first; for one that is skipped, the offset before the gap. */
export function instantAt(zone: Offsets, wall: number): { instant: number; isPlain: boolean } {
  const offsets = new Set([zone.offsetAt(wall - DAY_MS), zone.offsetAt(wall + DAY_MS)]);
  const [before] = offsets;
  const fitting = offsets.size === 1 ? [before] : [...offsets].filter((each) => zone.offsetAt(wall - each) === each);
  return { instant: wall - (fitting[0] ?? before), isPlain: fitting.length === 1 };
}

/** What each TZID of a file means. */
export class Zones {
  /** The schedule's zone, which is also that of dates and floating times. */
  readonly home: Zone;
  /** Whether that is UTC only because neither the options nor the file name a zone. */
  readonly isHomeAssumed: boolean;
  private readonly definitions: Map<string | undefined, Component>;
  private readonly found = new Map<string, Offsets>();

  constructor(
    calendars: readonly Component[],
    private readonly chosen: string | undefined,
    private readonly budget: Budget,
    private readonly notes: Notes,
  ) {
    const children = calendars.flatMap((calendar) => calendar.children);
    this.definitions = new Map(
      children.filter(({ name }) => name === 'VTIMEZONE').map((zone) => [zone.text('TZID')?.trim(), zone]),
    );
    const named = new Set([
      ...calendars.map((calendar) => calendar.text('X-WR-TIMEZONE')),
      ...children.map((child) => child.first('DTSTART')?.parameters.tzid),
    ]);
    const names = [...named].flatMap((name) => name?.trim() || []);
    const home =
      chosen === undefined
        ? (names.map(knownZone).find(Boolean) ?? names.map(describedZone).find(Boolean))
        : converting(() => Zone.named(chosen), 'zone');
    this.home = home ?? Zone.named('UTC');
    this.isHomeAssumed = home === undefined;
  }

  of({ tzid, line }: Moment, floating: Offsets = this.home): Offsets {
    if (tzid === undefined) return floating;
    const zone = this.found.get(tzid) ?? this.find(tzid, line);
    this.found.set(tzid, zone);
    return zone;
  }

  instant(moment: Moment, floating?: Offsets): number {
    return instantAt(this.of(moment, floating), moment.wall).instant;
  }

  private find(tzid: string, line: number): Offsets {
    const known = knownZone(tzid);
    // Files often define an IANA zone for a few years only, or by rules that have since changed.
    if (known !== undefined && (tzid.includes('/') || tzid === 'UTC')) return known;
    const definition = this.definitions.get(tzid) ?? this.definitions.get(unescapeText(tzid));
    const defined = definition && attempt(() => new DefinedZone(definition, this.budget));
    if (defined instanceof DefinedZone) return defined;
    const named = known ?? describedZone(unescapeText(tzid));
    if (named === undefined) {
      if (defined !== undefined) throw defined;
      return this.assume(tzid, line);
    }
    if (defined !== undefined)
      this.notes.addFault('Went by the name of a time zone, as its VTIMEZONE is faulty', defined);
    if (named !== known) this.notes.add(`Time zone read as ${named.id}`, tzid);
    return named;
  }

  private assume(tzid: string, line: number): Zone {
    if (this.chosen === undefined) {
      const message = `The time zone ${excerpt(tzid)} is unknown, and the file does not define it. Name it with --zone.`;
      throw new ConversionError(message, line, 'zone');
    }
    const contrary = contraryZone(tzid, this.home);
    this.notes.add(
      `Unknown time zone, read as ${contrary ? `${contrary.id} with no summer time` : this.home.id}`,
      tzid,
    );
    return contrary ?? this.home;
  }
}
