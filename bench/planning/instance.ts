import { createTask, type Task } from '../../language-server/src/scheduling/model/task.js';
import type { Objective } from '../../language-server/src/scheduling/plan/cost.js';

/** Pending tasks in whole units of time, with `now` at 0. */
export interface Instance {
  readonly name: string;
  readonly objective: Objective;
  readonly tasks: readonly Task[];
  /** The value to compare with. No solver is told it. */
  readonly reference?: number;
}

/** Instances that share a row of a table. */
export interface InstanceSet {
  readonly name: string;
  readonly instances: readonly Instance[];
}

/** A task on one resource, from the durations of its steps: run, idle, run and so on. */
export function chain(steps: readonly number[], terms?: Parameters<typeof createTask>[1]): Task {
  const runs = steps.flatMap((duration, index) =>
    index % 2 === 0 ? [{ offset: sum(steps.slice(0, index)), duration, resource: 0 }] : [],
  );
  return createTask(runs, terms);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function polyText({ tasks }: Instance): string {
  const resources = new Set(tasks.flatMap(({ runs }) => runs.map(({ resource }) => resource)));
  const named = resources.size > 1;
  const lines = tasks.map(({ runs, release, due, weight }, index) => {
    const steps = runs.map(({ offset, duration, resource }, run) => {
      const idle = run === 0 ? 0 : offset - runs[run - 1].offset - runs[run - 1].duration;
      return `${idle > 0 ? `idle ${idle} ` : ''}run ${duration}${named ? ` on m${resource}` : ''}`;
    });
    const terms = `${release > 0 ? ` release ${release}` : ''}${due < Infinity ? ` due ${due} weight ${weight}` : ''}`;
    return `task t${index + 1}${terms} { ${steps.join(' ')} }\n`;
  });
  return [...(named ? resources : [])].map((resource) => `resource m${resource}\n`).join('') + lines.join('');
}

/** Why the starts are no legal plan. It uses neither the parser nor the planner's own check. */
export function faultOf(tasks: readonly Task[], starts: readonly number[]): string | undefined {
  const early = tasks.findIndex(({ release }, id) => !(starts[id] >= Math.max(0, release) && starts[id] < Infinity));
  if (early >= 0) return `t${early + 1} starts at ${starts[early]}`;
  const runs = tasks
    .flatMap((task, id) => task.runs.map((run) => ({ ...run, id, start: starts[id] + run.offset })))
    .sort((a, b) => a.resource - b.resource || a.start - b.start);
  for (const [index, run] of runs.entries()) {
    const last = runs[index - 1];
    if (last?.resource === run.resource && last.start + last.duration > run.start) {
      return `t${last.id + 1} overlaps t${run.id + 1}`;
    }
  }
  return undefined;
}

/** The objective, worked out from the starts alone. An illegal plan ends the benchmark. */
export function checkedValue({ name, objective, tasks }: Instance, starts: readonly number[]): number {
  const fault = faultOf(tasks, starts);
  if (fault !== undefined) throw new Error(`The plan for ${name} is illegal: ${fault}.`);
  const ends = tasks.map(({ length }, id) => starts[id] + length);
  if (objective === 'makespan') return Math.max(...ends);
  return sum(tasks.map(({ due, weight }, id) => weight * Math.max(0, ends[id] - due)));
}
