// Which task each row belongs to.

import { count } from '../../language/messages/phrases.js';
import { LIMITS } from '../../language/model/limits.js';
import { writeName } from '../../language/syntax/names.js';
import { type Cell, distinct, errorAt } from '../cell.js';
import { ConversionError, type ReadOptions } from '../format.js';
import { BOUND_KEYS } from '../raw-schedule.js';
import type { Notes } from '../values/notes.js';
import type { Layout } from './columns.js';
import { fold, RANK } from './headings.js';
import { cellsOf, type Row } from './rows.js';
import { isTotal } from './slips.js';

export interface TaskRows {
  readonly name: Cell;
  /** In the file's order. */
  readonly rows: Row[];
}

const OF_A_TASK = [
  'start',
  'offset',
  'duration',
  'end',
  'ended',
  'wait',
  'waitbefore',
  'resource',
  'label',
  'with',
  'after',
  ...BOUND_KEYS,
  'weight',
] as const;

const TOTAL = 'A row that adds up the others is left out.';

export function groupByTask(rows: readonly Row[], layout: Layout, options: ReadOptions, notes: Notes): TaskRows[] {
  if (!layout.columns.task || namesSteps(rows, layout))
    return [protocolOf(rows, options, notes)].filter((task) => task.rows.length > 0);
  const tasks = new Map<string, TaskRows>();
  const byLabel = namesByLabel(rows, layout);

  let above: Cell | undefined;
  for (const [index, row] of rows.entries()) {
    // Among rows that have no times, a task may have any name.
    const mayAddUp = !row.start && !row.offset && (!row.task || (index === rows.length - 1 && rows[0].start));
    if (mayAddUp && isTotal((row.task ?? row.label)?.text ?? '')) {
      notes.add(TOTAL, row.line);
      continue;
    }
    if (byLabel && row.label && (layout.namedByLabel || !row.task)) [row.task, row.label] = [row.label, undefined];
    const isBare = !row.start && !OF_A_TASK.some((field) => row[field]);
    const name: Cell | undefined =
      row.task ?? (isBare ? undefined : nameFromAbove(row, byLabel ? undefined : above, layout, notes));
    above = name ?? above;
    if (name === undefined) continue;
    // A name on a row of its own heads the rows below it, or is the title of a section.
    if (isBare && rows[index + 1] && !rows[index + 1].task) continue;
    if (lacksLength(row, layout) || (isBare && rows.length > 1)) {
      notes.add('A row that has no length is left out.', row.line);
      continue;
    }
    const task = tasks.get(name.text);
    if (task) task.rows.push(row);
    else if (tasks.set(name.text, { name, rows: [row] }).size > LIMITS.statements)
      throw new ConversionError(`A file may have at most ${count(LIMITS.statements, 'task')}.`, row.line);
  }
  return [...tasks.values()];
}

/** A time tracker's entry may have a task, a description or both. Merged cells would name the first row. */
function namesByLabel(rows: readonly Row[], { columns, tool, namedByLabel }: Layout): boolean {
  if (namedByLabel) return true;
  const first = rows.find((row) => row.task ?? row.label);
  return fold(columns.label?.name ?? '') === 'description' && (tool === 'tracker' || !first?.task);
}

function nameFromAbove(row: Row, above: Cell | undefined, { columns, tool }: Layout, notes: Notes): Cell {
  if (tool === 'tracker' && row.start) return { text: `line ${row.line}`, line: row.line };
  const isStep = row.start || row.offset || row.label || row.order || row.resource || row.wait || !columns.label;
  if (above === undefined || !isStep) {
    const message = 'This row names no task. Write its name, or delete the row.';
    throw errorAt({ text: '', line: row.line, column: columns.task?.name }, message);
  }
  notes.add('A row that names no task belongs to the task above it, as with merged cells.', row.line);
  return above;
}

/** A list of work to do has many items that nobody has dated or estimated yet. */
function lacksLength({ start, end, duration }: Row, { endsWhenDue, tool }: Layout): boolean {
  return endsWhenDue ? !(start && end) : tool === 'jira' && !duration && !(start && end);
}

/** Rows with no times, whose names all differ, are steps if there are waits between them or steps are counted. */
function namesSteps(rows: readonly Row[], { columns }: Layout): boolean {
  const { task, label, wait, waitbefore } = columns;
  if (task?.rank === RANK.chosen || rows.length < 2 || rows.some((row) => row.start ?? row.offset)) return false;
  const counted =
    /^step/.test(fold(label?.name ?? '')) && rows.every((row, index) => row.label?.text === `${index + 1}`);
  const waits = !label && (wait || waitbefore) && !/^(?:job|patient|sample|plate|batch)/.test(fold(task?.name ?? ''));
  const names = cellsOf(rows, 'task');
  const allNamed = rows.every((row) => row.task || !row.duration);
  return Boolean(counted || waits) && allNamed && names.length > 1 && distinct(names).length === names.length;
}

function protocolOf(rows: readonly Row[], { name = 'protocol' }: ReadOptions, notes: Notes): TaskRows {
  notes.add(
    `The rows are read as the steps of one task, ${writeName(name)}. --column task=HEADING gives a column of tasks.`,
  );
  const steps = rows.filter((row) => {
    row.label = row.task ?? row.label;
    if (row.label && isTotal(row.label.text)) return void notes.add(TOTAL, row.line);
    return OF_A_TASK.some((field) => row[field]);
  });
  return { name: { text: name, line: steps[0]?.line ?? 1 }, rows: steps };
}
