import { ConversionError } from '../format.js';
import type { SheetSummary } from '../protocol.js';

export const SAVE_AS_XLSX = 'Open it in a spreadsheet program, and save it as .xlsx or CSV.';

/** The fault is in the file as a whole, and not in what its cells say. */
export class UnreadableWorkbook extends ConversionError {}

export function damaged(cause: unknown): UnreadableWorkbook {
  const reason = (cause instanceof Error ? cause.message : String(cause)).slice(0, 100);
  return new UnreadableWorkbook(`It is damaged or incomplete${reason && ` (${reason})`}. ${SAVE_AS_XLSX}`);
}

export class SeveralSheets extends ConversionError {
  constructor(
    message: string,
    readonly sheets: readonly SheetSummary[],
  ) {
    super(message, undefined, 'sheet');
  }
}
