import type { Chain } from '../../scheduling/model/chain.js';
import type { Closures } from '../../scheduling/model/closures.js';
import type { Problem } from '../../scheduling/model/problem.js';
import type { Task, TaskId } from '../../scheduling/model/task.js';
import type { Flaw, StepSyntax, TaskSyntax } from '../syntax/syntax.js';
import type { Calendar } from '../time/calendar.js';
import type { Fraction } from '../time/fraction.js';
import type { TimeScale } from '../time/time-scale.js';

/** A written body, after its repeats. The users of a template share one. */
export interface Body {
  readonly chain: Chain;
  /** By step of the chain, the one that it came from. */
  readonly stepSyntax: readonly StepSyntax[];
}

/** A task of the schedule, tied to the text that it came from. */
export interface Entry {
  readonly id: TaskId;
  readonly name: string;
  readonly syntax: TaskSyntax;
  /** As written. The task's own steps differ where a run has an `ended`. */
  readonly body: Body;
  readonly task: Task;
}

/** What a file means. A task with a flaw that leaves its meaning open is left out. */
export interface Model extends Problem {
  /** By task, in file order. */
  readonly entries: readonly Entry[];
  /** By name and in file order, the bodies of the templates that are used. */
  readonly templates: ReadonlyMap<string, Body>;
  readonly scale: TimeScale;
  /** False where `now` has a flaw, and 0 stands for it. */
  readonly isNowRead: boolean;
  /** Their names, by id. The first is the default resource, whose name is empty. */
  readonly resourceNames: readonly string[];
  readonly calendar: Calendar;
  readonly closures: Closures | undefined;
  /** The written weight that the integer weight 1 stands for. */
  readonly weightGrain: Fraction;
  readonly flaws: readonly Flaw[];
}

/** A delay from the scheduling core, in the file's unit and weights. */
export function delayAmount(model: Model, delay: bigint): Fraction {
  return model.scale.amount(delay).times(model.weightGrain);
}

export function describeDelay(model: Model, delay: bigint): string {
  return model.scale.describe(delayAmount(model, delay));
}
