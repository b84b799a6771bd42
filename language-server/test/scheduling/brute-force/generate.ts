import { Random } from '../../support/random.js';
import { fitTogether } from './rules.js';
import {
  type Closed,
  choicesOf,
  endOf,
  type Job,
  lengthsOf,
  type Place,
  placesIn,
  type Step,
  type World,
  waitsOf,
} from './world.js';

export interface Mix {
  /** The most of each. */
  readonly placed: number;
  readonly pending: number;
  /** Whether a resource may have several units: yes unless given. */
  readonly pools?: boolean;
}

/** A small, crowded world with every construct mixed in. What is placed keeps all rules, except now and then a deadline. */
export function randomWorld(seed: number, mix: Mix): World {
  const random = new Dice(seed);
  const world = randomSite(random, mix.pools ?? true);
  const { jobs } = world;
  for (let left = random.int(Math.min(2, mix.placed), mix.placed); left > 0; ) if (addPlaced(world, random)) left--;
  world.now = random.pick([0, 0, 1, 2, 4, 7]);

  // Terms are drawn round a place for each job, so that links never contradict each other.
  const sketches = [...placesIn(world)];
  for (let left = random.int(Math.min(1, mix.pending), mix.pending); left > 0; left--) {
    const { job, sketch } = randomPending(world, random);
    const id = random.int(0, jobs.length);
    jobs.splice(id, 0, job);
    sketches.splice(id, 0, sketch);
  }
  const linked = random.pick([0, 0.1, 0.25]);
  for (const [id, job] of jobs.entries()) {
    addTerms(job, sketches[id], random);
    for (const [after, other] of jobs.entries()) {
      if (after === id || !random.chance(job.place || other.place ? linked : 0.4)) continue;
      const gap = sketches[id].starts[0] - endOf(other, sketches[after]);
      job.links.push({ after, min: gap - random.pick([0, 1, 3, 8]), max: gap + random.pick([0, 2, 5, Infinity]) });
    }
  }
  return world;
}

class Dice extends Random {
  pick<T>(items: readonly T[]): T {
    return items[this.int(0, items.length - 1)];
  }
}

function randomSite(random: Dice, hasPools: boolean): World {
  const pools = ['a', 'b', 'c'].slice(0, random.int(2, 3)).map((name) => ({
    name,
    capacity: hasPools ? random.pick([1, 1, 1, 2, 3]) : 1,
    cleanup: random.pick([0, 0, 0, 1, 2]),
  }));
  const [x, y] = [['a', 'b'], pools.slice(-2).map(({ name }) => name)];
  const site = { now: 0, pools, choices: random.pick([{}, {}, { x }, { x, y }]), closed: [], jobs: [] };
  const closed = Array.from({ length: random.pick([0, 0, 1, 2, 3]) }, (): Closed => {
    const [from, daily] = [random.int(2, 23), random.chance(0.3)];
    const on = random.chance(0.3) ? undefined : random.pick(namesIn(site));
    const units = on && random.chance(0.6) ? random.int(1, Math.max(1, capacityOf(site, on) - 1)) : undefined;
    return { from, to: from + random.int(1, 4), daily, on, units };
  });
  return { ...site, closed };
}

const namesIn = ({ pools, choices }: World) => [...pools.map(({ name }) => name), ...Object.keys(choices)];

function capacityOf({ pools, choices }: World, name: string): number {
  const members = choices[name] ?? [name];
  return Math.max(...pools.filter((pool) => members.includes(pool.name)).map(({ capacity }) => capacity));
}

function randomJob(world: World, random: Dice): Job {
  const demands = (count: number) => {
    const names = random.shuffle(namesIn(world)).slice(0, count);
    return Object.fromEntries(names.map((name) => [name, random.int(1, capacityOf(world, name))]));
  };
  const run = (): Step => {
    const length = random.int(1, 3);
    return { kind: 'run', min: length, max: length, on: demands(random.pick([1, 1, 1, 2])) };
  };
  const idle = (give: number): Step => {
    const min = random.pick([0, 0, 1, 2, 3, 4]);
    return { kind: 'idle', min, max: min + give, on: demands(random.pick([0, 0, 0, 1, 1, 2])) };
  };
  const steps = [run()];
  for (let left = random.pick([0, 1, 1, 1, 2]); left > 0; left--) {
    // A second wait without limit would give the job too many places to list.
    const widest = steps.some(({ max }) => max === Infinity) ? 2 : Infinity;
    const waits = random.chance(0.9) ? [idle(random.pick([0, 1, 2, 4, widest]))] : [];
    if (random.chance(0.15)) waits.push(idle(0));
    steps.push(...random.shuffle(waits), run());
  }
  const terms = { release: -Infinity, due: Infinity, deadline: Infinity, weight: 1, blocked: false };
  return { steps, ...terms, required: [], links: [], terse: random.chance(0.5) };
}

function randomPlace(world: World, job: Job, start: number, random: Dice): Place {
  const [starts, lengths] = [[start], lengthsOf(job)];
  for (const [part, { min, max }] of waitsOf(job).entries())
    starts.push(starts[part] + lengths[part] + Math.min(max, min + random.pick([0, 0, 1, 2, 4])));
  return { starts, members: choicesOf(world, job).map((name) => random.pick(world.choices[name])) };
}

function addPlaced(world: World, random: Dice): boolean {
  const job = randomJob(world, random);
  world.jobs.push(job);
  for (let start = random.int(0, 6); start < 8 * world.jobs.length + 8; start++) {
    job.place = randomPlace(world, job, start, random);
    if (fitTogether(world, placesIn(world))) return true;
  }
  world.jobs.pop();
  return false;
}

/** A few are in their own way wherever they go. */
function randomPending(world: World, random: Dice): { job: Job; sketch: Place } {
  for (;;) {
    const job = randomJob(world, random);
    const sketch = randomPlace(world, job, world.now + random.int(0, 8), random);
    if (random.chance(0.2)) job.required = sketch.members.slice(0, random.int(1, 2));
    if (fitTogether({ ...world, jobs: [job] }, [sketch]) || random.chance(0.05)) return { job, sketch };
  }
}

function addTerms(job: Job, sketch: Place, random: Dice): void {
  const end = endOf(job, sketch);
  if (random.chance(job.place ? 0.2 : 0.6)) job.release = sketch.starts[0] - random.int(0, 2);
  if (random.chance(0.8)) job.due = end + random.int(-2, 4);
  if (random.chance(job.place ? 0.2 : 0.4)) job.deadline = end + random.int(job.place ? -1 : 0, 12);
  job.weight = random.pick([1, 1, 1, 0, 2, 5]);
  job.blocked = job.place !== undefined && random.chance(0.1);
}
