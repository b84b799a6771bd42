/** Ranges and lists as people write them. Some are one token, which only the model finds wrong; it asks here too. */

import { excerpt } from '../../messages/phrases.js';
import { readDecimal } from '../../time/decimal.js';
import { readDuration, writeDuration } from '../../time/duration.js';
import { findUnit } from '../../time/units.js';
import { orUndefined } from '../../value-error.js';
import { changeTo, type Fix, type Span } from '../syntax.js';
import { clauseOf, lineFrom, type Scene, type Slip } from './slip.js';

/** A slip that says all that a flaw needs. */
export type Told = Span & { readonly message: string; readonly fixes: readonly Fix[] };

const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
const UNIT = String.raw`(?:[nuµμm]?s|(?:milli|micro|nano|[mun])?sec(?:ond)?s?|mn?|min(?:ute)?s?|h|hrs?|hours?|d|days?)(?!\p{L})`;
const LENGTH = `(${NUMBER}(?: *${UNIT}(?: *${NUMBER} *${UNIT})*)?)`;
const DASH = String.raw`\s*(?:[-‐‑‒–—−~…]+>?|\.{2,3}|\b(?:until|till|through|thru)\b)\s*`;
const END = String.raw`(?![\p{L}\d:]|[-./]\d)`;
const form = (pattern: string): RegExp => new RegExp(`^(?:${pattern})${END}`, 'iu');

const unitOf = (length: string): string => /^[\d.,]+( *\p{L}+)/u.exec(length)?.[1] ?? '';
/** In `30min-45` the unit is meant for both. */
const withUnitOf = (length: string, other: string): string => (unitOf(length) ? length : length + unitOf(other));

/** Each gives the least, and the most if there is one. */
const RANGES: readonly [RegExp, (a: string, b: string) => [string, string?] | undefined][] = [
  [form(`(?:from +)?${LENGTH}(?:${DASH}| *to *| +or +)${LENGTH}`), (a, b) => [a, withUnitOf(b, a)]],
  [form(`(?:between|from) +${LENGTH} +(?:and|to) +${LENGTH}`), (a, b) => [a, withUnitOf(b, a)]],
  [form(`(?:at +least|min(?:imum)?\\.?|more +than|over|>=?|≥) *${LENGTH}`), (a) => [a]],
  [
    form(`${LENGTH}(?: *\\+(?! *[-/\\d])( *${UNIT})?| +(?:or +longer|or +more|minimum|at +least))`),
    (a, unit = '') => [a + unit],
  ],
  [form(`(?:at +most|up +to|max(?:imum)?\\.?|less +than|within|<=?|≤) *${LENGTH}`), (a) => ['0', a]],
  [form(`${LENGTH} +(?:or +less|max(?:imum)?|at +most)`), (a) => ['0', a]],
  [form(`${LENGTH} *(?:±|\\+/?-) *${LENGTH}`), (a, b) => spread(withUnitOf(a, b), withUnitOf(b, a))],
];

function spread(middle: string, margin: string): [string, string] | undefined {
  const [least, most] = [-1n, 1n].map((sign) => sum([middle, margin], sign));
  return least === undefined || most === undefined || least.startsWith('-') ? undefined : [least, most];
}

/** The first length, and `sign` times each other one. They all have a unit, or none has. */
function sum(lengths: readonly string[], sign = 1n): string | undefined {
  const hasUnit = unitOf(lengths[0]) !== '';
  return orUndefined(() => {
    const values = lengths.map((text) => (hasUnit ? readDuration(text) : readDecimal(text)).value);
    const total = values.reduce((all, each) => all.plus(each.times(sign)));
    return hasUnit ? writeDuration(total) : `${total}`;
  });
}

/** A range at the start of `text`, which stands at `start` after the keyword. */
export function writtenRange(keyword: string, text: string, start: number): Told | undefined {
  for (const [pattern, read] of RANGES) {
    const match = pattern.exec(text);
    const [least, most] = (match && read(match[1], match[2])) ?? [];
    if (match === null || least === undefined) continue;
    const span = { start, end: start + match[0].length };
    if (keyword === 'run') {
      const message = `${excerpt(match[0])} is a range, but a run has one length. Only a wait or a link takes a range.`;
      return { ...span, message, fixes: [changeTo(span, most ?? least)] };
    }
    const range = most === undefined ? `${least} or more` : `${least} to ${most}`;
    const message = `A range is written with '${most === undefined ? 'or more' : 'to'}', as in: ${keyword} ${range}`;
    return { ...span, message, fixes: [{ ...changeTo(span, range), preferred: true }] };
  }
  return undefined;
}

