import { excerpt } from '../../language/messages/phrases.js';
import { readDuration, readUnit } from '../../language/time/duration.js';
import { Fraction } from '../../language/time/fraction.js';
import { ValueError } from '../../language/value-error.js';
import { type Cell, readCell } from '../cell.js';
import type { Notes } from './notes.js';
import { type DecimalMark, isNumber, readNumber } from './numbers.js';

const ON_A_WATCH =
  /^(?:(\d+)(?: ?d(?:ays?)?,? |\.(?=\d\d:\d\d:)))?(\d+):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))? ?(\p{L}*)\.?$/u;
const ISO = /^P(?=.)(\d+[DW])?(?:T((?:[\d.,]+[HMS])+))?$/i;
const RANGE = /^[\d.,:]+ ?\p{L}* ?(?:-|—|to) ?[\d.,:]+ ?\p{L}*\.?$/u;
const WEEKS = /^(\d+(?:\.\d+)?) ?(?:w|wks?|weeks?)(?!\p{L}) ?/iu;
/** A project tool marks an estimate with a question mark, and a person with a word. */
export const ROUGHLY = /^(?:[~≈]|(?:about|approx|ca|circa)\.?) ?|\?$/gi;

/** What project tools and people write, each with the language's spelling. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [ISO, '$1$2'],
  [/(?<=\p{L})[.,](?= |$)|\(s\)| and(?= )|(?<=\d)-(?=\p{L})/gu, ''],
  // Elapsed time, as against working time: `3 edays` in Microsoft Project, `e3d` in Smartsheet.
  [/^e(?=\d)|(?<=\d ?)e(?=[mhdw])/gi, ''],
  [/(?<=\d ?)dys?\b/i, 'd'],
  [/(?<=\d)(?:''|["″”])$/, 's'],
  [/(?<=\d)['′’](?= ?\d+s$|$)/, 'min'],
  [/^(\d+ ?h) ?([0-5]\d)$/i, '$1$2min'],
];

const FRACTIONS: Record<string, string> = { '¼': '25', '1/4': '25', '½': '5', '1/2': '5', '¾': '75', '3/4': '75' };
const FRACTION = /^(?:(\d+) ?(?=[¼½¾])|(\d+) )?([¼½¾]|1\/[24]|3\/4)(?= ?\p{L})/u;

/** Reads `90 min`, `1,5 h`, `1:30`, `12:30 min`, `3 edays?` or `PT1H30M`, in nanoseconds. */
export function readElapsed(cell: Cell, mark: DecimalMark | undefined, notes: Notes): Fraction {
  return readCell(cell, (written) => {
    const text = written.replace(ROUGHLY, '');
    if (RANGE.test(text))
      throw new ValueError(
        `${excerpt(written)} is a range, and only a wait can stretch. Write one value, or make it a wait.`,
      );
    if (text === '0') return Fraction.ZERO;
    if (isNumber(text) && cell.unit) return readNumber({ ...cell, text }, mark).times(cell.unit.nanoseconds);
    if (isNumber(text)) throw new ValueError(`${excerpt(written)} needs a unit, as in ${text} min.`);
    const watched = readWatch({ ...cell, text }, notes);
    if (watched !== undefined) return watched;
    const plain = SPELLINGS.reduce((rest, [shape, spelling]) => rest.replace(shape, spelling), text).replace(
      FRACTION,
      (_, joined, apart, part) => `${joined ?? apart ?? 0}.${FRACTIONS[part]}`,
    );
    if (!/^[-+]?[\d.,]/.test(plain)) {
      throw new ValueError(`${excerpt(written)} is not a number or a duration. Write one such as 90, 90 min or 1:30.`);
    }
    const number = (digits: string): string => `${readNumber({ ...cell, text: digits }, mark)}`;
    const exact = plain.replace(/[.,]?\d(?:[\d.,' ’]*\d)?/g, number);
    const weeks = WEEKS.exec(exact)?.[1];
    const rest = readDuration(exact.replace(WEEKS, '')).value;
    if (weeks === undefined) return rest;
    notes.add('A week is read as 7 days of 24 hours.');
    return rest.plus(readDuration(`${weeks}d`).value.times(7n));
  });
}

/** Whether a duration counts days or weeks, which a project tool takes for working days. */
export function countsDays({ text, unit }: Cell): boolean {
  return isNumber(text) ? unit?.symbol === 'd' : /\d ?(?:d|dys?|days?|w|wks?|weeks?)\??$/i.test(text);
}

function readWatch(cell: Cell, notes: Notes): Fraction | undefined {
  const [, days = '0', first, second, third, decimals, word] = ON_A_WATCH.exec(cell.text) ?? [];
  if (first === undefined) return undefined;
  const unit = word === '' ? undefined : readUnit(word).symbol;
  const read = (text: string): Fraction => readDuration(`${days}d${text}`).value;
  if (third !== undefined) return read(`${first}h${second}min${third}.${decimals ?? 0}s`);
  if (unit === 'min') return read(`${first}min${second}.${decimals ?? 0}s`);
  if (decimals !== undefined || (unit !== undefined && unit !== 'h')) return undefined;
  if (unit === undefined) checkHoursFirst(cell, `${first}h${second}min or ${first}min${second}s`, notes);
  return read(`${first}h${second}min`);
}

function checkHoursFirst({ text, unit }: Cell, readings: string, notes: Notes): void {
  if (unit === undefined) notes.add('Durations such as 1:30 are read as hours and minutes.');
  else if (unit.symbol !== 'h') {
    throw new ValueError(`In a column of ${unit.symbol}, ${excerpt(text)} could be ${readings}. Write one of those.`);
  }
}
