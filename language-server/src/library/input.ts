import type { ClosedPeriods, Closures } from '../scheduling/model/closures.js';

/** Units of a resource, or of whichever member of a choice the task takes. */
export interface Demand {
  readonly on: string;
  /** 1 unless given. */
  readonly units?: number;
}

/** What a step holds for as long as it lasts: `on 2 of a and b` is `{ on: 'a', units: 2, and: [{ on: 'b' }] }`. */
export interface Demands extends Partial<Demand> {
  readonly and?: readonly Demand[];
}

/** Work, on the default resource unless it names another. */
export interface RunStep extends Demands {
  readonly run: number;
  /** For the agenda. */
  readonly label?: string;
}

/** A wait, which holds nothing unless it names a resource. */
export interface IdleStep extends Demands {
  /** Its shortest length. */
  readonly idle: number;
  /** Its longest, which may be Infinity. The wait is exact unless this is given. */
  readonly max?: number;
}

export type Step = RunStep | IdleStep;

/** Bounds the time from the end of one task to the start of another. */
export interface LinkInput {
  /** The name of the task at its other end. */
  readonly task: string;
  /** 0 unless given. It may be negative. */
  readonly min?: number;
  /** No limit unless given. */
  readonly max?: number;
}

/** A task as in a `.poly` file. Times and weights are whole numbers, in a unit of your choice. */
export interface TaskInput {
  readonly name: string;
  /** Starts and ends with a run. */
  readonly steps: readonly Step[];
  readonly release?: number;
  /** Soft: ending later adds to the delay. */
  readonly due?: number;
  /** Hard. */
  readonly deadline?: number;
  readonly weight?: number;
  readonly blocked?: boolean;
  /** Links from the ends of other tasks to the start of this one. */
  readonly after?: readonly LinkInput[];
  /** Links from the end of this task to the starts of others. Each becomes an `after` of the other task. */
  readonly before?: readonly LinkInput[];
  /** A member for each choice, in the order in which the steps first name them. A placed task needs all. */
  readonly with?: readonly string[];
}

export interface PlacedTask extends TaskInput {
  readonly at: number;
  /** The start of each part, from `at` on. Where one is missing, the wait before it is at its shortest. */
  readonly parts?: readonly number[];
  /** The runs whose real end is on record. The steps keep their planned lengths. */
  readonly ended?: readonly EndedInput[];
}

/** `ended 2 at 87` is `{ run: 2, at: 87 }`. */
export interface EndedInput {
  /** Among the task's runs, from 1. */
  readonly run: number;
  /** After the run's start, and no later than `now`. */
  readonly at: number;
}

/** A machine, a pool of equal units, or a choice among those. */
export interface ResourceInput {
  readonly name: string;
  /** 1 unless given. */
  readonly capacity?: number;
  /** How long a unit stays taken after a task gives it back. */
  readonly cleanup?: number;
  /** Makes it a choice, which has no capacity or cleanup of its own. */
  readonly members?: readonly string[];
}

/** A period in which a resource cannot be taken, or without `on`, in which no run may fall. */
export interface ClosedInput {
  readonly from: number;
  readonly to: number;
  /** It comes back at this interval, without end. */
  readonly every?: number;
  /** On a choice, it closes every member. */
  readonly on?: string;
  /** How many units of `on` it closes: all unless given. */
  readonly units?: number;
}

export interface SchedulerOptions {
  /** 0 unless given. */
  readonly now?: number;
  /** With these, any other name is an error. Without, each new name is a machine of one unit. */
  readonly resources?: readonly ResourceInput[];
  readonly closed?: readonly ClosedInput[];
  /** The resources and closed periods of a file, as `readSchedule` gives them. They take the place of `closed`. */
  readonly calendar?: {
    /** By id. The first is the default resource, whose name is empty. */
    readonly resources: readonly string[];
    /** The named ones, in the same order. */
    readonly definitions?: readonly ResourceInput[];
    readonly periods: ClosedPeriods;
    readonly closures: Closures | undefined;
  };
}
