import { ALL_RESOURCES, type ClosedPeriod } from '../../scheduling/model/closures.js';
import type { Interval } from '../../scheduling/model/time.js';
import { count, excerpt } from '../messages/phrases.js';
import { writtenPeriod } from '../syntax/slips/lengths.js';
import type { ClosedSyntax, Word } from '../syntax/syntax.js';
import type { Calendar, WeeklyRule } from '../time/calendar.js';
import { DAY_MS, dayAlone, looksLikeDateTime, readDateTime, WEEKDAYS, writeDate } from '../time/date-time.js';
import { LONGEST_VALUE } from '../time/time-scale.js';
import { ValueError } from '../value-error.js';
import type { Flaws } from './flaws.js';
import { LIMITS } from './limits.js';
import type { Reader } from './reader.js';

const GROUPS = new Map([
  ['day', 'mon-sun'],
  ['weekday', 'mon-fri'],
  ['weekend', 'sat-sun'],
]);

export function recurs({ daily, days }: ClosedSyntax): boolean {
  return daily || days.length > 0;
}

/** A date alone stands for its day, which ends where the next begins, however long the clocks make it. */
export function closedEnds({ from, to }: ClosedSyntax): [from: Word | undefined, to: Word | undefined] {
  const day = from !== undefined && to === undefined ? dayAlone(from.text) : undefined;
  return [from, from === undefined || day === undefined ? to : { ...from, text: writeDate(day + 1) }];
}

/**
 * What the scale must measure for a closed period. One that recurs is on the wall clock, and may name a time that the
 * origin's day skips, so only its precision counts: the start of that day, to the same minute or second.
 */
export function closedTimes(closed: ClosedSyntax): string[] {
  const texts = closedEnds(closed).flatMap((word) => word?.text ?? []);
  if (!recurs(closed)) return texts;
  return [texts.some((text) => /:.*:/.test(text)) ? '12:00:00' : '12:00'];
}

export function readCalendar(statements: readonly ClosedSyntax[], reader: Reader): Calendar {
  const { scale, flaws } = reader;
  const once: ClosedPeriod[] = [];
  const weekly: WeeklyRule[] = [];
  let recurring = 0;
  for (const closed of statements) {
    const targets = readTargets(closed, reader);
    const onEach = <Period>(period: Period) => targets.map((target) => ({ ...target, ...period }));
    if (targets.length === 0) continue;
    if (!recurs(closed)) once.push(...readOnce(closed, reader).flatMap(onEach));
    else if (scale.clock === undefined) {
      flaws.refuse(closed, scale.missingOrigin('A period that recurs needs a clock'));
    } else if (recurring++ === LIMITS.recurring) {
      flaws.add(closed, 'limit', `A file may have at most ${count(LIMITS.recurring, 'recurring period')}.`);
      break;
    } else weekly.push(...readWeekly(closed, flaws).flatMap(onEach));
    if (once.length + weekly.length > LIMITS.closures) {
      flaws.add(
        closed,
        'limit',
        `A file may have at most ${count(LIMITS.closures, 'closed period')}, counted once for each resource that they close.`,
      );
      break;
    }
  }
  const { numerator, denominator } = scale.nanoseconds(1);
  const clock = scale.clock && {
    zone: scale.clock.zone.id,
    origin: scale.clock.origin,
    tick: [numerator, denominator] as const,
  };
  return { once, weekly, clock };
}

type Target = Pick<ClosedPeriod, 'resource' | 'units'>;

/** What a period closes. On a choice, that is every member. */
function readTargets({ demands }: ClosedSyntax, reader: Reader): Target[] {
  if (demands.length === 0) return [{ resource: ALL_RESOURCES }];
  return (reader.demands(demands) ?? []).flatMap(({ resource: named, amount }, index) =>
    (reader.resources[named].members ?? [named]).map((resource) =>
      demands[index].count === undefined
        ? { resource }
        : { resource, units: Math.min(amount, reader.resources[resource].capacity) },
    ),
  );
}

function readOnce(closed: ClosedSyntax, reader: Reader): Interval[] {
  const [from, to] = closedEnds(closed);
  if (from === undefined || to === undefined) {
    refuseAlone(closed, reader);
    return [];
  }
  const start = reader.time(from);
  const end = start === undefined && closed.to === undefined ? undefined : reader.time(to);
  if (start === undefined || end === undefined) return [];
  if (end > start) return [{ start, end }];
  const advice =
    reader.scale.clock === undefined
      ? ''
      : " A time with no date is on the origin's day, unless the period is 'daily'.";
  reader.flaws.add(closed, 'invalid-value', `A closed period must end after it starts.${advice}`);
  return [];
}

/** One value that is not a date. */
function refuseAlone({ from }: ClosedSyntax, { scale, flaws }: Reader): void {
  if (from === undefined) return;
  const period = writtenPeriod(from.text.slice(0, LONGEST_VALUE), from.start);
  if (period?.end === from.end) flaws.all.push({ ...period, code: 'invalid-value' });
  else if (from.text.split(/[\s,;]+/, 2).filter((each) => dayAlone(each) !== undefined).length === 2)
    flaws.add(
      from,
      'invalid-value',
      "Give each date a 'closed' of its own, or join the two ends of a period with 'to'.",
    );
  else if (!looksLikeDateTime(from.text) || flaws.read(from, readDateTime) !== undefined) {
    const example = scale.clock ? '12:00 to 13:00' : scale.unit ? '4h to 5h' : '10 to 20';
    flaws.add(
      from,
      'invalid-value',
      `'closed' needs a period: a date alone, or a start and an end, as in: closed ${example}`,
    );
  }
}

function readWeekly(closed: ClosedSyntax, flaws: Flaws): Omit<WeeklyRule, keyof Target>[] {
  const timeOfDay = (word: Word | undefined, whole: number): number | undefined =>
    word ? flaws.read(word, readTimeOfDay) : whole;
  const [from, to] = [timeOfDay(closed.from, 0), timeOfDay(closed.to, DAY_MS)];
  const weekdays = closed.daily
    ? [...WEEKDAYS.keys()]
    : closed.days.flatMap((word) => flaws.read(word, readWeekdays) ?? []);
  if (from === undefined || to === undefined || weekdays.length === 0) return [];
  if (from === to)
    flaws.add(
      closed,
      'invalid-value',
      'This period is either empty or a whole day. For a whole day, leave the times out.',
    );
  return from === to ? [] : [{ weekdays, from, to: to < from ? to + DAY_MS : to }];
}

function readTimeOfDay(text: string): number {
  const { day, time, offset } = looksLikeDateTime(text) ? readDateTime(text) : { day: 0, time: 0, offset: 0 };
  if (day === undefined && offset === undefined && time !== undefined && time % 1e9 === 0) return time / 1e6;
  throw new ValueError(
    `A period that recurs takes plain times of day, such as 12:00, and ${excerpt(text)} is not one.`,
  );
}

/** `tue`, `Tuesday`, `mon-fri` or `weekends`. */
function readWeekdays(text: string): number[] {
  const lower = text.toLowerCase();
  const names = (GROUPS.get(lower.replace(/s$/, '')) ?? lower).split('-');
  const [first, last = first] = names.map((name) =>
    name.length < 3 ? -1 : WEEKDAYS.findIndex((day) => `${day}s`.startsWith(name)),
  );
  if (first < 0 || last < 0 || names.length > 2)
    throw new ValueError(`${excerpt(text)} is not a weekday. Write days such as: mon-fri sun`);
  return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, index) => (first + index) % 7);
}
