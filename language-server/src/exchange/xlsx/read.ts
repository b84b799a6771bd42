import { excerpt, list } from '../../language/messages/phrases.js';
import { readSheet } from '../csv/read.js';
import { ConversionError, type Imported, type Progress, type ReadOptions } from '../format.js';
import { SeveralSheets } from './errors.js';
import { rowsOf, type WorkbookRow } from './rows.js';
import { unpack } from './unpack.js';
import { Workbook } from './workbook.js';

const SAMPLES = 8;
const MOST_NAMED = 30;

/** @throws ConversionError */
export async function readWorkbook(bytes: Uint8Array, options: ReadOptions, onProgress?: Progress): Promise<Imported> {
  const parts = await unpack(bytes);
  onProgress?.(0.1);
  const { rows, notes } = chooseSheet(new Workbook(parts), options.sheet);
  onProgress?.(0.6);
  const imported = readSheet(rows, options, (done) => onProgress?.(0.6 + 0.4 * done));
  return { ...imported, notes: [...notes, ...imported.notes] };
}

/** The sheet that is wanted, or else the only one that shows and is not empty. */
function chooseSheet(workbook: Workbook, wanted: string | undefined): { rows: WorkbookRow[]; notes: string[] } {
  const { tabs } = workbook;
  if (wanted !== undefined) {
    const index = findTab(workbook, wanted);
    const rows = rowsOf(workbook.sheets([index])[0]);
    if (rows.length === 0) throw new ConversionError(`The sheet ${excerpt(tabs[index].name)} is empty.`);
    return { rows, notes: [] };
  }
  const visible = [...tabs.keys()].filter((index) => !tabs[index].hidden);
  const filled = workbook
    .sheets(visible)
    .map((sheet, index) => ({ name: tabs[visible[index]].name, rows: rowsOf(sheet) }))
    .filter(({ rows }) => rows.length > 0);
  const hidden = tabs.filter((tab) => tab.hidden);
  const notes = hidden.length === 0 ? [] : [`Hidden sheets are left out, unless --sheet names one: ${names(hidden)}.`];
  if (filled.length === 1) return { rows: filled[0].rows, notes };
  if (filled.length === 0) throw new ConversionError(['The workbook is empty.', ...notes].join(' '));
  throw new SeveralSheets(
    `The workbook has several sheets: ${names(filled)}.`,
    filled.map(({ name, rows }) => ({ name, rows: rows.length, samples: samplesOf(rows) })),
  );
}

/** A name comes before a number, since a sheet may well be called 2. */
function findTab({ tabs }: Workbook, wanted: string): number {
  const loose = (name: string): string => name.trim().normalize().toLowerCase();
  const index = [
    tabs.findIndex(({ name }) => name === wanted),
    tabs.findIndex(({ name }) => loose(name) === loose(wanted)),
    [...tabs.keys()].filter((each) => !tabs[each].hidden)[Number(wanted) - 1],
  ].find((each) => each >= 0);
  if (index !== undefined) return index;
  throw new ConversionError(`The workbook has no sheet ${excerpt(wanted)}. It has ${names(tabs)}.`, undefined, 'sheet');
}

function samplesOf(rows: readonly WorkbookRow[]): string[] {
  return rows
    .slice(0, SAMPLES)
    .flatMap(({ cells }) => cells.filter(Boolean))
    .slice(0, SAMPLES);
}

function names(sheets: readonly { readonly name: string }[]): string {
  const quoted = sheets.map(({ name }) => excerpt(name));
  return list(quoted, 'and', MOST_NAMED);
}
