import type { Closures, Run, Task, TaskId } from '../scheduling/model/task.js';
import type { Problem } from '../scheduling/occupancy/schedule.js';
import type { Flaw, StepSyntax, TaskSyntax } from './syntax.js';
import type { Calendar } from './time/calendar.js';
import type { Fraction } from './time/fraction.js';
import type { TimeScale } from './time/time-scale.js';

/** A step with its place in its task, in ticks. */
export interface TimedStep {
  readonly syntax: StepSyntax;
  readonly offset: number;
  readonly duration: number;
  /** Which of the task's runs it is, or undefined for an idle period. */
  readonly run?: number;
}

export interface Body {
  readonly runs: readonly Run[];
  /** By run, the step that it came from. */
  readonly runSyntax: readonly StepSyntax[];
  readonly idles: readonly TimedStep[];
}

/** A task of the schedule, tied to the text that it came from. */
export interface Entry {
  readonly id: TaskId;
  readonly name: string;
  readonly syntax: TaskSyntax;
  readonly body: Body;
  readonly task: Task;
}

/** What a file means. A task with a flaw that leaves its meaning open is left out. */
export interface Model extends Problem {
  /** By task, in file order. */
  readonly entries: readonly Entry[];
  readonly scale: TimeScale;
  /** Their names, by id. The first is the default resource, whose name is empty. */
  readonly resources: readonly string[];
  readonly calendar: Calendar;
  readonly closures: Closures | undefined;
  /** The written weight that the integer weight 1 stands for. */
  readonly weightGrain: Fraction;
  readonly flaws: readonly Flaw[];
}

/** The runs or idle periods that one written step gives, in time order. */
export function timedSteps(body: Body, syntax: StepSyntax): TimedStep[] {
  if (syntax.kind === 'idle') return body.idles.filter((idle) => idle.syntax === syntax);
  return body.runs.flatMap(({ offset, duration }, run) =>
    body.runSyntax[run] === syntax ? [{ syntax, offset, duration, run }] : [],
  );
}

/** A delay from the scheduling core, in the file's unit and weights. */
export function delayAmount(model: Model, delay: bigint): Fraction {
  return model.scale.amount(delay).times(model.weightGrain);
}

export function describeDelay(model: Model, delay: bigint): string {
  return model.scale.describe(delayAmount(model, delay));
}
