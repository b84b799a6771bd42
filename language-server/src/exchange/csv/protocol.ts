// A task whose rows give no times: its steps follow one another, perhaps with waits.
import type { Cell } from '../cell.js';
import type { RawStep, RawWait } from '../raw-schedule.js';
import { isExact, splitRange } from '../values/ranges.js';
import type { Layout } from './columns.js';
import { lacksLength, lengthOf, MILESTONE, type Sheet } from './read-run.js';
import { demandsOf } from './resources.js';
import { byNumber, type Row } from './rows.js';
import { joinWaits, OUTER_WAIT, readWait } from './waits.js';

const WAITING = /^(?:wait(?:ing)?|idle|pause|rest)(?:$| (?:for|time|until)\b)/i;
const ONLY_WAITING = /^(?:wait(?:ing)?|idle|pause|rest)(?: time)?$/i;

/** Where the sheet has waits, the first row may say when the whole starts. */
export function isProtocol(rows: readonly Row[], { columns }: Layout): boolean {
  const mayStart = rows.length > 1 && (columns.wait ?? columns.waitbefore) !== undefined;
  return rows.every((row, index) => !row.offset && !row.end && !row.ended && (!row.start || (index === 0 && mayStart)));
}

/** Its steps that are waits by their names. With a resource, only a range shows that it is no run. */
export function namedWaits(rows: readonly Row[]): Set<Row> {
  const waits = rows.filter(
    ({ resource, label, duration }) =>
      WAITING.test(label?.text ?? '') && (!resource || (duration && !isExact(splitRange(duration)))),
  );
  return new Set(waits.length < rows.length ? waits : []);
}

/** The waits that stand between a protocol's steps. The others are never read. */
export function waitsOf(rows: readonly Row[]): Cell[] {
  return inOrder(rows).flatMap(({ wait, waitbefore }, index) => [
    ...(waitbefore && index > 0 ? [waitbefore] : []),
    ...(wait && index < rows.length - 1 ? [wait] : []),
  ]);
}

export function readProtocol(rows: readonly Row[], sheet: Sheet): RawStep[] {
  const { layout, values } = sheet;
  const { notes } = values;
  const named = namedWaits(rows);
  const steps: RawStep[] = [];
  let waits: { cell: Cell; owner?: Row }[] = [];
  const endWaits = (isBetween: boolean): void => {
    if (isBetween) {
      const read = waits.map(({ cell, owner }): RawWait => readWait(cell, sheet, owner));
      for (const wait of joinWaits(read, values)) steps.push(wait);
    } else {
      for (const { cell } of waits) if (!/^[0:.]+(?: ?\p{L}+)?$/u.test(cell.text)) notes.add(OUTER_WAIT, cell.line);
    }
    waits = [];
  };
  for (const row of inOrder(rows)) {
    const { duration, wait, waitbefore, label, line } = row;
    if (!duration && !wait && !waitbefore) throw lacksLength(row, layout);
    const isNamed = duration && named.has(row);
    const isRun = duration && !isNamed && lengthOf(duration, values).numerator > 0n;
    const owner = isRun ? undefined : { ...row, label: ONLY_WAITING.test(label?.text ?? '') ? undefined : label };
    if (waitbefore) waits.push({ cell: waitbefore, owner: isNamed || wait ? undefined : owner });
    if (isNamed) {
      waits.push({ cell: duration, owner });
      notes.add('A step named Wait, Pause, Rest or Idle is an idle period.', line);
    } else if (isRun) {
      endWaits(steps.length > 0);
      steps.push({ run: duration, on: demandsOf(row, layout), label });
    } else if (!wait && !waitbefore) notes.add(MILESTONE, line);
    else if (label) notes.add('A step that has a wait and no length is only that wait.', line);
    if (wait) waits.push({ cell: wait, owner: isNamed ? undefined : owner });
  }
  endWaits(false);
  if (rows.length > 1)
    notes.add("Rows with no times are a task's steps, each straight after the one before or its wait.");
  if (rows.length > 1 && layout.columns.wait && !/after|then/i.test(layout.columns.wait.name))
    notes.add("A wait comes after its row's step. --column waitbefore=HEADING puts it before.");
  return steps;
}

function inOrder(rows: readonly Row[]): readonly Row[] {
  return byNumber(rows, ({ order, label }) => order ?? label) ?? rows;
}
