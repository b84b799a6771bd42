import { ConversionError } from './format.js';
import type { Outcome } from './protocol.js';
import { SeveralSheets, UnreadableWorkbook } from './xlsx/errors.js';

/** A `ConversionError` as plain data, which can pass between threads and to an editor. Any other is thrown again. */
export function refuse(error: unknown): Outcome {
  if (!(error instanceof ConversionError)) throw error;
  const { message, line, option, column } = error;
  const sheets = error instanceof SeveralSheets ? error.sheets : undefined;
  const unreadable = error instanceof UnreadableWorkbook || undefined;
  return { refusal: { message, line, option, column, sheets, unreadable } };
}
