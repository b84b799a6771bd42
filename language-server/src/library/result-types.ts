/** Where a task stands. */
export interface Placement {
  readonly start: number;
  /** The start of each part. Waits that stretch cut a task into parts. */
  readonly parts: readonly number[];
  /** The member that it takes for each of its choices. */
  readonly with: readonly string[];
}

/** Where some tasks stand, by name. */
export interface Placements {
  readonly starts: ReadonlyMap<string, number>;
  readonly parts: ReadonlyMap<string, readonly number[]>;
  readonly with: ReadonlyMap<string, readonly string[]>;
}

/** `from` and `to` are the task's start, and are equal if only later parts move, or only a member changes. */
export interface Move {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  /** The new start of each part. */
  readonly parts: readonly number[];
  /** How far each part moves. Earlier is negative. */
  readonly shifts: readonly number[];
}

/** A rule that the schedule breaks. */
export interface Violation {
  /** `overload`: more of a resource is taken than is open. `closed`: a run falls in a period that names no resource. */
  readonly kind: 'overload' | 'closed' | 'wait' | 'link' | 'release' | 'deadline';
  readonly tasks: readonly string[];
  /** Of an overload, unless it is the default resource. */
  readonly resource?: string;
  /** The time by which the rule is missed. For a wait or a link, it lies between its end and the nearest that is allowed. */
  readonly from: number;
  readonly to: number;
  /** `past` is over, `stuck` lies between things that cannot move, and `open` calls for a repair. */
  readonly standing: 'past' | 'stuck' | 'open';
}

/** One run of a placed task. */
export interface AgendaStep {
  readonly task: string;
  readonly label?: string;
  /** Among the task's runs, from 1. */
  readonly run: number;
  readonly start: number;
  readonly end: number;
  /** With the member in place of a choice. The default resource has no name, and is left out. */
  readonly resources: readonly string[];
  /** How many it takes of each of those. */
  readonly units: readonly number[];
  /** Whether its real end is on record. */
  readonly ended: boolean;
  /** Infinity for no limit. Only the first run of a part that has not started has one, and none while a repair is due. */
  readonly latestStart?: number;
}
