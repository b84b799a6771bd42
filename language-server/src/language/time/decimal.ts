import { excerpt } from '../messages/phrases.js';
import { LIMITS } from '../model/limits.js';
import { ValueError } from '../value-error.js';
import { Fraction } from './fraction.js';

/** An exact value, and the finest step that its notation expresses: 2.5 has a grain of 0.1. */
export interface Measure {
  readonly value: Fraction;
  readonly grain: Fraction;
}

const DECIMAL = /^([-+\u2212]?)(?=[.,]?\d)(\d*)(?:([.,])(\d+))?$/;

/** Reads a number with a decimal point or comma. */
export function readDecimal(text: string): Measure {
  const [, sign, whole, mark, written = ''] = DECIMAL.exec(text) ?? [];
  if (whole === undefined) throw new ValueError(`${excerpt(text)} is not a number. Write one such as 12 or 1250.5.`);
  if (whole.length + written.length > LIMITS.digits) {
    throw new ValueError(`A number may have at most ${LIMITS.digits} digits.`, 'limit');
  }
  if (mark === ',' && written.length === 3 && /^[1-9]\d{0,2}$/.test(whole)) {
    throw new ValueError(`${excerpt(text)} could be ${whole}${written} or ${whole}.${written}. Write one of those.`);
  }
  const decimals = written.replace(/0+$/, '');
  const grain = new Fraction(1n, 10n ** BigInt(decimals.length));
  return { value: grain.times(BigInt(`${sign === '' || sign === '+' ? '' : '-'}0${whole}${decimals}`)), grain };
}

/** The whole number from 1 up that a keyword takes. @throws ValueError */
export function readCount(keyword: string, text: string): number {
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new ValueError(`'${keyword}' takes a whole number from 1 up, and ${excerpt(text)} is not one.`);
}
