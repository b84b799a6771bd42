// The public instances in ../shared/benchmarks, whose README describes the formats.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createTask, type Task } from '../../language-server/src/scheduling/model/task.js';
import { chain, faultOf, type InstanceSet, sum } from './instance.js';

const FOLDER = new URL('../../../shared/benchmarks/', import.meta.url);

export const HAS_PUBLIC_DATA = existsSync(FOLDER);

const read = (path: string) => readFileSync(new URL(path, FOLDER), 'utf8').trim();
const numbers = (text: string) => text.trim().split(/\s+/).map(Number);
const csvRows = (path: string) =>
  read(path)
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.replaceAll('"', '').split(','));

export function tardinessSets(): InstanceSet[] {
  return Object.entries({ wtopt40: 40, wtopt50: 50, wtbest100b: 100 }).map(([values, size]) => {
    const data = numbers(read(`tardiness/wt${size}.txt`));
    const instances = numbers(read(`tardiness/${values}.txt`)).map((reference, index) => {
      const [durations, weights, dues] = [0, 1, 2].map((part) => data.slice((3 * index + part) * size).slice(0, size));
      const tasks = durations.map((duration, id) => chain([duration], { weight: weights[id], due: dues[id] }));
      return { name: `wt${size}-${index + 1}`, objective: 'delay' as const, tasks, reference };
    });
    return { name: `Tardiness, ${size} tasks`, instances };
  });
}

export function jobShopSets(): InstanceSet[] {
  const instances = csvRows('no-wait/makespans.csv').map(([name, makespan]) => {
    const [, ...jobs] = read(`no-wait/${name}`)
      .split('\n')
      .filter((line) => !line.startsWith('#'));
    return { name, objective: 'makespan' as const, tasks: jobs.map(noWaitJob), reference: Number(makespan) };
  });
  return [{ name: 'No-wait job shop', instances }];
}

/** An operation of length 0 takes no machine, so it is left out. */
function noWaitJob(line: string): Task {
  const [machines, durations] = [0, 1].map((parity) => numbers(line).filter((_, index) => index % 2 === parity));
  const runs = durations.map((duration, index) => ({
    offset: sum(durations.slice(0, index)),
    duration,
    resource: machines[index],
  }));
  return createTask(runs.filter(({ duration }) => duration > 0));
}

export function identicalSets(): InstanceSet[] {
  const instances = csvRows('coupled/identical.csv').map((row) => {
    const [first, second, idle, count, reference] = row.map(Number);
    const tasks = new Array<Task>(count).fill(chain([first, idle, second]));
    return { name: `${count}x-${first}-${idle}-${second}`, objective: 'makespan' as const, tasks, reference };
  });
  return [{ name: 'Identical coupled tasks', instances }];
}

const MINUTES: Record<string, number> = { min: 1, hr: 60 };
const SAMPLES = [6, 12, 24];

/** In minutes. The reference is the makespan at the best fixed interval. */
export function labSets(): InstanceSet[] {
  return readdirSync(new URL('lab', FOLDER)).map((file) => {
    const name = file.replace('_params.csv', '');
    const steps = csvRows(`lab/${file}`).flatMap(([, run, runUnit, wait, waitUnit]) => [
      Number(run) * MINUTES[runUnit],
      Number(wait) * MINUTES[waitUnit],
    ]);
    const task = chain(steps.slice(0, -1));
    const instances = SAMPLES.map((count) => ({
      name: `${name}-${count}`,
      objective: 'makespan' as const,
      tasks: new Array<Task>(count).fill(task),
      reference: fixedIntervalMakespan(task, count),
    }));
    return { name, instances };
  });
}

/** At the shortest interval, whole or not, a run starts just as one of a sample so many `steps` earlier ends. */
function fixedIntervalMakespan({ runs, length }: Task, count: number): number {
  const spans = runs.flatMap((a) => runs.map((b) => a.offset + a.duration - b.offset)).filter((span) => span > 0);
  const samples = [...new Array(count).keys()];
  const makespans = samples.slice(1).flatMap((steps) => {
    // Stretching time by `steps` keeps the check in whole numbers.
    const task = createTask(
      runs.map((run) => ({ ...run, offset: run.offset * steps, duration: run.duration * steps })),
    );
    const tasks = samples.map(() => task);
    const startsAt = (span: number) => samples.map((sample) => sample * span);
    const legal = spans.filter((span) => faultOf(tasks, startsAt(span)) === undefined);
    return legal.map((span) => ((count - 1) * span) / steps + length);
  });
  return Math.min(...makespans);
}
