import { writeName } from '../../language/names.js';
import { excerpt } from '../../language/phrases.js';
import { type Cell, errorAt } from '../cell.js';

import type { RawStep, RawTask } from '../raw-schedule.js';
import { writeIso } from '../values/dates.js';
import { readYesOrNo } from '../values/text.js';
import type { Field } from './fields.js';
import type { TaskRows } from './group.js';
import { isProtocol, readProtocol } from './protocol.js';
import { compare, minus, type Run, readRun, type Sheet } from './read-run.js';
import type { Row } from './rows.js';

const HALF_A_DAY = 43_200e9;

/** The value that some rows give in a column. Any may leave it out, but none may give another. */
export function agreed(rows: readonly Row[], field: Field, meaning: (cell: Cell) => unknown): Cell | undefined {
  let first: Cell | undefined;
  for (const row of rows) {
    const cell = row[field];
    first ??= cell;
    if (!cell || !first || cell.text === first.text || meaning(cell) === meaning(first)) continue;
    const message = `'${field}' is ${excerpt(cell.text)} here, but ${excerpt(first.text)} on line ${first.line}.`;
    throw errorAt(cell, `${message} It can have only one value.`);
  }
  return first;
}

/** Makes one task of its rows. Undefined if they are all milestones. */
export function readTask({ name, rows }: TaskRows, sheet: Sheet): RawTask | undefined {
  const { values, layout, readEnd } = sheet;
  const { at, steps } = isProtocol(rows, layout)
    ? { at: rows[0].start, steps: readProtocol(rows, sheet) }
    : readTimed(name, rows, sheet);
  if (steps.length === 0) return undefined;
  const bound = (field: Field) => layout.columns[field] && agreed(rows, field, (cell) => `${values.time(cell)}`);
  const [release, due, deadline] = [bound('release'), bound('due'), bound('deadline')];
  const weight = layout.columns.weight && agreed(rows, 'weight', (cell) => `${values.number(cell)}`);
  const blocked = layout.columns.blocked && agreed(rows, 'blocked', isYes);
  return {
    name,
    at,
    release,
    due: due && readEnd(due),
    deadline: deadline && readEnd(deadline),
    weight,
    blocked: !!blocked && isYes(blocked),
    steps,
  };
}

/** Rows that have starts or offsets may come in any order. */
function readTimed(name: Cell, rows: readonly Row[], sheet: Sheet): { at?: Cell; steps: RawStep[] } {
  const { values } = sheet;
  const placed = rows.some((row) => row.start);
  const runs = readRuns(name, rows, placed, sheet).sort((a, b) => compare(a.start, b.start));
  const steps: RawStep[] = [];
  for (const [index, { row, start, length }] of runs.entries()) {
    const before = runs[index - 1];
    const gap = before ? compare(start, before.end) : 0;
    if (gap < 0) {
      const message = `This run of ${writeName(name.text)} starts before the one on line ${before.row.line} ends.`;
      throw errorAt({ ...name, line: row.line }, `${message} If they are two tasks, give each its own name.`);
    }
    if (gap > 0) steps.push({ idle: values.cellOf(minus(start, before.end), row.line) });
    steps.push({ run: length, on: row.resource, label: row.label });
    if (row.start && row.offset && !values.duration(row.offset).amount.equals(minus(start, runs[0].start))) {
      throw errorAt(row.offset, "'start' and 'offset' disagree. A row needs only one of them.");
    }
  }
  const offset = placed ? undefined : runs[0]?.row.offset;
  if (offset && runs[0].start.numerator !== 0n) {
    throw errorAt(
      offset,
      `The first run of ${writeName(name.text)} must have the offset 0. To make it wait, give it a release.`,
    );
  }
  return { at: runs[0]?.row.start, steps };
}

function readRuns(name: Cell, rows: readonly Row[], placed: boolean, sheet: Sheet): Run[] {
  const { values, layout } = sheet;
  const runs: Run[] = [];
  /** By day, the last run of those that have that day and no time. */
  let lastOfDay: Map<number, Run> | undefined;
  for (const row of passMidnights(rows, sheet)) {
    if (row.wait || row.waitbefore) values.notes.add('Where rows have their own times, the waits are left out.');
    const place = placed ? row.start : row.offset;
    if (place === undefined) {
      if (!row.duration && !row.end && (row.wait || row.waitbefore)) continue;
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

function isYes(cell: Cell): boolean {
  const answer = readYesOrNo(cell.text);
  if (answer !== undefined) return answer;
  throw errorAt(cell, `'blocked' takes yes or no, and ${excerpt(cell.text)} is neither.`);
}
