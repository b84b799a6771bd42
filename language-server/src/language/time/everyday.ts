/** Times as people say them. None of this is the language: it only lets a message or a fix propose what is. */

import { orUndefined } from '../value-error.js';
import { DAY_MS, looksLikeDateTime, readDateTime, WEEKDAYS, writeTimeOfDay } from './date-time.js';

const HOUR_OF_DAY =
  /^(\d{1,2}?)(?:\s*(?:h|hrs?|hours?)\s*(?:(\d\d?)\s*(?:m|mn|mins?)?)?|[.,](\d\d)\s*h?|(?<=^0\d)(\d\d)\s*h?)?$/i;

/** `09:30` for `9h30`, `9.30`, `0930` or `9.30am`. */
export function asTimeOfDay(text: string): string | undefined {
  if (text.length > 20) return undefined;
  const [, number = text, half = ''] = /^(.*?)\s*([ap])\.?m\.?$/i.exec(text) ?? [];
  const [, hours, ...rest] = HOUR_OF_DAY.exec(number.replace(/\s*o['’]clock$/i, '')) ?? [];
  if (hours === undefined) return undefined;
  const minutes = (rest.find(Boolean) ?? '').padStart(2, '0');
  const time = orUndefined(() => readDateTime(`${hours}:${minutes}${half && `${half}m`}`).time);
  return time === undefined ? undefined : time === DAY_MS * 1e6 ? '24:00' : writeTimeOfDay(time);
}

const DAYS_AHEAD = new Map(Object.entries({ yesterday: -1, today: 0, tonight: 0, tomorrow: 1 }));
const TIMES = new Map(
  Object.entries({ morning: '09:00', noon: '12:00', midday: '12:00', afternoon: '15:00', evening: '18:00' }),
)
  .set('tonight', '20:00')
  .set('midnight', '24:00');

function weekdayOf(word: string): number {
  return word.length < 3 ? -1 : WEEKDAYS.findIndex((day) => day.startsWith(word));
}

export function isEverydayWord(word: string): boolean {
  const lower = word.toLowerCase();
  return DAYS_AHEAD.has(lower) || TIMES.has(lower) || weekdayOf(lower) >= 0;
}

/** `tomorrow 9am`, `friday noon` or `now`, said at a wall time in milliseconds. Undefined if any word is unknown. */
export function readEveryday(text: string, wall: number): { day?: number; time?: string } | undefined {
  const today = Math.floor(wall / DAY_MS);
  const found: { day?: number; time?: string } = {};
  const rest: string[] = [];
  for (const word of text.toLowerCase().match(/[^\s,"]+/g) ?? []) {
    const [ahead, weekday] = [DAYS_AHEAD.get(word), weekdayOf(word)];
    if (ahead !== undefined) found.day = today + ahead;
    // 1970 began on a Thursday.
    if (weekday >= 0) found.day = today + ((((weekday - today - 3) % 7) + 7) % 7);
    found.time = TIMES.get(word) ?? found.time;
    if (word === 'now')
      [found.day, found.time] = [today, writeTimeOfDay(Math.floor((wall - today * DAY_MS) / 60e3) * 60e9)];
    else if (!isEverydayWord(word) && !/^(at|by|on|this)$/.test(word)) rest.push(word);
  }
  if (rest.length === 0) return found.day === undefined && found.time === undefined ? undefined : found;
  const clock = rest.join(' ');
  const read = looksLikeDateTime(clock) ? orUndefined(() => readDateTime(clock)) : undefined;
  const time = read?.time === undefined ? asTimeOfDay(clock) : writeTimeOfDay(read.time);
  if (time === undefined && read === undefined) return undefined;
  return { day: read?.day ?? found.day, time: time ?? found.time };
}
