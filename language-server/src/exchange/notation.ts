import type { Analysis } from '../language/analysis.js';
import type { Model } from '../language/model/model.js';
import { closedEnds, recurs } from '../language/model/read-closed.js';
import { leastText } from '../language/model/read-range.js';
import type { ClosedSyntax, DemandSyntax, StepSyntax, TaskSyntax, Word } from '../language/syntax/syntax.js';
import { looksLikeDateTime, readDateTime } from '../language/time/date-time.js';
import { readDecimal } from '../language/time/decimal.js';
import { writeDuration } from '../language/time/duration.js';
import { Fraction } from '../language/time/fraction.js';
import type { TimeScale } from '../language/time/time-scale.js';
import type { Unit } from '../language/time/units.js';
import type { Range } from '../scheduling/model/time.js';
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
  const [now] = syntax.byKind.now;
  return {
    unit: scale.unit?.symbol,
    now: now && exportTime(scale, now.value),
    origin: scale.clock?.write(Fraction.ZERO, ISO_NOTATION),
    zone: scale.clock?.zone.id,
  };
}

export function exportClosed(scale: ExportScale, closed: ClosedSyntax) {
  const [from, to] = closedEnds(closed).map(
    (word) => word && (recurs(closed) ? writeIso(readDateTime(word.text)) : exportTime(scale, word)),
  );
  const days = closed.daily ? ['day'] : closed.days.map(({ text }) => text.toLowerCase());
  return { from, to, every: recurs(closed) ? days : undefined, on: exportDemands(closed.demands, true) };
}

/** Without a `max` it has no end. An exact one has the same value twice. */
export interface ExportedRange {
  readonly min: Exported;
  readonly max: Exported | undefined;
}

export function exportRange(scale: ExportScale, range: Range): ExportedRange {
  const min = exportDuration(scale, range.min);
  if (range.max === range.min) return { min, max: min };
  const max = range.max === Infinity ? undefined : exportDuration(scale, range.max);
  // A bare first value would take the unit of the second.
  return { min: typeof max === 'string' ? writeDuration(scale.nanoseconds(range.min)) : min, max };
}

export function exportWrittenRange(scale: ExportScale, least: Word, most: StepSyntax['longest']): ExportedRange {
  const min = scale.ticks(leastText(least, most));
  return exportRange(scale, {
    min,
    max: most === undefined ? min : most.unbounded ? Infinity : scale.ticks(most.text),
  });
}

export type ExportedDemand = { readonly resource: string; readonly count?: number };

/** A count of one goes without saying, but not in a closed period, which without a count takes every unit. */
export function exportDemands(demands: readonly DemandSyntax[], areClosed = false): ExportedDemand[] {
  return demands.map(({ resource, count }) => {
    const amount = count && Number(`${readDecimal(count.text).value}`);
    return { resource: resource.text, count: amount === 1 && !areClosed ? undefined : amount };
  });
}

/** Whether version 1 of the formats can state them: it has one name at most, and no count. */
export function isOneName(demands: readonly ExportedDemand[]): boolean {
  return demands.length <= 1 && demands[0]?.count === undefined;
}

export interface ExportedLink {
  readonly task: string;
  readonly by?: ExportedRange;
}

export function exportLinks(scale: ExportScale, { links }: TaskSyntax): ExportedLink[] {
  return links.map(({ task, min, max }) => ({ task: task.text, by: min && exportWrittenRange(scale, min, max) }));
}

export type ExportedResource = {
  readonly name: string;
  readonly capacity?: number;
  readonly cleanup?: Exported;
  readonly is?: readonly string[];
};

/** Those that are declared, each with only what it has beyond a plain machine. */
export function exportResources({ resources, resourceNames }: Model, scale: ExportScale): ExportedResource[] {
  return resources.slice(1).map(({ capacity, cleanup, members }, index) => ({
    name: resourceNames[index + 1],
    capacity: capacity > 1 && !members ? capacity : undefined,
    cleanup: cleanup > 0 && !members ? exportDuration(scale, cleanup) : undefined,
    is: members?.map((member) => resourceNames[member]),
  }));
}

export function isMachine({ capacity, cleanup, is }: ExportedResource): boolean {
  return (capacity ?? cleanup ?? is) === undefined;
}
