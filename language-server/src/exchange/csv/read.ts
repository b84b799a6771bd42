import { count } from '../../language/messages/phrases.js';
import { LIMITS } from '../../language/model/limits.js';
import { findUnit } from '../../language/time/units.js';
import type { Cell } from '../cell.js';
import { ConversionError, type Imported, type Progress, type ReadOptions } from '../format.js';
import { BOUND_KEYS, closedTimes, type RawTask, SETTING_KEYS } from '../raw-schedule.js';
import { endReader } from '../values/end-dates.js';
import { Notes } from '../values/notes.js';
import { cellsOfRange, splitRange } from '../values/ranges.js';
import { Values } from '../values/values.js';
import { writePoly } from '../write-poly.js';
import { isTimeOfDay } from './clock-cells.js';
import { fieldsIn, findLayout, type Layout, readsTimedWaits } from './columns.js';
import { findEvidence } from './end-dates.js';
import type { Field } from './fields.js';
import { groupByTask, type TaskRows } from './group.js';
import { type Header, headerOfSheet, headerOfText, withUnits } from './header.js';
import { readPeriods } from './lists.js';
import { isProtocol, namedWaits, waitsOf } from './protocol.js';
import { agreed, linksOf, readTask } from './read-task.js';
import { eachRecord, isEmpty, type SheetRow } from './records.js';
import { readResources } from './resources.js';
import { joinRowTimes } from './row-times.js';
import { bodyOf, cellsOf, type Row, readRows } from './rows.js';
import { likelySlips } from './slips.js';
import { respellSpreadsheetTimes } from './spreadsheet-times.js';

export type { SheetRow };

const TASKS_PER_REPORT = 5000;

export function readCsv(text: string, options: ReadOptions, onProgress?: Progress): Imported {
  const header = headerOfText(text, options);
  const rows: SheetRow[] = [];
  eachRecord(text, header.delimiter, (row) => {
    if (row.line <= header.row.line || rows.push(row) <= LIMITS.runs) return true;
    throw new ConversionError(`A file may have at most ${count(LIMITS.runs, 'row')}.`, row.line);
  });
  return readTable(withUnits(header, rows), rows, options, onProgress);
}

/** Reads a workbook's sheet, whose dates and times are in ISO form and whose numbers have a decimal point. */
export function readSheet(rows: readonly SheetRow[], options: ReadOptions, onProgress?: Progress): Imported {
  const filled = rows.filter((row) => !isEmpty(row));
  return readTable(withUnits(headerOfSheet(filled, options), filled), filled, options, onProgress);
}

function readTable(header: Header, all: readonly SheetRow[], options: ReadOptions, onProgress?: Progress): Imported {
  const notes = new Notes();
  const body = bodyOf(all, header, notes);
  const layout = findLayout(header.row, body, options, notes);
  const rows = readRows(body, layout);
  onProgress?.(0.25);
  respellSpreadsheetTimes(rows, layout, options, notes);
  joinRowTimes(rows, layout, options, notes);
  const groups = groupByTask(rows, layout, options, notes);
  const runs: Row[] = [];
  for (const group of groups) for (const row of group.rows) runs.push(row);
  const present = (...fields: Field[]): Field[] => fieldsIn(layout, fields);

  const [unit, now, origin, zone] = SETTING_KEYS.map(
    (key) => layout.columns[key] && agreed(rows, key, (cell) => findUnit(cell.text) ?? cell.text),
  );
  const closed = readPeriods(cellsOf(rows, ...present('closed')));
  // An end is an offset in a pending task, and takes its date from its start if it has none.
  const ends = cellsOf(
    runs.filter(({ start, end }) => start && end && !isTimeOfDay(end.text)),
    'end',
  );
  const realEnds = cellsOf(runs, ...present('ended')).filter(({ text }) => !isTimeOfDay(text));
  const offsetEnds = cellsOf(
    runs.filter(({ start }) => !start),
    'end',
  );
  const resources = readResources(rows, runs, layout, notes);
  const cleanups = resources.flatMap(({ cleanup }) => cleanup ?? []);
  const values = new Values(
    {
      settings: { unit, origin, zone },
      times: cellsOf(runs, 'start', ...present(...BOUND_KEYS)).concat(ends, realEnds, now ?? [], closedTimes(closed)),
      durations: lengths(groups, layout).concat(cellsOf(runs, ...present('offset')), offsetEnds, cleanups),
      weights: cellsOf(runs, ...present('weight')),
      // Semicolons part the cells where the comma is taken for decimals, and there 1.250 may well be 1250.
      usualMark: header.delimiter === ';' ? undefined : 'point',
    },
    options,
    notes,
  );
  for (const note of likelySlips(
    runs,
    groups.map(({ name }) => name),
    resources.map(({ name }) => name),
    values.unit !== undefined,
  ))
    notes.add(note);
  const readEnd = endReader(ends.concat(cellsOf(runs, ...present('due', 'deadline'))), values, options, () =>
    findEvidence(runs, layout, values),
  );

  const sheet = { layout, values, readEnd };
  const tasks: RawTask[] = [];
  for (const [index, group] of groups.entries()) {
    if (index % TASKS_PER_REPORT === 0) onProgress?.(0.5 + (0.4 * index) / groups.length);
    const task = readTask(group, sheet);
    if (task) tasks.push(task);
  }
  const named = rows.find((row) => row.task ?? row.label);
  if (named && tasks.length === 0)
    throw new ConversionError('No row is longer than zero, so there is no task.', named.line);
  return writePoly({ now, resources, closed, templates: [], tasks }, values);
}

/** Every value that gives the length of a run, a wait or a link. */
function lengths(groups: readonly TaskRows[], layout: Layout): Cell[] {
  const timedWaits = readsTimedWaits(layout) ? fieldsIn(layout, ['wait', 'waitbefore']) : [];
  const cells: Cell[] = [];
  for (const { rows } of groups) {
    const named = isProtocol(rows, layout) ? namedWaits(rows) : undefined;
    for (const row of rows) {
      if (row.duration && named?.has(row)) cells.push(...cellsOfRange(splitRange(row.duration)));
      else if (row.duration) cells.push(row.duration);
    }
    for (const wait of named ? waitsOf(rows) : cellsOf(rows, ...timedWaits))
      cells.push(...cellsOfRange(splitRange(wait)));
    if (layout.columns.after) for (const { by } of linksOf(rows)) if (by) cells.push(...cellsOfRange(by));
  }
  return cells;
}
