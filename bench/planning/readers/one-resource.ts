import { body, copies, type Instance, lines, sum, upTo } from '../instance.js';
import { csvRows, list, numbers, read } from './files.js';

export function tardiness(): Instance[] {
  return Object.entries({ wtopt40: 40, wtopt50: 50, wtbest100b: 100 }).flatMap(([values, size]) => {
    const data = numbers(read(`tardiness/wt${size}.txt`));
    return numbers(read(`tardiness/${values}.txt`)).map((reference, index): Instance => {
      const [durations, weights, dues] = [0, 1, 2].map((part) => data.slice((3 * index + part) * size).slice(0, size));
      const tasks = durations.map((run, id) => `task t${id + 1} due ${dues[id]} weight ${weights[id]} ${body([run])}`);
      // The source proves these, and does not say which of wt50 it proves.
      const lower = size === 40 && index + 1 !== 19 ? reference : undefined;
      return { name: `wt${size}-${index + 1}`, objective: 'delay', text: lines(tasks), reference, lower };
    });
  });
}

export function identicalTasks(): Instance[] {
  return csvRows('coupled/identical.csv').map((row): Instance => {
    const [first, second, idle, count, reference] = row.map(Number);
    const text = copies(count, [first, idle, second]);
    return { name: `${count}x-${first}-${idle}-${second}`, objective: 'makespan', text, reference };
  });
}

const MINUTES: Record<string, number> = { min: 1, hr: 60 };
const SAMPLES = [6, 12, 24];

/** In minutes. The reference is the makespan at the best fixed interval. */
export function protocols(): Instance[] {
  return list('lab')
    .filter((file) => file.endsWith('_params.csv'))
    .flatMap((file) => {
      const name = file.replace('_params.csv', '');
      const durations = csvRows(`lab/${file}`)
        .flatMap(([, run, runUnit, wait, waitUnit]) => [
          Number(run) * MINUTES[runUnit],
          Number(wait) * MINUTES[waitUnit],
        ])
        .slice(0, -1);
      return SAMPLES.map((count): Instance => {
        const reference = fixedIntervalMakespan(durations, count);
        return { name: `${name}-${count}`, objective: 'makespan', text: copies(count, durations), reference };
      });
    });
}

/** At the shortest interval, whole or not, a run starts just as one of a sample so many `steps` earlier ends. */
function fixedIntervalMakespan(durations: readonly number[], count: number): number {
  const runs = durations
    .map((_, index) => ({ start: sum(durations.slice(0, index)), end: sum(durations.slice(0, index + 1)) }))
    .filter((_, index) => index % 2 === 0);
  // Two samples overlap where the gap between their starts lies strictly inside one of these.
  const clashes = runs.flatMap((a) => runs.map((b) => ({ low: a.start - b.end, high: a.end - b.start })));
  const apart = upTo(count).slice(1);
  const makespans = apart.flatMap((steps) => {
    // Stretching time by `steps` keeps the check in whole numbers.
    const isLegal = (span: number) =>
      apart.every((each) =>
        clashes.every(({ low, high }) => each * span <= low * steps || each * span >= high * steps),
      );
    const spans = clashes.map(({ high }) => high).filter((span) => span > 0 && isLegal(span));
    return spans.map((span) => ((count - 1) * span) / steps + sum(durations));
  });
  return Math.min(...makespans);
}
