// A task whose rows have starts or offsets, and so may come in any order.
import { writeName } from '../../language/syntax/names.js';
import { type Cell, errorAt } from '../cell.js';
import type { RawEnded, RawStep, RawWait } from '../raw-schedule.js';
import { writeIso } from '../values/dates.js';
import { exactly } from '../values/ranges.js';
import { readsTimedWaits } from './columns.js';
import { compare, minus, type Run, readRun, realEndOf, type Sheet } from './read-run.js';
import { demandsOf } from './resources.js';
import { byNumber, type Row } from './rows.js';
import { columnFlag } from './sheet-column.js';
import { endOfStretch, isWaitRow, OUTER_WAIT, readWait, timeLike } from './waits.js';

const HALF_A_DAY = 43_200e9;

export function readTimed(
  name: Cell,
  rows: readonly Row[],
  sheet: Sheet,
): { at?: Cell; thens: Cell[]; ended: RawEnded[]; steps: RawStep[] } {
  const { values, layout } = sheet;
  const placed = rows.some((row) => row.start);
  const readsWaits = readsTimedWaits(layout);
  const steps: RawStep[] = [];
  const thens: Cell[] = [];
  const ended: RawEnded[] = [];
  let runs = 0;
  let [first, before]: (Run | undefined)[] = [];
  let waits: { cell: Cell; owner?: Row }[] = [];
  const leaveOutWaits = (): void => {
    for (const { cell } of waits) values.notes.add(OUTER_WAIT, cell.line);
  };
  for (const run of inOrder(name, rows, placed, sheet)) {
    const { row, start, length } = run;
    const owner = isWaitRow(row) ? row : undefined;
    if (readsWaits && row.waitbefore) waits.push({ cell: row.waitbefore, owner: row.wait ? undefined : owner });
    if (owner === undefined) {
      if (before === undefined) leaveOutWaits();
      else if (waits.length === 0) steps.push(...gapBetween(name, before, run, sheet));
      else {
        const stated = waits.map((wait) => readWait(wait.cell, sheet, wait.owner));
        const then = endOfStretch(stated, before, run, values);
        if (then) thens.push(then);
        for (const wait of stated) steps.push(wait);
      }
      first ??= run;
      runs++;
      const end = realEndOf(run, sheet);
      if (end && row.ended)
        ended.push({ run: { text: `${runs}`, line: row.line }, at: timeLike(row.ended, end, values) });
      [before, waits] = [end ? { ...run, end } : run, []];
      steps.push({ run: length, on: demandsOf(row, layout), label: row.label });
      if (row.start && row.offset && !values.duration(row.offset).amount.equals(minus(start, first.start)))
        throw errorAt(row.offset, "'start' and 'offset' disagree. A row needs only one of them.");
    }
    if (readsWaits && row.wait) waits.push({ cell: row.wait, owner });
  }
  leaveOutWaits();
  if (!placed && first?.row.offset && first.start.numerator !== 0n) {
    throw errorAt(
      first.row.offset,
      `The first run of ${writeName(name.text)} must have the offset 0. To make it wait, give it a release.`,
    );
  }
  return { at: first?.row.start, thens, ended, steps };
}

/** Times cannot tell the order where a wait has no length, or a later part is written too early. Numbers can. */
function inOrder(name: Cell, rows: readonly Row[], placed: boolean, sheet: Sheet): Run[] {
  const numbered = sheet.layout.version > 1 ? byNumber(rows, ({ order }) => order) : undefined;
  const runs = readRuns(name, numbered ?? rows, placed, sheet);
  const waitsFirst = (a: Run, b: Run): number => Number(isWaitRow(b.row)) - Number(isWaitRow(a.row));
  return numbered ? runs : runs.sort((a, b) => compare(a.start, b.start) || waitsFirst(a, b));
}

