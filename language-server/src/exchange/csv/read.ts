import Papa from 'papaparse';
import { LIMITS } from '../../language/limits.js';
import { count } from '../../language/phrases.js';
import { findUnit } from '../../language/time/units.js';
import { BOUND_KEYS, type Cell, closedTimes, distinct, SETTING_KEYS } from '../draft.js';
import { ConversionError, type Imported, type Progress, type ReadOptions } from '../format.js';
import { Values } from '../values/values.js';
import { writePoly } from '../write-poly.js';
import type { Column } from './columns.js';
import { doubts } from './doubts.js';
import { readHeader } from './header.js';
import { readPeriods, readResources } from './lists.js';
import { agreed, readTask } from './read-task.js';
import { isTimeOfDay, type Row, readRows } from './rows.js';

const OF_A_TASK = ['start', 'offset', 'duration', 'end', 'resource', 'label', ...BOUND_KEYS, 'weight'] as const;

/** A row of a sheet. `line` is its number, from 1. */
export interface SheetRow {
  readonly cells: readonly string[];
  readonly line: number;
}

/** Reads a workbook's sheet, whose dates and times are in ISO form and whose numbers have a decimal point. */
export function readSheet(rows: readonly SheetRow[], options: ReadOptions, onProgress?: Progress): Imported {
  const lines: string[] = [];
  for (const { cells, line } of rows)
    lines[line - 1] = Papa.unparse([cells.map((cell) => cell.replace(/[\r\n]+/g, ' '))]);
  return readCsv(lines.join('\n'), options, onProgress);
}

export function readCsv(text: string, options: ReadOptions, onProgress?: Progress): Imported {
  const header = readHeader(text);
  const { rows, notes } = readRows(text, header);
  onProgress?.(0.5);
  const groups = groupByTask(rows);
  const cells = (...columns: Column[]): Cell[] => columns.flatMap((column) => rows.flatMap((row) => row[column] ?? []));
  const [unit, now, origin, zone] = SETTING_KEYS.map((key) =>
    agreed(rows, key, (cell) => findUnit(cell.text) ?? cell.text),
  );
  const closed = readPeriods(cells('closed'));
  // An end is an offset in a pending task, and takes its date from its start if it has none.
  const ends = rows.flatMap(({ start, end }) => (start && end && !isTimeOfDay(end) ? end : []));
  const offsetEnds = rows.flatMap(({ start, end }) => (!start && end ? end : []));
  const values = new Values(
    {
      settings: { unit, origin, zone },
      times: cells('start', ...BOUND_KEYS).concat(ends, now ?? [], closedTimes(closed)),
      durations: cells('duration', 'offset').concat(offsetEnds),
      weights: cells('weight'),
      // Semicolons part the cells where the comma is taken for decimals, and there 1.250 may well be 1250.
      usualMark: header.delimiter === ';' ? undefined : 'point',
    },
    options,
  );
  for (const note of [...notes, ...doubts(rows, values.unit !== undefined)]) values.notes.add(note);
  const tasks = groups.map(({ name, rows }) => readTask(name, rows, values));
  const resources = distinct(readResources(cells('resources')).concat(cells('resource')));
  return writePoly({ now, resources, closed, templates: [], tasks }, values);
}

function groupByTask(rows: readonly Row[]): { name: Cell; rows: Row[] }[] {
  const groups = new Map<string, { name: Cell; rows: Row[] }>();
  for (const row of rows) {
    const { task: name, line } = row;
    if (name === undefined) {
      if (OF_A_TASK.some((column) => row[column]))
        throw new ConversionError("This row names no task. Write a task's name on each of its rows.", line);
      continue;
    }
    const group = groups.get(name.text) ?? { name, rows: [] };
    group.rows.push(row);
    if (groups.set(name.text, group).size <= LIMITS.statements) continue;
    throw new ConversionError(`A file may have at most ${count(LIMITS.statements, 'task')}.`, line);
  }
  return [...groups.values()];
}
