import type { Analysis } from '../language/analysis.js';
import { recurs } from '../language/read-closed.js';
import { type ClosedSyntax, statementsOf, type Word } from '../language/syntax.js';
import { looksLikeDateTime, readDateTime } from '../language/time/date-time.js';
import { writeDuration } from '../language/time/duration.js';
import { Fraction } from '../language/time/fraction.js';
import type { TimeScale } from '../language/time/time-scale.js';
import type { Unit } from '../language/time/units.js';
import { writeIso } from './values/dates.js';

export const ISO_NOTATION = '2000-01-01 00:00';

/** A number in the schedule's unit; or text, for a clock time or where the decimal would never end. */
export type Exported = Fraction | string;

export type ExportScale = Pick<TimeScale, 'unit' | 'clock' | 'ticks' | 'amount' | 'nanoseconds'>;

/** The same times, counted in another unit. Numbers that had no unit are taken to count that one. */
export function inUnit(scale: TimeScale, unit: Unit): ExportScale {
  const nanoseconds = (ticks: number | bigint): Fraction => scale.amount(ticks).times((scale.unit ?? unit).nanoseconds);
  const amount = (ticks: number | bigint): Fraction => nanoseconds(ticks).over(unit.nanoseconds);
  return { unit, clock: scale.clock, ticks: (text) => scale.ticks(text), amount, nanoseconds };
}

export function exportDuration(scale: ExportScale, ticks: number): Exported {
  const amount = scale.amount(ticks);
  return amount.toDecimal() === undefined ? writeDuration(scale.nanoseconds(ticks)) : amount;
}

/** On the clock, with its date, if `like` is written on the clock. */
export function exportTime(scale: ExportScale, like: Word, ticks = scale.ticks(like.text)): Exported {
  const onClock = scale.clock && looksLikeDateTime(like.text);
  return (onClock && scale.clock?.write(scale.nanoseconds(ticks), ISO_NOTATION)) || exportDuration(scale, ticks);
}

export function exportSettings({ syntax, model }: Analysis, scale: ExportScale = model.scale) {
  const [now] = statementsOf(syntax, 'now');
  return {
    unit: scale.unit?.symbol,
    now: now && exportTime(scale, now.value),
    origin: scale.clock?.write(Fraction.ZERO, ISO_NOTATION),
    zone: scale.clock?.zone.id,
  };
}

export function exportClosed(scale: ExportScale, closed: ClosedSyntax) {
  const [from, to] = [closed.from, closed.to].map(
    (word) => word && (recurs(closed) ? writeIso(readDateTime(word.text)) : exportTime(scale, word)),
  );
  const days = closed.daily ? ['day'] : closed.days.map(({ text }) => text.toLowerCase());
  return { from, to, every: recurs(closed) ? days : undefined, on: closed.resource?.text };
}
