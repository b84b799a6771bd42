import { excerpt } from '../language/messages/phrases.js';
import type { Unit } from '../language/time/units.js';
import { ValueError } from '../language/value-error.js';
import { ConversionError } from './format.js';

/** A value or a name as another format gives it, with the place where it stands. */
export interface Cell {
  readonly text: string;
  readonly line: number;
  /** The heading of its column, in a sheet. */
  readonly column?: string;
  /** The unit that its column's heading states. */
  readonly unit?: Unit;
  /** Whether a number here follows the language's rules, whatever the file's habits. */
  readonly exact?: boolean;
}

/** An error that names the cell's line and column. */
export function errorAt({ line, column }: Cell, message: string, option?: ConversionError['option']): ConversionError {
  return new ConversionError(column ? `${message} See the column ${excerpt(column)}.` : message, line, option);
}

/** Reads a cell with one of the language's readers, and ties any error to its place. */
export function readCell<T>(cell: Cell, read: (text: string) => T): T {
  try {
    return read(cell.text);
  } catch (error) {
    throw error instanceof ValueError ? errorAt(cell, error.message) : error;
  }
}

/** The first of each name. */
export function distinct(names: readonly Cell[]): Cell[] {
  const first = new Map<string, Cell>();
  for (const name of names) if (!first.has(name.text)) first.set(name.text, name);
  return [...first.values()];
}
