import { excerpt } from '../../language/messages/phrases.js';
import {
  AmbiguousDate,
  DAY_MS,
  type DateOrder,
  type DateTime,
  looksLikeDateTime,
  readDateTime,
  writeDate,
  writeOffset,
  writeTimeOfDay,
} from '../../language/time/date-time.js';
import { type Cell, errorAt, readCell } from '../cell.js';
import type { Notes } from './notes.js';
import { isNumber } from './numbers.js';

const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const SHORT_YEAR =
  /^(\d\d?[/.]\d\d?[/.]|\d\d?[-/ ]\p{L}{3,}[-/ ]|\p{L}{3,}\.? \d\d?,? )['’]?(\d\d)(?=$|[ ,])(?! ?[ap]m)/iu;

/** What spreadsheets and people write, each with the language's spelling. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [WEEKDAY, ''],
  [/ \(?(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\)?(?= |$)/i, ''],
  [/(?<=\d)(?:st|nd|rd|th)\b(?: of)?/i, ''],
  [/ (?:at|@|-) /i, ' '],
  [/^(\d{4})年 ?(\d\d?)月 ?(\d\d?)日/, '$1-$2-$3'],
  [/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/, '$1-$2-$3 $4:$5:$6'],
  [/ ?(?:gmt|utc)([-+])(\d)(?=$|:)/i, '$10$2'],
  [/ ?(?:gmt|utc)(?=[-+])/i, ''],
  [/ gmt$/i, 'Z'],
];

export function isDateTime(text: string): boolean {
  if (text.includes(':')) return true;
  return (
    !isNumber(text) && (looksLikeDateTime(text) || /^\d+\. ?\d+\. ?\d|\d ?[ap]\.m\.$|^\d{4}年|^\d{8}T\d{6}/i.test(text))
  );
}

/** From 0 for Monday to 6. Undefined for a text that does not start with a weekday. */
export function weekdayNamed(text: string): number | undefined {
  const index = WEEKDAY.test(`${text} `) ? WEEKDAYS.indexOf(text.slice(0, 3).toLowerCase()) : -1;
  return index < 0 ? undefined : index;
}

export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

/** Respells the time at the end of a text: `9.30 p.m.`, `9:30p`, `noon`, `09:30 hrs`, `9:30 Uhr`. */
export function respellTime(text: string): string {
  if (/^[\d:/ -]*$/.test(text)) return text;
  return text
    .replace(/(?<=^| )(?:12(?::00)? ?)?(?:noon|midday)$/i, '12:00')
    .replace(/(?<=\d ?)([ap])\.? ?m\.?$/i, '$1m')
    .replace(/(?<=\d:\d\d ?)[ap]$/i, '$&m')
    .replace(/(?<=^| )(\d\d?)\.(\d\d)(?= ?(?:[ap]m|uhr)$)/i, '$1:$2')
    .replace(/(?<=\d:\d\d) ?(?:h|hrs?|uhr)$/i, '');
}

/** The order that some dates prove: 27/03/2027 does and 03/04/2027 does not, unless a weekday stands before it. */
export function provenOrder(cells: readonly Cell[]): DateOrder | undefined {
  let proof: { order: DateOrder; cell: Cell } | undefined;
  for (const cell of cells) {
    const parts = /^(?:[a-z]+\.?,? )?(\d\d?)[-/](\d\d?)[-/]\d/i.exec(cell.text);
    if (parts === null || Number(parts[1]) > 12 === Number(parts[2]) > 12) continue;
    const order = Number(parts[1]) > 12 ? 'dmy' : 'mdy';
    proof ??= { order, cell };
    if (proof.order === order) continue;
    const other = `${excerpt(proof.cell.text)} on line ${proof.cell.line}`;
    throw errorAt(cell, `${excerpt(cell.text)} and ${other} put the day and the month in different orders.`);
  }
  return proof?.order ?? orderOfWeekdays(cells);
}

function orderOfWeekdays(cells: readonly Cell[]): DateOrder | undefined {
  const dates = cells
    .filter(({ text }) => /^[a-z]/i.test(text))
    .flatMap(({ text }) => {
      const parts = /^\p{L}+\.?,? (\d\d?)[-/](\d\d?)[-/](\d\d(?:\d\d)?)\b/u.exec(text);
      return parts ? { weekday: weekdayNamed(text), numbers: parts.slice(1).map(Number) } : [];
    });
  const fitting = (['dmy', 'mdy'] as const).filter((order) =>
    dates.every(({ weekday, numbers: [first, second, year] }) => {
      const [day, month] = order === 'dmy' ? [first, second] : [second, first];
      return weekdayOf(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day) / DAY_MS) === weekday;
    }),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** Reads what the language reads, and what spreadsheets add, such as a weekday, `27th` and a year of two digits. */
export function readDate(cell: Cell, order: DateOrder | undefined, notes: Notes): DateTime {
  const text = respellDate(cell.text, notes);
  return readCell(cell, () => {
    try {
      return readDateTime(text, order);
    } catch (error) {
      if (!(error instanceof AmbiguousDate)) throw error;
      throw errorAt(cell, error.message.replace(' Write one of those.', ''), 'dateOrder');
    }
  });
}

function respellDate(written: string, notes: Notes): string {
  const text = SPELLINGS.reduce((rest, [shape, spelling]) => rest.replace(shape, spelling), respellTime(written));
  if (!SHORT_YEAR.test(text)) return text;
  notes.add('Years of two digits are read as 2000 to 2099, after the day and the month.');
  return text.replace(SHORT_YEAR, (_, rest, year) => `${rest}20${year}`);
}

/** `2027-03-28 09:30`, with only the parts that were written. */
export function writeIso({ day, time, offset }: DateTime): string {
  const clock = time === undefined ? '' : time === 86_400e9 ? '24:00' : writeTimeOfDay(time);
  return `${day === undefined ? '' : writeDate(day)} ${clock}${offset === undefined ? '' : writeOffset(offset)}`.trim();
}
