import { excerpt } from '../../language/messages/phrases.js';
import { readDecimal } from '../../language/time/decimal.js';
import { Fraction } from '../../language/time/fraction.js';
import { ValueError } from '../../language/value-error.js';
import { type Cell, errorAt, readCell } from '../cell.js';
import type { ReadOptions } from '../format.js';

export type DecimalMark = NonNullable<ReadOptions['decimal']>;

const NUMBER = /^([-+]?)([.,]?\d[\d.,' ’]*)(?:e([-+]?\d{1,2}))?$/i;
/** Most values are such, and need no weighing of marks. */
export const PLAIN_INTEGER = /^\d{1,15}$/;
const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/;
const SHAPES: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[,' ’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:[.' ’]\d{3})+)(?:,(\d+))?$/,
};

export function isNumber(text: string): boolean {
  if (PLAIN_INTEGER.test(text)) return true;
  // 5' is five minutes.
  return (
    NUMBER.test(text) &&
    !/['’]$/.test(text) &&
    !/^\d{1,2}\. ?\d{1,2}\. ?\d\d(?:\d\d)?$|^\d{4}\.\d\d?\.\d\d?$/.test(text)
  );
}

function marksThatFit(digits: string): DecimalMark[] {
  return (['point', 'comma'] as const).filter((mark) => SHAPES[mark].test(digits));
}

/** The decimal mark that some numbers prove: 2,5 does and 1,250 does not. Failing proof it is `usual`, unless one is such as 1,250. */
export function provenMark(texts: Iterable<string>, usual?: DecimalMark): DecimalMark | undefined {
  const proven = new Set<DecimalMark>();
  let doubt = false;
  for (const text of texts) {
    doubt ||= /\d,\d{3}/.test(text);
    const marks = marksThatFit(/^[-+]?([\d.,' ’]*[\d])(?: ?\p{L}+|e[-+]?\d+)?$/iu.exec(text)?.[1] ?? '');
    if (marks.length === 1) proven.add(marks[0]);
  }
  return proven.size > 1 ? undefined : ([...proven][0] ?? (doubt ? undefined : usual));
}

/** Reads a number as spreadsheets write it: with either decimal mark, thousands separators or an exponent. */
export function readNumber(cell: Cell, mark: DecimalMark | undefined): Fraction {
  if (PLAIN_INTEGER.test(cell.text)) return new Fraction(BigInt(cell.text));
  return readCell(cell, (text) => {
    const [, sign, digits = '?', exponent = '0'] = NUMBER.exec(text) ?? [];
    const chosen = EITHER_WAY.test(digits) ? (cell.exact ? 'point' : mark) : marksThatFit(digits)[0];
    if (chosen === undefined && EITHER_WAY.test(digits)) {
      const readings = `${digits.replace(/\D/, '')} or ${digits.replace(',', '.')}`;
      throw errorAt(cell, `${excerpt(text)} could be ${readings}.`, 'decimal');
    }
    if (chosen === undefined) throw new ValueError(`${excerpt(text)} is not a number. Write one such as 12 or 1250.5.`);
    const [, whole, decimals] = SHAPES[chosen].exec(digits) ?? [];
    const { value } = readDecimal(`${sign}${whole.replace(/\D/g, '')}${decimals === undefined ? '' : `.${decimals}`}`);
    const power = new Fraction(10n ** BigInt(Math.abs(Number(exponent))));
    return exponent.startsWith('-') ? value.over(power) : value.times(power);
  });
}
