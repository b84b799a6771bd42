import { excerpt, list } from '../messages/phrases.js';
import { ValueError } from '../value-error.js';
import { type Measure, readDecimal } from './decimal.js';
import { abs, Fraction } from './fraction.js';
import { findUnit, UNIT_SYMBOLS, UNITS, type Unit } from './units.js';

const PART = /([\d.,]+)\s*(\p{L}+)\s*/uy;

export function readUnit(text: string): Unit {
  const unit = findUnit(text);
  if (unit !== undefined) return unit;
  throw new ValueError(`${excerpt(text)} is not a unit. Use ${list(UNIT_SYMBOLS, 'or')}.`, 'unknown-unit');
}

/** Reads `90s`, `0.5 hr` or `-1h30min`, in nanoseconds. */
export function readDuration(text: string): Measure {
  let value = Fraction.ZERO;
  let last: Unit | undefined;
  for (let index = /^[-+\u2212]/.test(text) ? 1 : 0; index < text.length; index = PART.lastIndex) {
    PART.lastIndex = index;
    const [, number, spelling] = PART.exec(text) ?? [];
    const unit = spelling === undefined ? undefined : readUnit(spelling);
    if (unit === undefined || (last !== undefined && UNITS.indexOf(unit) <= UNITS.indexOf(last))) {
      throw new ValueError(
        `${excerpt(text)} is not a duration. Give each number a unit, the largest first, as in 1h30min.`,
      );
    }
    value = value.plus(readDecimal(number).value.times(unit.nanoseconds));
    last = unit;
  }
  return {
    value: /^[-\u2212]/.test(text) ? value.times(-1n) : value,
    grain: value.commonMeasure(last?.nanoseconds ?? value),
  };
}

/** `1h30min`, or with a space for `gap`, `1 h 30 min`. Always exact. `largest` is the first unit to use. */
export function writeDuration(nanoseconds: Fraction, gap = '', largest = UNITS[0]): string {
  const { denominator } = nanoseconds;
  let rest = abs(nanoseconds.numerator);
  const parts: string[] = [];
  for (const unit of UNITS.slice(UNITS.indexOf(largest))) {
    const size = unit.nanoseconds.numerator * denominator;
    const amount = unit === UNITS.at(-1) ? new Fraction(rest, size) : new Fraction(rest / size);
    if (amount.numerator > 0n) parts.push(`${amount}${gap}${unit.symbol}`);
    rest %= size;
  }
  return `${nanoseconds.numerator < 0n ? '-' : ''}${parts.join(gap) || '0'}`;
}
