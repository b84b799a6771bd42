// A task whose rows give no times: its steps follow one another, perhaps with waits.
import { Fraction } from '../../language/time/fraction.js';
import type { Cell } from '../cell.js';
import type { RawStep } from '../raw-schedule.js';
import type { Layout } from './columns.js';
import { lacksLength, lengthOf, MILESTONE, type Sheet } from './read-run.js';
import type { Row } from './rows.js';

const WAITING = /^(?:wait(?:ing)?|idle|pause|rest)(?:$| (?:for|time|until)\b)/i;

/** Where the sheet has waits, the first row may say when the whole starts. */
export function isProtocol(rows: readonly Row[], { columns }: Layout): boolean {
  const mayStart = rows.length > 1 && (columns.wait ?? columns.waitbefore) !== undefined;
  return rows.every((row, index) => !row.offset && !row.end && (!row.start || (index === 0 && mayStart)));
}

/** The waits that stand between a protocol's steps. The others are never read. */
export function waitsOf(rows: readonly Row[]): Cell[] {
  return inOrder(rows).flatMap(({ wait, waitbefore }, index) => [
    ...(waitbefore && index > 0 ? [waitbefore] : []),
    ...(wait && index < rows.length - 1 ? [wait] : []),
  ]);
}

export function readProtocol(rows: readonly Row[], { layout, values }: Sheet): RawStep[] {
  const { notes } = values;
  const isWait = (row: Row): boolean => !row.resource && WAITING.test(row.label?.text ?? '');
  const hasWork = !rows.every(isWait);
  const steps: RawStep[] = [];
  let waits: Cell[] = [];
  const endWaits = (isBetween: boolean): void => {
    if (isBetween) {
      const idle = waits.reduce((sum, cell) => sum.plus(lengthOf(cell, values)), Fraction.ZERO);
      if (idle.numerator > 0n) steps.push({ idle: values.cellOf(idle, waits[0].line) });
    } else {
      for (const { text, line } of waits)
        if (!/^[0:.]+(?: ?\p{L}+)?$/u.test(text))
          notes.add('A task starts and ends with a run, so a wait before or after it is left out.', line);
    }
    waits = [];
  };
  for (const row of inOrder(rows)) {
    const { duration, wait, waitbefore, line } = row;
    if (!duration && !wait && !waitbefore) throw lacksLength(row, layout);
    if (waitbefore) waits.push(waitbefore);
    if (duration && hasWork && isWait(row)) {
      waits.push(duration);
      notes.add('A step named Wait, Pause, Rest or Idle is an idle period.', line);
    } else if (duration && lengthOf(duration, values).numerator > 0n) {
      endWaits(steps.length > 0);
      steps.push({ run: duration, on: row.resource, label: row.label });
    } else if (!wait && !waitbefore) notes.add(MILESTONE, line);
    else if (row.label) notes.add('A step that has a wait and no length is only that wait.', line);
    if (wait) waits.push(wait);
  }
  endWaits(false);
  if (rows.length > 1)
    notes.add("Rows with no times are a task's steps, each straight after the one before or its wait.");
  if (rows.length > 1 && layout.columns.wait && !/after|then/i.test(layout.columns.wait.name))
    notes.add("A wait comes after its row's step. --column waitbefore=HEADING puts it before.");
  return steps;
}

/** By their numbers, if each step has its own; else as they stand. */
function inOrder(rows: readonly Row[]): readonly Row[] {
  const number = ({ order, label }: Row): number => Number(/^\d+\.?$/.exec((order ?? label)?.text ?? '')?.[0]);
  const numbers = rows.map(number);
  if (numbers.some(Number.isNaN) || new Set(numbers).size < rows.length) return rows;
  return [...rows].sort((a, b) => number(a) - number(b));
}