const TIME = String.raw`\d{1,2}(?::\d\d){0,2}(?: *[ap]m)?`;
const DATE = String.raw`(?:\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[./]\d\d?[./]\d{4}|\d\d? \p{L}{3,9} \d{4})`;
const MOMENT = `(${DATE}(?:[ T]${TIME})?|${TIME}|${NUMBER}(?: *${UNIT})?)`;
const PERIOD = form(`(?:from +|between +(?=.* and ))?${MOMENT}(?:${DASH}| +and +)${MOMENT}`);

/** `closed 12:00-13:00`. */
export function writtenPeriod(text: string, start: number): Told | undefined {
  const [whole, from, to] = PERIOD.exec(text) ?? [];
  if (whole === undefined || (/ and /.test(whole) && !/^between/i.test(whole))) return undefined;
  const span = { start, end: start + whole.length };
  const fixes = [{ ...changeTo(span, `${from} to ${to}`), preferred: true }];
  return { ...span, message: `A period is written with 'to', as in: closed ${from} to ${to}`, fixes };
}

const SEPARATOR = String.raw`\s*(?:(?:, *)?\b(?:and|then|plus)\b|[;+&/]|,(?!\d)|(?<=\p{L}),)\s*`;
const LIST = form(`${LENGTH}(?:(?:${SEPARATOR}| +)${LENGTH})+`);

/** `run 5min, 10min`. `details` are what follows the lengths in their step, with a space before. */
export function writtenList(keyword: string, text: string, start: number, details: string): Told | undefined {
  const [whole] = LIST.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const parted = whole.split(new RegExp(SEPARATOR, 'iu'));
  const written = parted.length > 1 ? parted : whole.split(/ +(?=\d)/);
  // With spaces alone, `1h 30` lacks a unit, `30min 1h` is out of order, and `1 000` is one number.
  const units = new Set(written.map((each) => findUnit(unitOf(each).trim())));
  if (parted.length === 1 && (units.size > 1 || / \d{3}$/.test(whole))) return undefined;
  const lengths = written.map((each) => withUnitOf(each, written[written.length - 1]));
  const span = { start, end: start + whole.length };
  const total = sum(lengths);
  const steps = `${lengths.length} steps`;
  const fixes = [{ ...changeTo(span, lengths.join(`${details} ${keyword} `)), title: `Change to ${steps}` }];
  if (total !== undefined) fixes.push(changeTo(span, total, ', the sum'));
  if (keyword === 'idle' && lengths.length === 2 && sum(lengths, -1n)?.startsWith('-'))
    fixes.push(changeTo(span, lengths.join(' to ')));
  const example = lengths.map((each) => `${keyword} ${each}`).join(' ');
  const message = `${excerpt(whole)} is ${lengths.length} lengths, but a step has one. Give each its own step, as in: ${example}`;
  return { ...span, message, fixes };
}

/** A range, a period or a list that the parser stopped in. */
export function looseLengths(scene: Scene): Slip | undefined {
  const { before, ahead } = scene;
  const clause = clauseOf(scene);
  const first = clause && (before[before.indexOf(clause) + 1] ?? ahead[0]);
  if (clause === undefined || first === undefined || !/^(run|idle|by|closed)$/.test(clause.kind)) return undefined;
  const text = lineFrom(scene, first.start);
  const found =
    clause.kind === 'closed'
      ? writtenPeriod(text, first.start)
      : (writtenRange(clause.kind, text, first.start) ?? looseList(clause.kind, text, first.start));
  const isPeriod = clause.kind === 'closed' && before.length === 2;
  return found !== undefined && (isPeriod || found.end > (ahead[0]?.start ?? Infinity)) ? found : undefined;
}

function looseList(keyword: string, text: string, start: number): Told | undefined {
  if (keyword === 'by') return undefined;
  const rest = text.slice(LIST.exec(text)?.[0].length);
  const [details] = /^(?:\s*"[^"]*"|\s+(?:on|and|of)\s+[^\s"{}]*)*/i.exec(rest) as RegExpExecArray;
  return writtenList(keyword, text, start, details);
}
