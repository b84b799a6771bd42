import { workOf } from '../../language-server/src/scheduling/model/chain.js';
import { Random } from '../../language-server/test/support/random.js';
import { randomBody } from '../support/schedules.js';
import { chain, type Instance, type InstanceSet, sum } from './instance.js';

const SIZES = [25, 100, 1000];
const SEEDS = [1, 2, 3];

export function coupledTasks(size: number, seed: number): Instance {
  const random = new Random(1000 * size + seed);
  const tasks = Array.from({ length: size }, () => chain([random.int(1, 20), random.int(10, 80), random.int(1, 20)]));
  return { name: `coupled-${size}-${seed}`, objective: 'makespan', tasks };
}

/** `load` is the work, as a percentage of the time over which the tasks are released. */
export function radarTasks(size: number, seed: number, load = 90): Instance {
  const random = new Random(1000 * size + seed);
  const bodies = Array.from({ length: size }, () =>
    randomBody(random).steps.map((step) => Number('run' in step ? step.run : step.idle)),
  );
  const span = Math.round(sum(bodies.map((steps) => workOf(chain(steps)))) / (load / 100));
  const tasks = bodies.map((steps) => {
    const release = random.int(0, span);
    return chain(steps, { release, due: release + sum(steps) + random.int(0, 40), weight: random.int(1, 5) });
  });
  return { name: `radar${load}-${size}-${seed}`, objective: 'delay', tasks };
}

export function seededSets(title: string, create: typeof coupledTasks): InstanceSet[] {
  return SIZES.map((size) => ({
    name: `${title}, ${size.toLocaleString('en')} tasks`,
    instances: SEEDS.map((seed) => create(size, seed)),
  }));
}
