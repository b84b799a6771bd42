import { excerpt } from '../../language/messages/phrases.js';
import { type Cell, errorAt } from '../cell.js';
import { ConversionError } from '../format.js';
import type { Notes } from '../values/notes.js';
import { plainValue } from '../values/text.js';
import type { Column, Layout } from './columns.js';
import type { Field } from './fields.js';
import { unguard } from './guard.js';
import type { Header } from './header.js';
import { checkQuotes, type SheetRow } from './records.js';

/** A row's cells by field. An empty cell is left out. */
export interface Row extends Partial<Record<Field, Cell>> {
  readonly line: number;
  /** Whether its start was written as a time of day, and whether the row itself gave that a date. */
  timeOfDay?: 'dated' | 'undated';
  /** Whether it takes a whole day, which it names as both its start and its end. */
  isOneDay?: boolean;
}

const TEXT_FIELDS: readonly string[] = ['task', 'resource', 'label', 'with', 'after', 'resources', 'closed'];

/** The rows of the header's table. */
export function bodyOf(rows: readonly SheetRow[], { row: header, delimiter }: Header, notes: Notes): SheetRow[] {
  const body: SheetRow[] = [];
  const names = header.cells;
  for (const row of rows) {
    const { cells, line } = row;
    // A header that stands again comes from pages or files put end to end.
    if (line <= header.line || names.every((name, index) => name === cells[index])) continue;
    checkQuotes(row);
    if (startsAnotherTable(row, header)) {
      notes.add('A second table, with other headings, is left out.', line);
      break;
    }
    const beyond = cells.length > names.length ? cells.slice(names.length).find((cell) => cell.trim()) : undefined;
    if (beyond !== undefined && delimiter !== undefined) {
      const advice = `Put quotes round a cell that holds ${excerpt(delimiter)}.`;
      throw new ConversionError(`${excerpt(beyond)} stands beyond the header's last column. ${advice}`, line);
    }
    if (beyond !== undefined) notes.add("Cells beyond the header's last column are left out.", line);
    body.push(row);
  }
  return body;
}

/** GanttProject lists its resources below its tasks, under `ID,Name,Default role`. */
function startsAnotherTable({ cells }: SheetRow, header: SheetRow): boolean {
  const repeats = (index: number): boolean => cells[index] === header.cells[index] && cells[index] !== '';
  return repeats(0) && repeats(1) && !cells.some((cell) => /\d/.test(cell));
}

export function readRows(body: readonly SheetRow[], layout: Layout): Row[] {
  const columns = Object.entries(layout.columns).map(([field, column]) => ({
    field: field as Field,
    column,
    read: readerOf(field, column),
  }));
  return body.map(({ cells, line, exact, faults }) => {
    const row: Row = { line };
    for (const { field, column, read } of columns) {
      const fault = faults?.[column.index];
      if (fault) throw errorAt({ text: '', line, column: column.name }, fault);
      const text = cells[column.index] && read(cells[column.index]);
      if (text)
        row[field] = { text, line, column: column.name, unit: column.unit, exact: exact?.includes(column.index) };
    }
    return row;
  });
}

function readerOf(field: string, { name, remark = '' }: Column): (cell: string) => string {
  // Microsoft Project adds the share of a resource's time, as in Crew[50%].
  if (field === 'resource' && /names$/i.test(name)) return (cell) => unguard(cell).replace(/\[[\d.,]+ ?%\]/g, '');
  if (TEXT_FIELDS.includes(field)) return unguard;
  const minutesFirst = /^m+(?:in)?:s+/.test(remark);
  return (cell) => {
    if (!minutesFirst && /^\d(?:[\d:./-]| (?=\d))*$/.test(cell)) return cell;
    const value = plainValue(unguard(cell));
    if (/^(?:-|—|n\/a|na|null|none)$/i.test(value)) return '';
    return minutesFirst ? value.replace(/^(\d+):([0-5]\d(?:[.,]\d+)?)$/, '$1min$2s') : value;
  };
}

/** The cells of some fields, field by field. */
export function cellsOf(rows: readonly Row[], ...fields: Field[]): Cell[] {
  const cells: Cell[] = [];
  for (const field of fields) {
    for (const row of rows) {
      const cell = row[field];
      if (cell) cells.push(cell);
    }
  }
  return cells;
}

/** Gives each cell of some fields another text, unless `respell` returns undefined. */
export function respellCells(
  rows: readonly Row[],
  fields: readonly Field[],
  respell: (cell: Cell, row: Row) => string | undefined,
): void {
  for (const field of fields) {
    for (const row of rows) {
      const cell = row[field];
      const text = cell && respell(cell, row);
      if (cell && text !== undefined && text !== cell.text) row[field] = { ...cell, text };
    }
  }
}

/** The rows by their numbers, if each has its own. */
export function byNumber(rows: readonly Row[], cellOf: (row: Row) => Cell | undefined): Row[] | undefined {
  const number = (row: Row): number => Number(/^\d+\.?$/.exec(cellOf(row)?.text ?? '')?.[0]);
  const numbers = rows.map(number);
  if (numbers.some(Number.isNaN) || new Set(numbers).size < rows.length) return undefined;
  return rows.toSorted((a, b) => number(a) - number(b));
}
