import { findUnit } from '../../language/time/units.js';
import { ConversionError, type ReadOptions } from '../format.js';
import { fold, RANK, readHeading, readUnitOf } from './headings.js';
import { eachRecord, type SheetRow } from './records.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** How much of a file is searched for its header. */
const SEARCHED = { characters: 100_000, rows: 1000, pastTheBest: 30 };

/** A row's fitness to be the header: each step outweighs all that is below it. */
const SCORE = { field: 1000, whole: 1e6 };

const LENGTHS = ['duration', 'time', 'wait', 'waitbefore', 'offset'];

interface Candidate {
  readonly row: SheetRow;
  readonly score: number;
}

export interface Header {
  readonly row: SheetRow;
  /** Of a CSV. */
  readonly delimiter?: string;
}

/** The header of a text that names at least two fields, and so is surely a CSV. */
export function searchHeader(text: string): Header | undefined {
  const best = bestOfText(text, {});
  return best && best.score >= 2 * SCORE.field ? best : undefined;
}

export function headerOfText(text: string, options: ReadOptions): Required<Header> {
  return bestOfText(text, options) ?? lacksHeader();
}

export function headerOfSheet(rows: readonly SheetRow[], options: ReadOptions): Header {
  return bestOf(rows.slice(0, SEARCHED.rows), options) ?? lacksHeader();
}

function lacksHeader(): never {
  throw new ConversionError('No row names the columns. The first should be such as: task,start,duration', 1);
}

function bestOfText(text: string, options: ReadOptions): (Candidate & Required<Header>) | undefined {
  const declared = /^"?sep=([,;\t|:~])/i.exec(text)?.[1];
  let best: (Candidate & Required<Header>) | undefined;
  for (const delimiter of declared === undefined ? DELIMITERS : [declared]) {
    if (best && (best.score >= SCORE.whole || !text.includes(delimiter))) continue;
    const rows: SheetRow[] = [];
    eachRecord(text.slice(0, SEARCHED.characters), delimiter, (row) => rows.push(row) < SEARCHED.rows);
    const found = bestOf(rows, options);
    if (found && found.score > (best?.score ?? 0)) best = { ...found, delimiter };
  }
  return best;
}

/** The first row that surely names a task and a length; else the one that names most fields; else the widest of words. */
function bestOf(rows: readonly SheetRow[], { columns = {} }: ReadOptions): Candidate | undefined {
  const chosen = new Map(
    Object.entries(columns).map(([field, heading]) => [fold(heading), { field, rank: RANK.chosen }]),
  );
  let best: Candidate | undefined;
  for (const row of rows) {
    if (best && best.score >= 3 * SCORE.field && row.line > best.row.line + SEARCHED.pastTheBest) break;
    const words = row.cells.filter((cell) => /\p{L}/u.test(cell) && !/^\s*\d/.test(cell));
    const meanings = words.flatMap((cell) => chosen.get(fold(cell)) ?? readHeading(cell) ?? []);
    const sure = new Set(meanings.flatMap(({ field, rank }) => (rank < RANK.guess ? field : [])));
    const whole = sure.has('task') && ['duration', 'end', 'enddate'].some((field) => sure.has(field));
    // A row of data may hold such words as Sample and Room, but it has values too.
    const isData = row.cells.some((cell) => /^\s*\d/.test(cell)) && sure.size < 2 && meanings.length < 3;
    if (words.length < 2 || isData) continue;
    const fields = new Set(meanings.map(({ field }) => field)).size;
    const score = fields < 2 ? Math.min(words.length, SCORE.field) : fields * SCORE.field + (whole ? SCORE.whole : 0);
    if (score > (best?.score ?? 0)) best = { row, score };
    if (whole) break;
  }
  return best;
}

/** Takes a row of units, straight below the headings, into the header. */
export function withUnits(header: Header, rows: readonly SheetRow[]): Header {
  const { cells: names, line } = header.row;
  const below = rows.find((row) => row.line > line);
  if (below === undefined || below.cells.some((cell) => /\d/.test(cell))) return header;
  const units = names.map((name, index) => {
    const isLength = LENGTHS.includes(readHeading(name)?.field ?? '');
    return isLength ? findUnit(below.cells[index]?.replace(/[\s()[\]]/g, '') ?? '') : undefined;
  });
  if (!units.some(Boolean)) return header;
  const cells = names.map((name, index) =>
    units[index] && !readUnitOf(name).unit ? `${name} (${units[index].symbol})` : name,
  );
  return { ...header, row: { cells, line: below.line } };
}
