// A wait, or the time between two linked tasks, as people write it.
import { excerpt } from '../../language/messages/phrases.js';
import { writeDuration } from '../../language/time/duration.js';
import { Fraction } from '../../language/time/fraction.js';
import { LONGEST_VALUE } from '../../language/time/time-scale.js';
import { type Cell, errorAt } from '../cell.js';
import { ROUGHLY } from './durations.js';
import { isNumber } from './numbers.js';
import type { Values } from './values.js';

/** Without a `max` it has no end. An exact one has the same cell twice. */
export type RawRange =
  { readonly min: Cell; readonly max: Cell | undefined } | { readonly middle: Cell; readonly tolerance: Cell };

export interface AmountRange {
  readonly min: Fraction;
  readonly max: Fraction | undefined;
}

const VALUE = String.raw`[-+]?[\d.,¼½¾].*?`;
const shape = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`, 'iu');

const BETWEEN = shape(
  String.raw`(?:from )?(${VALUE}) ?(?:--(?= |\d)|[-—―~〜…]|\.\.\.?|to|bis|à) ?(${VALUE})|between (${VALUE}) and (${VALUE})`,
);
const BOTH_LIMITS = shape(
  String.raw`(?:at least|min(?:imum)?\.?|>=|≥) ?(${VALUE})[,;]? (?:and |but )?(?:at most|max(?:imum)?\.?|up to|no more than|<=|≤) ?(${VALUE})`,
);
const AT_LEAST = shape(
  String.raw`(?:at least|not? less than|more than|over|min(?:imum)?\.?:?(?: of)?|>=?|=>|[≥≧⩾]) ?(${VALUE})` +
    String.raw`|(${VALUE}) ?(?:\+|or (?:more|longer)|\(?(?:minimum|at least)\)?)( ?\p{L}*\.?)`,
);
const AT_MOST = shape(
  String.raw`(?:at most|up to|within|not? more than|less than|under|max(?:imum)?\.?:?(?: of)?|<=?|[≤≦⩽]) ?(${VALUE})` +
    String.raw`|(${VALUE}) ?(?:or less|\(?(?:max(?:imum)?\.?|at most)\)?)( ?\p{L}*\.?)`,
);
const AROUND = shape(String.raw`(${VALUE}) ?\(?(?:±|\+\/?-) ?(${VALUE})\)?`);

/** What a spreadsheet makes of `5-10`. */
const DATE = shape(
  String.raw`\d+([-/.])\d\d?\1\d+(?: [\d:]+)?|(?:\d\d?[-. ]+)?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\p{L}*(?:[-. ]+\d+)?`,
);

const BARE = /^[-+]?[\d.,:¼½¾/ ]+$/;
const FIRST_UNIT = /^[-+]?[\d.,:¼½¾/ ]+(\p{L}+|['′’"″”]+)/u;

export function exactly(cell: Cell): RawRange {
  return { min: cell, max: cell };
}

/** Reads `30-45 min`, `30 min to 1 h`, `at least 30 min`, `30+`, `up to 1 h` or `30 ± 5 min`. Any other cell is exact. */
export function splitRange(cell: Cell): RawRange {
  if (isNumber(cell.text) || cell.text.length > 2 * LONGEST_VALUE) return exactly(cell);
  if (DATE.test(cell.text)) {
    const advice = 'If a spreadsheet made it of a range such as 5-10, type that again as 5 to 10.';
    throw errorAt(cell, `${excerpt(cell.text)} is a date, and no length of time. ${advice}`);
  }
  const written = cell.text.replace(ROUGHLY, '');
  const match = (pattern: RegExp): string[] | undefined => pattern.exec(written)?.slice(1).filter(Boolean);
  const part = (text: string): Cell => ({ ...cell, text });
  const pair = ([first, second]: string[]): Cell[] => {
    const unit = BARE.test(first) && FIRST_UNIT.exec(second)?.[1];
    return [part(unit ? `${first}${/\p{L}/u.test(unit) ? ' ' : ''}${unit}` : first), part(second)];
  };
  const around = match(AROUND);
  if (around) {
    const [middle, tolerance] = pair(around);
    return { middle, tolerance };
  }
  const both = match(BOTH_LIMITS) ?? match(BETWEEN);
  if (both) {
    const [min, max] = pair(both);
    return { min, max };
  }
  const [least, most] = [match(AT_LEAST), match(AT_MOST)];
  if (least) return { min: part(least.join('')), max: undefined };
  return most ? { min: part('0'), max: part(most.join('')) } : exactly(cell);
}

export function isExact(range: RawRange): boolean {
  return 'min' in range && range.min === range.max;
}

/** Its values. The first gives its place. */
export function cellsOfRange(range: RawRange): Cell[] {
  if ('middle' in range) return [range.middle, range.tolerance];
  return range.max && range.max !== range.min ? [range.min, range.max] : [range.min];
}

export function measureRange(range: RawRange, values: Values): AmountRange {
  const [first, second] = cellsOfRange(range).map((cell) => values.duration(cell).amount);
  const [min, max] =
    'middle' in range ? [first.plus(second.times(-1n)), first.plus(second)] : [first, range.max && (second ?? first)];
  if (max === undefined || max.plus(min.times(-1n)).numerator >= 0n) return { min, max };
  const [cell] = cellsOfRange(range);
  const [from, to] = [min, max].map((amount) => excerpt(values.cellOf(amount, cell.line).text));
  throw errorAt(
    cell,
    `This range goes down, from ${from} to ${to}. Write the smaller value first, each with its unit.`,
  );
}

/** The range of one wait after another. */
export function addRanges(ranges: readonly AmountRange[]): AmountRange {
  return ranges.reduce((sum, { min, max }) => ({ min: sum.min.plus(min), max: max && sum.max?.plus(max) }), {
    min: Fraction.ZERO,
    max: Fraction.ZERO,
  });
}

/** A range that was worked out, as cells that read back to it. */
export function rangeOf({ min, max }: AmountRange, line: number, values: Values): RawRange {
  const least = values.cellOf(min, line);
  return max?.equals(min) ? exactly(least) : { min: least, max: max && values.cellOf(max, line) };
}

/** As the language writes it. */
export function rangeText(range: RawRange, values: Values): string {
  if ('middle' in range) return rangeText(rangeOf(measureRange(range, values), range.middle.line, values), values);
  const min = values.duration(range.min);
  if (range.max === range.min) return min.text;
  if (range.max === undefined) return `${min.text} or more`;
  measureRange(range, values);
  const max = values.duration(range.max);
  // A bare first value would take the unit of the second.
  return `${isNumber(max.text) ? min.text : writeDuration(min.amount)} to ${max.text}`;
}
