import type { Property } from './lines.js';
import { badValue, type Moment, readMoment } from './values.js';

const FREQUENCIES = ['SECONDLY', 'MINUTELY', 'HOURLY', 'DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY'] as const;
const WEEKDAYS = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU'];

/** The least and greatest value of each part that lists numbers. A negative one counts from the end. */
const RANGES = {
  BYSECOND: [0, 59],
  BYMINUTE: [0, 59],
  BYHOUR: [0, 23],
  BYMONTHDAY: [-31, 31],
  BYYEARDAY: [-366, 366],
  BYWEEKNO: [-53, 53],
  BYMONTH: [1, 12],
  BYSETPOS: [-366, 366],
} as const;

type ListPart = keyof typeof RANGES;

/** An RRULE. Weekdays count from 0 for Monday. */
export interface Rule {
  frequency: (typeof FREQUENCIES)[number];
  interval: number;
  count: number;
  until?: Moment;
  weekStart: number;
  readonly by: Partial<Record<ListPart, ReadonlySet<number>>>;
  /** BYDAY: for each weekday, which ones of the month or year. 0 stands for all. */
  weekdays?: Map<number, Set<number>>;
  /** SKIP, of RFC 7529: where a day goes that its month does not have. Without it, that day is left out. */
  skip?: 'BACKWARD' | 'FORWARD';
  /** A COUNT that stands for "none". */
  ignored?: string;
  readonly line: number;
}

export function readRule(property: Property): Rule {
  const parts = property.value
    .toUpperCase()
    .replace(/^RRULE:|[\s\\]/g, '')
    .split(';');
  const frequency = FREQUENCIES.find((each) => parts.includes(`FREQ=${each}`));
  if (frequency === undefined) throw badValue(property, property.value, 'a rule with a part such as FREQ=WEEKLY');
  const rule: Rule = { frequency, interval: 1, count: Infinity, weekStart: 0, by: {}, line: property.line };
  for (const part of parts) {
    const [key, value = ''] = part.split('=');
    // Some programs write every part, and leave those empty that they don't use.
    if (part === `${key}=`) continue;
    if (isNoCount(part, parts)) rule.ignored = part;
    else if (key === 'UNTIL') rule.until = readMoment(property, value);
    else if (!readPart(rule, key, value)) throw badValue(property, part, 'a valid part of a rule');
  }
  const { BYMONTHDAY = [], BYYEARDAY, BYWEEKNO } = rule.by;
  const isUnclear = BYYEARDAY || BYWEEKNO || (rule.weekdays && rule.by.BYMONTHDAY) || Math.min(...BYMONTHDAY) < -28;
  if (rule.skip && isUnclear) throw badValue(property, `SKIP=${rule.skip}`, 'supported beside these other parts');
  return rule;
}

/** Some programs write -1 for a rule that has no count, or 0 for one that has an end date. */
function isNoCount(part: string, parts: readonly string[]): boolean {
  return part === 'COUNT=-1' || (part === 'COUNT=0' && parts.some((each) => /^UNTIL=./.test(each)));
}

/** RFC 5545 says to ignore the times of day in the rule of an all-day event. */
export function forWholeDays(rule: Rule): Rule {
  const midnight = new Set([0]);
  return { ...rule, by: { ...rule.by, BYHOUR: midnight, BYMINUTE: midnight, BYSECOND: midnight } };
}

/** Whether the part is valid. */
function readPart(rule: Rule, key: string, value: string): boolean {
  if (key === 'INTERVAL' || key === 'COUNT') {
    rule[key === 'COUNT' ? 'count' : 'interval'] = Number(value);
    return /^\d{1,12}$/.test(value) && Number(value) > 0;
  }
  if (key === 'RSCALE') return value === 'GREGORIAN' || value === 'GREGORY';
  if (key === 'SKIP') {
    if (value === 'BACKWARD' || value === 'FORWARD') rule.skip = value;
    return value === rule.skip || value === 'OMIT';
  }
  if (key === 'WKST') {
    rule.weekStart = WEEKDAYS.indexOf(value);
    return rule.weekStart >= 0;
  }
  if (key === 'BYDAY') {
    rule.weekdays = new Map();
    for (const item of value.split(',')) {
      const [, nth = '0', name] = /^([-+]?\d\d?)?(\w\w)$/.exec(item) ?? [];
      const weekday = WEEKDAYS.indexOf(name);
      rule.weekdays.set(weekday, (rule.weekdays.get(weekday) ?? new Set<number>()).add(Number(nth)));
    }
    return !rule.weekdays.has(-1);
  }
  if (!isListPart(key)) return key === '' || key === 'FREQ' || key.startsWith('X-');
  const [least, most] = RANGES[key];
  const numbers = value.split(',').map((item) => (/^[-+]?\d+$/.test(item) ? Number(item) : Number.NaN));
  rule.by[key] = new Set(numbers.sort((a, b) => a - b));
  return numbers.every((number) => number >= least && number <= most && (number !== 0 || least === 0));
}

function isListPart(key: string): key is ListPart {
  return Object.hasOwn(RANGES, key);
}
