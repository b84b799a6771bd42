// The waits that rows state, as against the gaps between their times.
import { excerpt } from '../../language/messages/phrases.js';
import type { Fraction } from '../../language/time/fraction.js';
import { type Cell, errorAt } from '../cell.js';
import { ISO_NOTATION } from '../notation.js';
import type { RawWait } from '../raw-schedule.js';
import { isDateTime } from '../values/dates.js';
import { type AmountRange, addRanges, cellsOfRange, measureRange, rangeOf, splitRange } from '../values/ranges.js';
import type { Values } from '../values/values.js';
import { compare, minus, type Run, type Sheet } from './read-run.js';
import { demandsOf } from './resources.js';
import type { Row } from './rows.js';

export const OUTER_WAIT = 'A task starts and ends with a run, so a wait before or after it is left out.';

/** A row with a wait and no length is that wait, and gives it its resources and its label. */
export function isWaitRow({ duration, end, wait, waitbefore }: Row): boolean {
  return !duration && !end && (wait ?? waitbefore) !== undefined;
}

/** `owner` is the row whose resources and label are the wait's. */
export function readWait(cell: Cell, { layout }: Sheet, owner?: Row): RawWait {
  return { idle: splitRange(cell), on: owner && demandsOf(owner, layout), label: owner?.label };
}

function lengthOf({ idle }: RawWait, values: Values): AmountRange {
  const range = measureRange(idle, values);
  if (range.min.numerator >= 0n) return range;
  const [cell] = cellsOfRange(idle);
  throw errorAt(cell, `A wait cannot be shorter than zero, as ${excerpt(values.cellOf(range.min, 0).text)} is.`);
}

const stretches = ({ min, max }: AmountRange): boolean => !max?.equals(min);
const isBare = ({ on, label }: RawWait): boolean => !on?.length && !label;

/** Makes one wait of those in a row that have no resource or label, and none if that has no length. */
export function joinWaits(waits: readonly RawWait[], values: Values): RawWait[] {
  const groups: RawWait[][] = [];
  for (const wait of waits) {
    const last = groups.at(-1);
    if (last && isBare(last[0]) && isBare(wait)) last.push(wait);
    else groups.push([wait]);
  }
  return groups.flatMap((group) => {
    const sum = addRanges(group.map((wait) => lengthOf(wait, values)));
    if (isBare(group[0]) && sum.max?.numerator === 0n) return [];
    return { ...group[0], idle: rangeOf(sum, cellsOfRange(group[0].idle)[0].line, values) };
  });
}

/**
 * Where one of the waits between two runs stretches, the `then` at which it ends. It may break its range, which is for
 * `check` to tell. Exact waits must fill the gap.
 */
export function endOfStretch(waits: readonly RawWait[], before: Run, next: Run, values: Values): Cell | undefined {
  const lengths = waits.map((wait) => lengthOf(wait, values));
  const index = lengths.findLastIndex(stretches);
  const rest = addRanges(lengths.slice(index + 1)).min;
  const { start, line } = next.row;
  if (index >= 0) return start && (rest.numerator === 0n ? start : timeLike(start, minus(next.start, rest), values));
  const gap = minus(next.start, before.end);
  if (compare(gap, rest) === 0) return undefined;
  const [stated, actual] = [rest, gap].map((amount) => excerpt(values.cellOf(amount, line).text));
  throw errorAt(
    cellsOfRange(waits[0].idle)[0],
    `The wait is ${stated}, but ${actual} lies between the runs on lines ${before.row.line} and ${line}. Mend one, or give the wait a range.`,
  );
}

/** On the clock, if `like` is. */
export function timeLike(like: Cell, amount: Fraction, values: Values): Cell {
  const text = isDateTime(like.text) ? values.clock?.write(amount, ISO_NOTATION) : undefined;
  return text === undefined ? values.cellOf(amount, like.line) : { text, line: like.line, exact: true };
}
