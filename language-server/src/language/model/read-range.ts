import type { Range } from '../../scheduling/model/time.js';
import { quote, writeName } from '../syntax/names.js';
import { type Told, writtenList, writtenRange } from '../syntax/slips/lengths.js';
import type { StepSyntax, Word } from '../syntax/syntax.js';
import { LONGEST_VALUE } from '../time/time-scale.js';
import { findUnit } from '../time/units.js';
import type { Reader } from './reader.js';

/** What a range's first value means: a bare one takes the unit of the second, or the first unit if that has several. */
export function leastText(min: Word, max: StepSyntax['longest']): string {
  if (max === undefined || max.unbounded || !/^[-+\u2212]?[\d.,]+$/.test(min.text)) return min.text;
  const unit = /^[-+\u2212]?[\d.,]+\s*(\p{L}+)/u.exec(max.text)?.[1];
  return unit !== undefined && findUnit(unit) !== undefined ? `${min.text} ${unit}` : min.text;
}

/** `A`, `A to B` or `A or more`, of a step or else of a link. Undefined once a flaw is recorded. */
export function readRange(
  least: Word,
  most: StepSyntax['longest'],
  reader: Reader,
  step?: StepSyntax,
): Range | undefined {
  const text = leastText(least, most);
  const loose = most === undefined && !reader.scale.isElapsed(text) ? looseValue(least, step) : undefined;
  if (loose !== undefined) {
    reader.flaws.all.push({ ...loose, code: 'invalid-value' });
    return undefined;
  }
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

/** `30-45min` or `5min, 10min`, which the scanner takes for one value. */
function looseValue({ text, start, end }: Word, step: StepSyntax | undefined): Told | undefined {
  if (text.length > LONGEST_VALUE) return undefined;
  const found =
    writtenRange(step?.kind ?? 'by', text, start) ?? (step && writtenList(step.kind, text, start, detailsOf(step)));
  return found?.end === end ? found : undefined;
}

function detailsOf({ demands, label }: StepSyntax): string {
  const names = demands.map(({ count, resource }) => `${count ? `${count.text} of ` : ''}${writeName(resource.text)}`);
  return `${names.length > 0 ? ` on ${names.join(' and ')}` : ''}${label === undefined ? '' : ` ${quote(label)}`}`;
}
