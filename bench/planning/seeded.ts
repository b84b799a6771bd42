import { Random } from '../../language-server/test/support/random.js';
import { LABORATORY, plate } from '../insertion/seeded.js';
import { randomBody } from '../support/schedules.js';
import { body, type Instance, lines, sum, upTo } from './instance.js';

const SIZES = [25, 100, 1000];
const SEEDS = [1, 2, 3];

export function coupledTasks(size: number, seed: number): Instance {
  const random = new Random(1000 * size + seed);
  const tasks = upTo(size).map(
    (id) => `task t${id + 1} ${body([random.int(1, 20), random.int(10, 80), random.int(1, 20)])}`,
  );
  return { name: `coupled-${size}-${seed}`, objective: 'makespan', text: lines(tasks) };
}

/** `load` is the work, as a percentage of the time over which the tasks are released. */
export function radarTasks(size: number, seed: number, load = 90): Instance {
  const random = new Random(1000 * size + seed);
  const bodies = upTo(size).map(() => randomBody(random));
  const span = Math.round(sum(bodies.map(({ busy }) => busy.length)) / (load / 100));
  const tasks = bodies.map(({ text, length }, id) => {
    const release = random.int(0, span);
    const due = release + length + random.int(0, 40);
    return `task t${id + 1} release ${release} due ${due} weight ${random.int(1, 5)} ${text}`;
  });
  return { name: `radar${load}-${size}-${seed}`, objective: 'delay', text: lines(tasks) };
}

/** By delay, plates arrive 9 apart and are due 70 to 110 later. By makespan, all are there from the start. */
export function plates(size: number, seed: number, objective: Instance['objective']): Instance {
  const random = new Random(1000 * size + seed);
  const tasks = upTo(size).map((id) => {
    const terms = `release ${9 * id} due ${9 * id + random.int(70, 110)} weight ${random.int(1, 4)} `;
    return `task t${id + 1} ${objective === 'delay' ? terms : ''}${plate(random)}`;
  });
  return { name: `plates-${objective}-${size}-${seed}`, objective, text: lines([...LABORATORY, ...tasks]) };
}

/** Each plate is a task for each visit to the bench, with links for the waits between them. */
export function linkedPlates(size: number, seed: number): Instance {
  const random = new Random(1000 * size + seed);
  const range = (least: number, most: number): string => {
    const shortest = random.int(least, most);
    return `${shortest} to ${shortest + random.int(2, 12)}`;
  };
  const tasks = upTo(size).flatMap((id) => [
    `task load${id} { run ${random.int(2, 6)} on hands }`,
    `task wash${id} after load${id} by ${range(15, 35)} { run ${random.int(2, 5)} on hands and washer }`,
    `task read${id} after wash${id} by ${range(7, 20)} { run ${random.int(3, 7)} on hands and reader }`,
  ]);
  return { name: `linked-plates-${size}-${seed}`, objective: 'makespan', text: lines([...LABORATORY, ...tasks]) };
}

export function seeded(create: typeof coupledTasks, sizes = SIZES): Instance[] {
  return sizes.flatMap((size) => SEEDS.map((seed) => create(size, seed)));
}
