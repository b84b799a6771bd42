// How the length of a wait or a link reads beside its range.
import { UNITS } from '../language/time/units.js';
import { type Axis, durationLabel, nanoseconds } from './axis.js';
import type { PictureRange } from './picture.js';

/** Protocols say `90 min` and `28 h`, but not `1500 min`. */
const MOST_IN_ONE_UNIT = 500;

/** Some durations as numbers of one unit, if there is one in which all read well. */
function inOneUnit(axis: Axis, durations: readonly number[]): { amounts: string[]; unit: string } | undefined {
  if (!axis.mixed) {
    const unit = axis.unit === undefined ? '' : ` ${axis.unit}`;
    const amounts = durations.map((ticks) => durationLabel(axis, ticks).replace(unit, ''));
    return amounts.some((amount) => amount.includes(' ')) ? undefined : { amounts, unit };
  }
  const exact = durations.map((ticks) => nanoseconds(axis, ticks));
  for (const { symbol, nanoseconds: size } of UNITS) {
    if (exact.some(({ numerator, denominator }) => numerator % (denominator * size.numerator) !== 0n)) continue;
    const amounts = exact.map(({ numerator, denominator }) => Number(numerator / (denominator * size.numerator)));
    const isShort = amounts.every((amount) => Math.abs(amount) <= MOST_IN_ONE_UNIT);
    return isShort ? { amounts: amounts.map(String), unit: ` ${symbol}` } : undefined;
  }
  return undefined;
}

/** `30 to 45 min`, `15 min or more`, or `exactly 1 h`. */
export function rangeLabel(axis: Axis, { min, max = Infinity }: PictureRange): string {
  if (max === min) return `exactly ${durationLabel(axis, min)}`;
  if (max === Infinity) return `${durationLabel(axis, min)} or more`;
  const common = inOneUnit(axis, [min, max]);
  return common
    ? common.amounts.join(' to ') + common.unit
    : `${durationLabel(axis, min)} to ${durationLabel(axis, max)}`;
}

/** For a bar, the longest first: `34 min (30–45)`, then `34 (30–45)`, then `34 min`. */
export function lengthLabels(axis: Axis, length: number, { min, max = Infinity }: PictureRange): string[] {
  const whole = durationLabel(axis, length);
  if (max === min) return [whole];
  const bounds = max === Infinity ? [min] : [min, max];
  const within = ([least, most]: readonly string[]): string => (most ? `(${least}–${most})` : `(≥ ${least})`);
  const common = inOneUnit(axis, [length, ...bounds]);
  if (common === undefined) {
    const range = inOneUnit(axis, bounds);
    const labels = range?.amounts.map((amount, index) => (index === bounds.length - 1 ? amount + range.unit : amount));
    return [`${whole} ${within(labels ?? bounds.map((bound) => durationLabel(axis, bound)))}`, whole];
  }
  const [amount, ...range] = common.amounts;
  return [`${amount}${common.unit} ${within(range)}`, `${amount} ${within(range)}`, amount + common.unit];
}

/** `4 min too long`, or undefined for a length within its range. */
export function misfit(axis: Axis, length: number, { min, max = Infinity }: PictureRange): string | undefined {
  if (length < min) return `${durationLabel(axis, min - length)} too short`;
  return length > max ? `${durationLabel(axis, length - max)} too long` : undefined;
}
