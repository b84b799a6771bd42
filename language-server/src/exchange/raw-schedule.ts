import type { Cell } from './cell.js';
import type { RawRange } from './values/ranges.js';

export const SETTING_KEYS = ['unit', 'now', 'origin', 'zone'] as const;
export const BOUND_KEYS = ['release', 'due', 'deadline'] as const;

export type RawSettings = Partial<Record<(typeof SETTING_KEYS)[number], Cell>>;

export interface RawResource {
  readonly name: Cell;
  readonly capacity?: Cell;
  readonly cleanup?: Cell;
  /** Of a choice. */
  readonly members?: readonly Cell[];
}

export interface RawDemand {
  readonly resource: Cell;
  readonly count?: Cell;
}

interface StepDetails {
  readonly on?: readonly RawDemand[];
  readonly label?: Cell;
}

export type RawWait = { readonly idle: RawRange } & StepDetails;

export type RawStep =
  ({ readonly run: Cell } & StepDetails) | RawWait | { readonly repeat: Cell; readonly steps: readonly RawStep[] };

export interface RawTemplate {
  readonly name: Cell;
  readonly steps: readonly RawStep[];
}

export interface RawLink {
  readonly task: Cell;
  readonly by?: RawRange;
}

export interface RawEnded {
  readonly run: Cell;
  readonly at: Cell;
}

export interface RawTask extends RawTemplate, Partial<Record<'at' | (typeof BOUND_KEYS)[number] | 'weight', Cell>> {
  readonly blocked: boolean;
  readonly uses?: Cell;
  readonly thens: readonly Cell[];
  readonly members: readonly Cell[];
  readonly links: readonly RawLink[];
  readonly ended: readonly RawEnded[];
}

export interface RawClosed {
  readonly line: number;
  readonly from?: Cell;
  readonly to?: Cell;
  /** Empty for a period that happens once. */
  readonly every: readonly Cell[];
  readonly on: readonly RawDemand[];
}

/** A schedule in the shape of the language, whose values are not yet read. */
export interface RawSchedule {
  readonly now?: Cell;
  readonly resources: readonly RawResource[];
  readonly closed: readonly RawClosed[];
  readonly templates: readonly RawTemplate[];
  readonly tasks: readonly RawTask[];
}

/** The ends of those periods that happen once. The others are on the wall clock, and not on the time line. */
export function closedTimes(periods: readonly RawClosed[]): Cell[] {
  return periods.flatMap(({ from, to, every }) => (every.length > 0 ? [] : [from ?? [], to ?? []].flat()));
}