function gapBetween(name: Cell, before: Run, { row, start }: Run, { values }: Sheet): RawWait[] {
  const gap = compare(start, before.end);
  if (gap >= 0) return gap === 0 ? [] : [{ idle: exactly(values.cellOf(minus(start, before.end), row.line)) }];
  const message = `This run of ${writeName(name.text)} starts before the one on line ${before.row.line} ends.`;
  throw errorAt({ ...name, line: row.line }, `${message} If they are two tasks, give each its own name.`);
}

/** In the file's order. A row that is only a wait has no length here, and with no time it follows the row above. */
function readRuns(name: Cell, rows: readonly Row[], placed: boolean, sheet: Sheet): Run[] {
  const { values, layout } = sheet;
  const readsWaits = readsTimedWaits(layout);
  const runs: Run[] = [];
  /** By day, the last run of those that have that day and no time. */
  let lastOfDay: Map<number, Run> | undefined;
  for (const row of passMidnights(rows, sheet)) {
    const wait = row.wait ?? row.waitbefore;
    if (wait && !readsWaits) {
      const flag = columnFlag(row.wait ? 'wait' : 'waitbefore', wait.column ?? '');
      values.notes.add(`Where rows have their own times, the waits are left out. ${flag} takes them in.`);
    }
    const place = placed ? row.start : row.offset;
    if (wait && isWaitRow(row)) {
      if (row.ended) throw errorAt(row.ended, "Only a run takes 'ended'. A wait ends when the next run starts.");
      const start = place ? (placed ? values.time(place) : values.duration(place).amount) : runs.at(-1)?.end;
      if (readsWaits && start) runs.push({ row, start, end: start, length: wait });
      else if (readsWaits) values.notes.add(OUTER_WAIT, row.line);
      continue;
    }
    if (place === undefined) {
      const need = placed ? 'a start, as its others have' : 'a start, or an offset if the task is pending';
      const column = placed
        ? (layout.columns.start ?? layout.columns.date)
        : (layout.columns.offset ?? layout.columns.start);
      throw errorAt(
        { text: '', line: row.line, column: column?.name },
        `This row of ${writeName(name.text)} needs ${need}.`,
      );
    }
    let run = readRun(row, place, sheet);
    if (run === undefined) continue;
    const day = placed && !row.end ? values.dayAlone(place) : undefined;
    if (day !== undefined) {
      lastOfDay ??= new Map();
      const before = lastOfDay.get(day);
      values.notes.add("A start with no time is the start of that day, or the end of the task's last run on it.");
      if (before) run = { ...run, start: before.end, end: before.end.plus(minus(run.end, run.start)) };
      lastOfDay.set(day, run);
    }
    runs.push(run);
  }
  return runs;
}

/** Dates the rows of a chain such as 22:00, 23:30, 01:00. A smaller step back is taken for rows out of order. */
function passMidnights(rows: readonly Row[], sheet: Sheet): readonly Row[] {
  const { clock, notes } = sheet.values;
  if (clock === undefined || rows.length < 2 || !rows.every((row) => row.timeOfDay)) return rows;
  const chain: Row[] = [];
  let before: { day: number; time: number; reach: number } | undefined;
  let later = 0;
  for (const row of rows) {
    if (row.start === undefined) return rows;
    const start = sheet.values.date(row.start);
    const { day = clock.day, time = 0 } = start;
    if (day !== before?.day || row.timeOfDay === 'dated') later = 0;
    if (day === before?.day && time < before.time) {
      if (row.timeOfDay === 'dated' || (before.time - time < HALF_A_DAY && before.reach < 2 * HALF_A_DAY)) {
        notes.add(
          "A task's rows are put in the order of their times. If it passes midnight, give each row its own date.",
          row.line,
        );
        return rows;
      }
      later++;
    }
    before = { day, time, reach: time + (row.duration ? sheet.values.days(row.duration) * 2 * HALF_A_DAY : 0) };
    chain.push(later === 0 ? row : { ...row, start: { ...row.start, text: writeIso({ ...start, day: day + later }) } });
  }
  for (const [index, row] of chain.entries())
    if (row !== rows[index])
      notes.add("Where a task's times go back from late to early, it is read as passing midnight.", row.line);
  return chain;
}
