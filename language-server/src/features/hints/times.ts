import type { Analysis } from '../../language/analysis.js';
import { excerpt } from '../../language/messages/phrases.js';
import { recurs } from '../../language/model/read-closed.js';
import { changeTo, type StatementSyntax, type Word, writtenSteps } from '../../language/syntax/syntax.js';
import { dayAlone, writeDate } from '../../language/time/date-time.js';
import { asTimeOfDay } from '../../language/time/everyday.js';
import { orUndefined } from '../../language/value-error.js';
import type { Hint } from './hint.js';

/** The points in time that a statement names. */
export function timesIn(statement: StatementSyntax): Word[] {
  if (statement.kind === 'now') return [statement.value];
  if (statement.kind === 'closed') return recurs(statement) ? [] : [statement.from ?? [], statement.to ?? []].flat();
  if (statement.kind !== 'task') return [];
  const times: Word[] = [];
  for (const { key, value } of statement.properties) if (value !== undefined && key !== 'weight') times.push(value);
  for (const { value } of statement.thens) times.push(value);
  for (const { time } of statement.ended) times.push(time);
  return times;
}

const SMALL_NUMBER = /^\d{1,2}$/;
const countsElapsed = new WeakMap<Analysis, boolean>();

/** A time such as `at 90` shows that the writer counts from the origin, and so `at 9` is no hour of the day either. */
function isUsedToElapsed(analysis: Analysis): boolean {
  const known =
    countsElapsed.get(analysis) ??
    analysis.syntax.statements.some((statement) =>
      timesIn(statement).some(({ text }) => /^[1-9]\d*$/.test(text) && Number(text) > 24),
    );
  countsElapsed.set(analysis, known);
  return known;
}

/** `at 9h` or `at 9.30`, which count from the origin. */
export function elapsedHints(analysis: Analysis, statement: StatementSyntax): Hint[] {
  const { scale } = analysis.model;
  const { clock } = scale;
  if (clock === undefined) return [];
  const offClock = timesIn(statement).filter(({ text }) => !text.includes(':'));
  return offClock.flatMap((word): Hint[] => {
    const meant = asTimeOfDay(word.text);
    if (meant === undefined || (SMALL_NUMBER.test(word.text) && isUsedToElapsed(analysis))) return [];
    const ticks = orUndefined(() => scale.ticks(word.text));
    const actual = ticks ? clock.write(scale.nanoseconds(ticks)) : undefined;
    if (ticks === undefined || actual === undefined || actual === meant) return [];
    const exists = orUndefined(() => clock.read(meant)) !== undefined;
    const advice = exists ? ` For the time of day, write ${meant}.` : '';
    const message = `${excerpt(word.text)} is ${scale.duration(ticks)} after the origin, which is ${actual} on the clock.${advice}`;
    const fixes = [...(exists ? [changeTo(word, meant)] : []), changeTo(word, actual, ', which it means now')];
    return [{ start: word.start, end: word.end, code: 'elapsed-time', message, fixes }];
  });
}

/** An end that is a date alone, and so leaves that day out. */
export function dateHints({ model: { scale } }: Analysis, statement: StatementSyntax): Hint[] {
  const { clock } = scale;
  if (clock === undefined) return [];
  const ends: [Word | undefined, string][] = [];
  if (statement.kind === 'closed' && !recurs(statement)) ends.push([statement.to, 'that day stays open']);
  for (const { key, value } of statement.kind === 'task' ? statement.properties : []) {
    if (key === 'deadline') ends.push([value, 'the task must end before that day']);
    if (key === 'due') ends.push([value, 'the task is late if it ends on that day']);
  }
  return ends.flatMap(([word, effect]): Hint[] => {
    const day = word && dayAlone(word.text);
    if (word === undefined || day === undefined) return [];
    // Where the clocks change at midnight, there may be no 24:00, or two.
    const midnight = `${word.text} 24:00`;
    const end = orUndefined(() => clock.read(midnight)) === undefined ? writeDate(day + 1) : midnight;
    const message = `${excerpt(word.text)} is the start of that day, 00:00, so ${effect}. To include the day, write ${end}.`;
    const fixes = [changeTo(word, end, ', the end of that day'), changeTo(word, `${word.text} 00:00`, ', its start')];
    const hasStart = orUndefined(() => clock.read(`${word.text} 00:00`)) !== undefined;
    return [
      { start: word.start, end: word.end, code: 'start-of-day', message, fixes: fixes.slice(0, hasStart ? 2 : 1) },
    ];
  });
}

/** `run 1h,30min`, in which `,30min` is three tenths of a minute. */
export function commaHints({ text, model: { scale } }: Analysis, statement: StatementSyntax): Hint[] {
  if (!text.slice(statement.start, statement.end).includes(',')) return [];
  return writtenSteps('body' in statement ? statement.body : undefined).flatMap(({ duration: word }): Hint[] => {
    const ticks = /\p{L}\s*,\d/u.test(word.text) ? orUndefined(() => scale.elapsed(word.text)) : undefined;
    if (ticks === undefined) return [];
    const meant = word.text.replace(/(?<=\p{L}\s*),/gu, '');
    const message = `The comma is read as a decimal mark, so ${excerpt(word.text)} is ${scale.duration(ticks)}. For the sum, write ${meant}.`;
    return [{ start: word.start, end: word.end, code: 'decimal-comma', message, fixes: [changeTo(word, meant)] }];
  });
}
