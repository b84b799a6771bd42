import { bisectRight } from 'd3-array';
import { DAY_MS } from '../../language/time/date-time.js';
import type { Interval } from '../../scheduling/model/time.js';
import { ConversionError } from '../format.js';
import type { Budget } from './budget.js';
import type { Component } from './components.js';
import { expand } from './recurrence.js';
import { type Rule, readRule } from './rule.js';
import { type Moment, readLists, readOffset, readOnset } from './values.js';

/** A STANDARD or DAYLIGHT part. Its times are on the clocks as they stand before each change. */
interface Observance {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly added: readonly number[];
  readonly rules: readonly { rule: Rule; end: number }[];
}

interface Change {
  readonly instant: number;
  readonly from: number;
  readonly to: number;
}

const DECADE_MS = 3653 * DAY_MS;

/** A VTIMEZONE. Its rules may start in the year 1 and have no end, so only the changes asked for are worked out. */
export class DefinedZone {
  private readonly observances: Observance[];
  private changes: Change[] = [];
  private instants: number[] = [];
  private known: Interval = { start: Infinity, end: -Infinity };

  constructor(
    component: Component,
    private readonly budget: Budget,
  ) {
    if (component.fault) throw component.fault;
    this.observances = component.children
      .filter(({ name }) => /^(?:STANDARD|DAYLIGHT)$/.test(name))
      .map(readObservance);
    if (this.observances.length === 0)
      throw new ConversionError('This VTIMEZONE has no STANDARD or DAYLIGHT part.', component.line);
  }

  offsetAt(instant: number): number {
    const { start, end } = this.known;
    if (instant < start || instant > end) {
      this.known = { start: Math.min(start, instant - 5 * DECADE_MS), end: Math.max(end, instant + 5 * DECADE_MS) };
      this.changes = this.observances.flatMap((each) => this.changesOf(each)).sort((a, b) => a.instant - b.instant);
      this.instants = this.changes.map((change) => change.instant);
    }
    return this.changes[bisectRight(this.instants, instant) - 1]?.to ?? this.changes[0].from;
  }

  private changesOf({ from, to, start, added, rules }: Observance): Change[] {
    const repeats = rules.flatMap(({ rule, end }) => {
      // The last change before the known years still holds in them, even if its rule ended long before.
      const first = rule.count === Infinity ? Math.min(this.known.start, end) - DECADE_MS : start;
      return expand(rule, start, { start: first, end: Math.min(this.known.end + DAY_MS, end) }, this.budget).walls;
    });
    return [start, ...repeats, ...added].map((wall) => ({ instant: wall - from, from, to }));
  }
}

function readObservance(component: Component): Observance {
  if (component.fault) throw component.fault;
  const [from, to] = ['TZOFFSETFROM', 'TZOFFSETTO'].map((name) => readOffset(component.required(name)));
  const wallOf = ({ wall, tzid }: Moment): number => (tzid === 'UTC' ? wall + from : wall);
  const endOf = ({ until }: Rule): number => (until ? wallOf(until) + (until.isDate ? DAY_MS : 1) : Infinity);
  return {
    from,
    to,
    start: wallOf(readOnset(component.required('DTSTART'))),
    added: readLists(component.all('RDATE'), readOnset).map(wallOf),
    rules: component
      .all('RRULE')
      .map(readRule)
      .map((rule) => ({ rule, end: endOf(rule) })),
  };
}
