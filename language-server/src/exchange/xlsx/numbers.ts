// A workbook holds dates, times and durations as numbers of days. Only a cell's format tells them from other numbers.
import { SSF } from '@e965/xlsx';
import { findUnit } from '../../language/time/units.js';

const DAY = 86_400_000;
/** No plan lasts this many days, and none is dated within as many of a workbook's first day. */
const MOST_DAYS_ELAPSED = 1000;
const LAST_DAY = Date.UTC(9999, 11, 31);

export interface NumberFormat {
  readonly code: string;
  /** `time` is a time of day or a duration, as its column will say. `elapsed` goes past 24 hours, as `[h]:mm` does. */
  readonly kind: 'number' | 'labelled' | 'elapsed' | 'time' | 'date' | 'date-time';
  readonly fractionsOfSeconds: boolean;
  /** That which the format writes beside the number, as `0 "min"` does. */
  readonly unit?: string;
}

export function readFormat(code: string): NumberFormat {
  const literal = /"([^"]*)"|\\(.)|[_*].|\[(?![hms]+\])[^\]]*\]/gi;
  const [signs] = code.replace(literal, '').toLowerCase().split(';');
  const [words] = Array.from(code.matchAll(/"([^"]*)"|\\(.)|;/g), ([all, text, sign]) => text ?? sign ?? all)
    .join('')
    .split(';');
  const fractionsOfSeconds = /s\]?[.,]0/.test(signs);
  return { code, kind: kindOf(code, signs, words), fractionsOfSeconds, unit: findUnit(words.trim())?.symbol };
}

function kindOf(code: string, signs: string, words: string): NumberFormat['kind'] {
  if (/\[[hms]+\]/.test(signs)) return 'elapsed';
  if (!SSF.is_date(code)) return /[\p{L}:]/u.test(words) || /^00+$/.test(signs) ? 'labelled' : 'number';
  if (!/[hs]/.test(signs)) return 'date';
  return /y|mmm|m\W*d|d\W*m/.test(signs) ? 'date-time' : 'time';
}

/** The number as a CSV would best have it. Undefined for a date that no calendar has. */
export function writeNumber(value: number, format: NumberFormat, from1904: boolean): string | undefined {
  const { kind, fractionsOfSeconds } = format;
  if (!Number.isFinite(value)) return undefined;
  if (kind === 'number') return writeDecimal(value);
  if (kind === 'labelled') return writeLabelled(value, format);
  // A float misses most times by microseconds, and a series that was filled down drifts by milliseconds.
  const grain = fractionsOfSeconds ? 1 : 1000;
  const time = Math.round((value * DAY) / grain) * grain;
  if (!Number.isSafeInteger(time)) return undefined;
  if (kind === 'elapsed' || (kind === 'time' && value < MOST_DAYS_ELAPSED)) return writeWatch(time);
  if (time >= 0 && time < DAY && (kind !== 'date' || time > 0)) return writeWatch(time);
  return writeDate(time, kind !== 'date', from1904);
}

function writeDate(time: number, withTime: boolean, from1904: boolean): string | undefined {
  // The 1900 system counts a 29 February 1900, which never was.
  const day = Math.floor(time / DAY);
  if (day < 1 || (day === 60 && !from1904)) return undefined;
  const midnight = day * DAY + (from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, day < 60 ? 31 : 30));
  if (midnight > LAST_DAY) return undefined;
  const date = new Date(midnight).toISOString().slice(0, 10);
  return withTime || time % DAY > 0 ? `${date} ${writeWatch(time % DAY)}` : date;
}

/** `09:30:00`, `26:00:00` or `00:00:01.250`. */
function writeWatch(time: number): string {
  const size = Math.abs(time);
  const hours = String(Math.floor(size / 3_600_000)).padStart(2, '0');
  const rest = new Date(size % 3_600_000).toISOString().slice(13, size % 1000 === 0 ? 19 : 23);
  return `${time < 0 ? '-' : ''}${hours}${rest}`;
}

/** As it is shown, such as `Plate 7`, `007` or `30 min`, unless that would round it. */
function writeLabelled(value: number, { code, unit }: NumberFormat): string {
  const decimal = writeDecimal(value);
  if (unit !== undefined) return `${decimal} ${unit}`;
  try {
    return /^\d+$/.test(decimal) ? SSF.format(code, Number(decimal)).trim() : decimal;
  } catch {
    // SheetJS does not know every format that Excel does.
    return decimal;
  }
}

/** A spreadsheet keeps 15 digits, and fewer after it subtracts two dates: 90 minutes come out as 90.0000000034925. */
function writeDecimal(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  const [kept, near] = [Number(value.toPrecision(15)), Number(value.toFixed(3))];
  const typed = kept === Number(value.toPrecision(10));
  const noisy = !typed && Math.abs(value - near) < 1e-6 * Math.min(1, Math.abs(near));
  return String(noisy ? near : kept);
}
