/** An example in a message must work in its file, which only the whole file can tell. */

import { changeTo, type Flaw } from '../syntax/syntax.js';
import type { Clock } from '../time/clock.js';
import { DAY_MS, readDateTime, writeDate } from '../time/date-time.js';
import { readEveryday } from '../time/everyday.js';
import type { TimeScale } from '../time/time-scale.js';
import { orUndefined } from '../value-error.js';

const EXAMPLE = /(?:as in:|such as) .*$/;

/** For a value that is missing, or said in words: one that the file takes, and a fix if the words give it. */
export function withFittingValue(flaw: Flaw, scale: TimeScale, now: number): Flaw {
  if (flaw.wants === undefined) return flaw;
  const { keyword, owner, words } = flaw.wants;
  const tell = (example: string, value?: string): Flaw => ({
    ...flaw,
    message: flaw.message.replace(EXAMPLE, () => `as in: ${example}`),
    fixes: value === undefined ? undefined : [changeTo(flaw, value)],
  });
  if (/^(run|idle|by|cleanup)$/.test(owner))
    return /night/i.test(words) && scale.unit
      ? tell(keyword === owner ? `${owner} 16h` : `${owner} 1h to 16h`, '16h')
      : flaw;
  if (!/^(at|then|release|due|deadline|now|ended|closed)$/.test(owner) || keyword === 'ended') return flaw;
  const isEnd = owner === 'due' || owner === 'deadline' || keyword === 'to';
  const onClock = scale.clock && clockValue(scale, scale.clock, words, now, isEnd);
  if (owner === 'closed') {
    const period = scale.clock ? '12:00 to 13:00 daily' : scale.unit ? '4h to 5h' : '10 to 20';
    const isDay = keyword === 'closed' && onClock?.isMeant && !/noon|mid|now|\d/i.test(words);
    const day = isDay ? onClock.text.split(' ')[0] : undefined;
    return tell(`closed ${day ?? period}`, day ?? (onClock?.isMeant ? onClock.text : undefined));
  }
  const lead = owner === 'ended' ? 'ended 1 at' : owner;
  if (owner === 'ended' || /^now$/i.test(words)) {
    const present = scale.write(now, scale.clock ? '00:00' : '');
    return tell(`${lead} ${present}`, /^now$/i.test(words) && owner !== 'now' ? present : undefined);
  }
  if (onClock) return tell(`${lead} ${onClock.text}`, onClock.isMeant ? onClock.text : undefined);
  return isEnd && words !== '' ? tell(`${lead} ${scale.unit ? '24h' : '100'}`) : flaw;
}

/** What the words mean on the day of `now`, or else some time soon after. */
function clockValue(
  scale: TimeScale,
  clock: Clock,
  words: string,
  now: number,
  isEnd: boolean,
): { text: string; isMeant: boolean } | undefined {
  const present = clock.write(scale.nanoseconds(now), '2000-01-01 00:00');
  if (present === undefined) return undefined;
  const { day: today = clock.day, time: elapsed = 0 } = readDateTime(present);
  const meant = readEveryday(words, today * DAY_MS + elapsed / 1e6);
  const { day = today + Number(meant === undefined), time = isEnd ? '17:00' : '09:00' } = meant ?? {};
  const text = meant?.day === undefined && day === clock.day ? time : `${writeDate(day)} ${time}`;
  return orUndefined(() => clock.read(text)) && { text, isMeant: meant !== undefined };
}

const BARE_TIME =
  /(?<=\b(?:at|then|release|due|deadline|now|run|idle|cleanup|by|to) |: (?=\d+ or more))[1-9]\d*(?=$| (?:\}|(?:or|to|then|run|idle)\b))/g;

/** In a file that takes no bare number, those of an example get a unit. */
export function withFittingUnits(flaw: Flaw, scale: TimeScale): Flaw {
  if (scale.takesBare || flaw.fixes !== undefined) return flaw;
  const message = flaw.message.replace(/(?:as in|reads): [^"]*$/, (example) => example.replace(BARE_TIME, '$&min'));
  return message === flaw.message ? flaw : { ...flaw, message };
}
