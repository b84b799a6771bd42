import { createChain } from '../scheduling/model/chain.js';
import type { ClosedPeriods, Closures } from '../scheduling/model/closures.js';
import type { Step as ChainStep } from '../scheduling/model/step.js';
import { createTask, type Task } from '../scheduling/model/task.js';

/** Work on a resource (the default one unless `on` names another), or an exact wait. */
export type Step = { readonly run: number; readonly on?: string } | { readonly idle: number };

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
}

export interface PlacedTask extends TaskInput {
  readonly at: number;
}

/** A period in which no run may fall. */
export interface ClosedInput {
  readonly from: number;
  readonly to: number;
  /** It comes back at this interval, without end. */
  readonly every?: number;
  /** For every resource unless given. */
  readonly on?: string;
}

export interface SchedulerOptions {
  /** 0 unless given. */
  readonly now?: number;
  readonly closed?: readonly ClosedInput[];
  /** The closed periods of a file, as `readSchedule` gives them. They take the place of `closed`. */
  readonly calendar?: {
    readonly resources: readonly string[];
    readonly periods: ClosedPeriods;
    readonly closures: Closures | undefined;
  };
}

/** Input that breaks a rule. The call that throws it changes nothing. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Leaves room for the sums of times that a search forms. */
const LARGEST = 2 ** 51;

export function whole(value: unknown, what: string, least = -LARGEST): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= LARGEST) return value;
  const range = least === -LARGEST ? 'between -2^51 and 2^51' : `from ${least} to 2^51`;
  throw new InputError(
    `${what} must be a whole number ${range}, not ${typeof value === 'number' ? value : JSON.stringify(value)}.`,
  );
}

export function seconds(value: number): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw new InputError('The time limit must be a number of seconds.');
}

/** Checks a task, and turns it into the core's form. */
export function readTask(input: TaskInput, resourceOf: (name: string | undefined) => number): Task {
  const { name, steps, blocked } = input;
  if (typeof name !== 'string' || name === '') throw new InputError('A task needs a name.');
  if (!Array.isArray(steps) || steps[0]?.run === undefined || steps.at(-1).run === undefined) {
    throw new InputError(`The steps of ${name} must start and end with a run.`);
  }
  const chain: ChainStep[] = [];
  let offset = 0;
  for (const step of steps as readonly Step[]) {
    const duration =
      'run' in step ? whole(step.run, `A run of ${name}`, 1) : whole(step.idle, `An idle period of ${name}`, 0);
    const demands = 'run' in step ? [{ resource: resourceOf(step.on), amount: 1 }] : [];
    chain.push({ kind: 'run' in step ? 'run' : 'idle', min: duration, max: duration, demands });
    offset += duration;
  }
  whole(offset, `The length of ${name}`);
  const term = (key: 'release' | 'due' | 'deadline' | 'weight', least?: number): number | undefined =>
    input[key] === undefined ? undefined : whole(input[key], `The ${key} of ${name}`, least);
  return createTask(createChain(chain), {
    release: term('release'),
    due: term('due'),
    deadline: term('deadline'),
    weight: term('weight', 0),
    blocked,
  });
}
