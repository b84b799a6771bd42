import type { Range } from '../../scheduling/model/time.js';
import type { StepSyntax, Word } from '../syntax/syntax.js';
import { findUnit } from '../time/units.js';
import type { Reader } from './reader.js';

const DASHED = /^[\d.]{1,20}\p{L}{0,20}-[\d.]{1,20} ?\p{L}{0,20}$/u;

/** What a range's first value means: a bare one takes the unit of the second, or the first unit if that has several. */
export function leastText(min: Word, max: StepSyntax['longest']): string {
  if (max === undefined || max.unbounded || !/^[-+\u2212]?[\d.,]+$/.test(min.text)) return min.text;
  const unit = /^[-+\u2212]?[\d.,]+\s*(\p{L}+)/u.exec(max.text)?.[1];
  return unit !== undefined && findUnit(unit) !== undefined ? `${min.text} ${unit}` : min.text;
}

/** `A`, `A to B` or `A or more`. Undefined once a flaw is recorded. */
export function readRange(least: Word, most: StepSyntax['longest'], reader: Reader): Range | undefined {
  if (DASHED.test(least.text)) {
    reader.flaws.add(
      least,
      'invalid-value',
      `A range is written with 'to', as in: ${least.text.replace('-', ' to ')}. Only a wait or a link takes one.`,
    );
    return undefined;
  }
  const text = leastText(least, most);
  const min = reader.duration(text === least.text ? least : { ...least, text });
  const max = most === undefined ? min : most.unbounded ? Infinity : reader.duration(most);
  if (min === undefined || max === undefined) return undefined;
  if (most === undefined || min <= max) return { min, max };
  const { scale, flaws } = reader;
  const advice = text === least.text ? '' : ', or give each its unit';
  flaws.add(
    { start: least.start, end: most.end },
    'invalid-range',
    `This range is empty: ${scale.duration(min)} is more than ${scale.duration(max)}. Write the smaller value first${advice}.`,
  );
  return undefined;
}
