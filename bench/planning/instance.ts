import type { Objective } from '../../language-server/src/scheduling/plan/cost.js';

/** A file of pending tasks, in whole units of time and with `now` at 0. No solver is told more than its text. */
export interface Instance {
  readonly name: string;
  readonly objective: Exclude<Objective, 'moves'>;
  readonly text: string;
  /** The value to compare with, which some plan reaches. Infinite where it is published that there is no plan. */
  readonly reference?: number;
  /** It is published that no plan is better. */
  readonly lower?: number;
  /** The same file, with a published schedule written in. */
  readonly scheduled?: string;
}

/** A body on the default resource, from the durations of its steps: run, idle, run and so on. */
export function body(durations: readonly number[]): string {
  const steps = durations.flatMap((each, index) => (each > 0 ? [`${index % 2 === 0 ? 'run' : 'idle'} ${each}`] : []));
  return `{ ${steps.join(' ')} }`;
}

/** So many tasks of one template. */
export function copies(count: number, durations: readonly number[]): string {
  return lines([`template each ${body(durations)}`, ...upTo(count).map((index) => `task t${index + 1} uses each`)]);
}

export function lines(statements: Iterable<string>): string {
  return `${[...statements].join('\n')}\n`;
}

/** From 0 to one less than `count`. */
export function upTo(count: number): number[] {
  return [...new Array(count).keys()];
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
