import * as sheetJs from '@e965/xlsx';
import { damaged } from './errors.js';

export type SheetCell = sheetJs.CellObject;

export interface Sheet {
  /** By row and then column, with holes where cells are empty. */
  readonly cells: readonly (readonly SheetCell[])[];
  readonly merges: readonly sheetJs.Range[];
  /** Whether its dates count from 1904, as those of early Macintoshes did. */
  readonly from1904: boolean;
  /** The formulas that were saved without a value. */
  readonly uncalculated: ReadonlySet<SheetCell>;
}

type Book = sheetJs.WorkBook & { Workbook?: { CalcPr?: { fullCalcOnLoad?: string } } };

// SheetJS exports this, but does not declare it.
const { parse_zip } = sheetJs as unknown as { parse_zip(archive: unknown, options: sheetJs.ParsingOptions): Book };

/** The parts of a workbook, as SheetJS reads them. A sheet is parsed only when it is asked for. */
export class Workbook {
  /** In the order of their tabs. */
  readonly tabs: readonly { readonly name: string; readonly hidden: boolean }[];
  private readonly archive = sheetJs.CFB.utils.cfb_new();

  constructor(parts: ReadonlyMap<string, Uint8Array>) {
    for (const [path, part] of parts) {
      const content = /styles\d*\.xml$/i.test(path) ? withKnownDateFormats(part) : part;
      sheetJs.CFB.utils.cfb_add(this.archive, path, content, { unsafe: true });
    }
    const { SheetNames, Workbook } = this.parse({ sheets: [] });
    this.tabs = SheetNames.map((name, index) => ({ name, hidden: Boolean(Workbook?.Sheets?.[index]?.Hidden) }));
  }

  /** @throws UnreadableWorkbook */
  sheets(indices: number[]): Sheet[] {
    const book = this.parse({ sheets: indices });
    return indices.map((index) => {
      const { name } = this.tabs[index];
      // SheetJS leaves out, in silence, a sheet that it cannot parse. Its strict mode would refuse sound files too.
      if (!Object.hasOwn(book.Sheets, name) || !book.Sheets[name]) throw damaged(`the sheet ${name} cannot be read`);
      const { '!data': cells = [], '!merges': merges = [] } = book.Sheets[name];
      const from1904 = Boolean(book.Workbook?.WBProps?.date1904);
      return { cells, merges, from1904, uncalculated: this.uncalculated(book, index) };
    });
  }

  /**
   * SheetJS gives 0 for a formula with no value, but no cell at all if it is told to ignore formulas. Programs that
   * cannot calculate may also save a 0 themselves, and then ask for a calculation on opening.
   */
  private uncalculated(book: Book, index: number): Set<SheetCell> {
    const cellsOf = ({ Sheets }: Book): Sheet['cells'] => Sheets[this.tabs[index].name]['!data'] ?? [];
    const stale = /^(?:1|true)$/.test(`${book.Workbook?.CalcPr?.fullCalcOnLoad}`);
    const found = new Set<SheetCell>();
    let saved: Sheet['cells'] | undefined;
    cellsOf(book).forEach((row, r) => {
      row.forEach((cell, c) => {
        if (cell.f === undefined || (cell.v !== 0 && cell.t !== 'z')) return;
        if (!stale) saved ??= cellsOf(this.parse({ sheets: index, cellFormula: false }));
        if (saved?.[r]?.[c]?.v === undefined) found.add(cell);
      });
    });
    return found;
  }

  private parse(options: sheetJs.ParsingOptions): Book {
    const wanted = { dense: true, cellNF: true, sheetStubs: true, cellText: false, cellHTML: false };
    try {
      return parse_zip(this.archive, { ...wanted, ...options });
    } catch (error) {
      throw damaged(error);
    }
  }
}

/**
 * East Asian and Thai editions of Excel have built-in formats for dates and times (ECMA-376, part 1, 18.8.30), which
 * SheetJS takes for plain numbers. Each gives way to the Western one, unless the file defines its number otherwise.
 */
function withKnownDateFormats(styles: Uint8Array): Uint8Array {
  const xml = new TextDecoder().decode(styles);
  const defined = new Set(Array.from(xml.matchAll(/numFmt\s[^<>]*?numFmtId="(\d+)"/g), ([, id]) => id));
  const known = xml.replace(/(?<=numFmtId=")(?:2[7-9]|3[0-6]|5[0-8]|7[1-9]|8[01])(?=")/g, (id) => {
    if (defined.has(id)) return id;
    return /^(?:3[23]|7[5689]|80)$/.test(id) ? '21' : '14';
  });
  return known === xml ? styles : new TextEncoder().encode(known);
}
