// The shapes of cells that hold a day or a time of day.
import { isDateTime, respellTime } from '../values/dates.js';

const TIME_OF_DAY = /^\d\d?(?::[\d:.,]+ ?(?:[ap]m)?| ?[ap]m) ?(?:z|utc|[-+]\d\d:?\d\d)?$/i;
const PART = String.raw`(\d\d?(?:[:.]\d\d(?::\d\d)?)?) ?(?:([ap])\.?m\.?)?`;
const RANGE = new RegExp(String.raw`^(.*\d{4}.* |\d+/\d+/\d+ )??${PART} ?(?:-|—|to) ?${PART}$`, 'i');

export function isTimeOfDay(text: string): boolean {
  return text.length < 40 && TIME_OF_DAY.test(respellTime(text));
}

/** The start and the end of a slot such as `09:00 - 10:30` or `11-1pm`. The start keeps any date. */
export function splitTimeRange(text: string): [start: string, end: string] | undefined {
  const [, date = '', from, fromHalf, to, toHalf] = (text.length < 80 && RANGE.exec(text)) || [];
  if (from === undefined || !(toHalf || /[:.]/.test(from)) || !(toHalf || /[:.]/.test(to))) return undefined;
  const hour = (time: string): number => Number.parseInt(time, 10) % 12;
  const otherHalf = /a/i.test(toHalf) ? 'p' : 'a';
  const half = fromHalf ?? (toHalf && (hour(from) <= hour(to) ? toHalf : otherHalf));
  const write = (time: string, letter?: string): string => `${time.replace('.', ':')}${letter ? `${letter}m` : ''}`;
  return [date + write(from, half), write(to, toHalf)];
}

export function isDateAlone(text: string): boolean {
  return isDateTime(text) && !/:|\d ?[ap]\.?m/i.test(text);
}
