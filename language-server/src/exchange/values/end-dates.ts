import { excerpt } from '../../language/messages/phrases.js';
import type { Cell } from '../cell.js';
import type { ReadOptions } from '../format.js';
import type { Values } from './values.js';

/** What in a file shows whether an end date counts its own day. `reason` ends a sentence, after "as". */
export interface Evidence {
  readonly inclusive: boolean;
  readonly reason: string;
}

/** Gives the moment that an end, a due date or a deadline stands for. */
export type EndReader = (cell: Cell) => Cell;

/** Settles whether those of `ends` that are dates alone count their own day: by the option, else by the file, else not. */
export function endReader(
  ends: readonly Cell[],
  values: Values,
  { endDates }: ReadOptions,
  findEvidence: () => Evidence | undefined,
): EndReader {
  const example = ends.find((cell) => values.dayAlone(cell) !== undefined);
  const inclusive =
    example !== undefined && (endDates ? endDates === 'inclusive' : infer(example, values, findEvidence()));
  return (cell) => (inclusive ? values.endOfDay(cell) : cell);
}

function infer({ text }: Cell, { notes }: Values, evidence: Evidence | undefined): boolean {
  const subject = `An end or a deadline with no time, such as ${excerpt(text)},`;
  if (evidence === undefined) {
    const ways = 'With --end-dates inclusive it counts its own day; --end-dates exclusive confirms that it does not.';
    notes.assume('endDates', `${subject} is read as the start of that day. ${ways}`);
    return false;
  }
  const [reading, other] = evidence.inclusive ? ['counts', 'exclusive'] : ['does not count', 'inclusive'];
  notes.add(`${subject} ${reading} its own day, as ${evidence.reason}. --end-dates ${other} says otherwise.`);
  return evidence.inclusive;
}
