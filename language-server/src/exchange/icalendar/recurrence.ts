// Not ical.js's iterator: that never returns from a rule that never fires, cannot skip to a date, and misreads
// BYWEEKNO and a yearly 29 February.
import { bisectRight } from 'd3-array';
import { DAY_MS } from '../../language/time/date-time.js';
import type { Interval } from '../../scheduling/model/time.js';
import type { Budget } from './budget.js';
import type { Rule } from './rule.js';
import { dayFilter, monthOf, monthStart, standIns, weekStartOf } from './rule-days.js';
import { dayOf } from './values.js';

const LENGTHS = { SECONDLY: 1000, MINUTELY: 60_000, HOURLY: 3_600_000, DAILY: DAY_MS, WEEKLY: 7 * DAY_MS };

const HANDS = [
  { part: 'BYHOUR', size: LENGTHS.HOURLY, turn: 24 },
  { part: 'BYMINUTE', size: LENGTHS.MINUTELY, turn: 60 },
  { part: 'BYSECOND', size: LENGTHS.SECONDLY, turn: 60 },
] as const;

/** The years, months, weeks and so on that a rule steps through, numbered from the one that holds its start. */
interface Periods {
  indexOf(wall: number): number;
  startOf(index: number): number;
  /** A period is made of days, or is one shorter slot. */
  readonly slot: number;
}

interface Expansion {
  /** In order. They leave out the start, which is an occurrence whatever the rule says. */
  readonly walls: number[];
  /** Whether the rule's COUNT was reached. */
  readonly counted: boolean;
}

/** The wall times within a window at which a rule repeats `start`. UNTIL needs a zone, so it is left to the caller. */
export function expand(rule: Rule, start: number, window: Interval, budget: Budget): Expansion {
  const walls: number[] = [];
  let left = rule.count - 1;
  let previous = start;
  // Only a rule with a count needs its past. SKIP may move a day into the next month, where it can come twice.
  const from = left === Infinity ? Math.max(start, window.start - (rule.skip ? DAY_MS : 0)) : start;
  for (const wall of candidates(rule, start, { start: from, end: window.end }, budget)) {
    if (left === 0 || wall >= window.end) break;
    budget.step(rule.line);
    if (wall <= previous) continue;
    previous = wall;
    left--;
    if (wall >= window.start) budget.checkRoom(walls.push(wall), rule.line);
  }
  return { walls, counted: left === 0 };
}

function* candidates(rule: Rule, start: number, window: Interval, budget: Budget): Generator<number> {
  const { indexOf, startOf, slot } = periodsOf(rule, start);
  const nextDay = dayFilter(rule, dayOf(start));
  const offsets = offsetsInSlot(rule, start, slot);
  budget.step(rule.line, offsets.length);
  const limits = HANDS.filter(({ size }) => size >= slot);
  const worthTrying = (wall: number): number => {
    const day = nextDay(dayOf(wall));
    if (day > dayOf(wall)) return day * DAY_MS;
    const wrong = limits.find((hand) => rule.by[hand.part]?.has(reading(wall, hand)) === false);
    return wrong === undefined ? wall : (Math.floor(wall / wrong.size) + 1) * wrong.size;
  };
  const firstFrom = (wall: number): number => Math.ceil(indexOf(wall) / rule.interval) * rule.interval;

  for (let index = firstFrom(window.start); startOf(index) < window.end; ) {
    const slots: number[] = [];
    let wall = startOf(index);
    for (const end = startOf(index + 1); wall < end; ) {
      budget.step(rule.line);
      const next = worthTrying(wall);
      if (next === wall) slots.push(wall);
      wall = Math.max(next, wall + slot);
    }
    for (const day of standIns(rule, dayOf(start), dayOf(startOf(index)), dayOf(startOf(index + 1))))
      if (!slots.includes(day * DAY_MS)) slots.splice(bisectRight(slots, day * DAY_MS), 0, day * DAY_MS);
    const size = slots.length * offsets.length;
    budget.step(rule.line, rule.by.BYSETPOS?.size ?? 0);
    for (const place of places(rule, size))
      yield slots[Math.floor(place / offsets.length)] + offsets[place % offsets.length];
    index = firstFrom(wall);
  }
}

/** Which of a period's times count, from 0 and in order. */
function* places({ by }: Rule, size: number): Generator<number> {
  if (by.BYSETPOS === undefined) for (let place = 0; place < size; place++) yield place;
  else {
    const chosen = new Set([...by.BYSETPOS].map((position) => (position > 0 ? position - 1 : size + position)));
    yield* [...chosen].filter((place) => place >= 0 && place < size).sort((a, b) => a - b);
  }
}

function periodsOf(rule: Rule, start: number): Periods {
  const { frequency } = rule;
  if (frequency === 'MONTHLY' || frequency === 'YEARLY') {
    const months = frequency === 'YEARLY' ? 12 : 1;
    const number = (wall: number): number => Math.floor(monthOf(dayOf(wall)) / months);
    const first = number(start);
    return {
      indexOf: (wall) => number(wall) - first,
      startOf: (index) => monthStart((first + index) * months) * DAY_MS,
      slot: DAY_MS,
    };
  }
  const length = LENGTHS[frequency];
  const first = frequency === 'WEEKLY' ? weekStartOf(dayOf(start), rule) * DAY_MS : Math.floor(start / length) * length;
  return {
    indexOf: (wall) => Math.floor((wall - first) / length),
    startOf: (index) => first + index * length,
    slot: Math.min(length, DAY_MS),
  };
}

/** The times within a slot, in order. A hand of the clock that the rule leaves open stands as at the start. */
function offsetsInSlot(rule: Rule, start: number, slot: number): number[] {
  return HANDS.filter(({ size }) => size < slot).reduce(
    (offsets, hand) => {
      const values = [...(rule.by[hand.part] ?? [reading(start, hand)])];
      return offsets.flatMap((offset) => values.map((value) => offset + value * hand.size));
    },
    [0],
  );
}

function reading(wall: number, { size, turn }: (typeof HANDS)[number]): number {
  return ((Math.floor(wall / size) % turn) + turn) % turn;
}
