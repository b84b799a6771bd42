import { count } from '../../language/messages/phrases.js';
import { ConversionError } from '../format.js';
import { type NumberFormat, readFormat, writeNumber } from './numbers.js';
import type { Sheet, SheetCell } from './workbook.js';

/** Empty and merged cells take no room in a file, so its size does not bound them. */
const MOST_CELLS = 20_000_000;

/** By the numbers that SheetJS gives them. */
const ERRORS: Readonly<Record<string, string>> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

interface Value {
  readonly text: string;
  readonly exact?: boolean;
  readonly fault?: string;
}

const UNCALCULATED: Value = {
  text: '#FORMULA',
  fault: 'Its formula was saved without a value. Recalculate the workbook in a spreadsheet program, and save it.',
};

export interface WorkbookRow {
  readonly cells: string[];
  readonly line: number;
  /** The places of the cells that are numbers, whatever decimal mark the text in others has. */
  readonly exact: number[];
  /** By place, why a cell has no value. */
  readonly faults: Record<number, string>;
}

/** The rows that have a value of their own, as text. */
export function rowsOf(sheet: Sheet): WorkbookRow[] {
  const valueIn = cellReader(sheet);
  const grid: (Value | undefined)[][] = [];
  let cells = 0;
  const spend = (amount: number): void => {
    cells += amount;
    if (cells > MOST_CELLS) throw new ConversionError(`A sheet may span at most ${count(MOST_CELLS, 'cell')}.`);
  };
  sheet.cells.forEach((row, r) => {
    spend(row.length);
    const values = row.map(valueIn);
    if (values.some(Boolean)) grid[r] = values.slice(0, values.findLastIndex(Boolean) + 1);
  });
  // A merged cell counts on each of its rows. Across columns it counts once, or a title would pass for a row.
  for (const { s: first, e: last } of sheet.merges) {
    const value = grid[first.r]?.[first.c];
    for (let r = first.r; r <= last.r && r < grid.length; r++) {
      spend(grid[r] ? Math.max(grid[r].length, first.c) + 1 : 1);
      grid[r]?.fill(undefined, first.c, last.c + 1);
      if (grid[r] && value) grid[r][first.c] = value;
    }
  }
  // Rows are as wide as each other, as in a CSV, so that a remark beside the table is a column with no heading.
  const width = grid.reduce((widest, values) => Math.max(widest, values.length), 0);
  return grid.flatMap((values, r) => {
    spend(width - values.length);
    return rowOf(values, width, r + 1);
  });
}

function rowOf(values: readonly (Value | undefined)[], width: number, line: number): WorkbookRow {
  const row: WorkbookRow = { cells: new Array(width).fill(''), line, exact: [], faults: {} };
  values.forEach((value, place) => {
    if (value === undefined) return;
    row.cells[place] = value.text;
    if (value.exact) row.exact.push(place);
    if (value.fault) row.faults[place] = value.fault;
  });
  return row;
}

function cellReader({ from1904, uncalculated }: Sheet): (cell: SheetCell) => Value | undefined {
  const formats = new Map<string, NumberFormat>();
  return (cell) => {
    const { t: type, v: value, z: code = 'General' } = cell;
    if (uncalculated.has(cell)) return UNCALCULATED;
    if (type === 'e') {
      const text = ERRORS[`${value}`] ?? '#ERROR';
      return { text, fault: `It holds the error ${text}. Correct its formula.` };
    }
    if (typeof value === 'boolean') return { text: value ? 'TRUE' : 'FALSE' };
    if (typeof value !== 'number') return String(value ?? '').trim() === '' ? undefined : { text: String(value) };
    const format = formats.get(`${code}`) ?? readFormat(`${code}`);
    formats.set(format.code, format);
    const text = writeNumber(value, format, from1904);
    if (text === undefined) return { text: '#NUM!', fault: `Its value, ${value}, is not a date or a time.` };
    return { text, exact: format.kind === 'number' || format.unit !== undefined };
  };
}
