import { createChain } from '../../src/scheduling/model/chain.js';
import { ALL_RESOURCES, periodicClosures } from '../../src/scheduling/model/closures.js';
import type { Problem } from '../../src/scheduling/model/problem.js';
import type { Resource } from '../../src/scheduling/model/resource.js';
import { endOf, type Placement, shifted } from '../../src/scheduling/model/solution.js';
import type { Step } from '../../src/scheduling/model/step.js';
import { createTask, type Link, type Task } from '../../src/scheduling/model/task.js';
import { brokenRule } from '../../src/scheduling/model/verify.js';
import { Random } from '../support/random.js';

export interface Mix {
  readonly placed: number;
  readonly pending?: number;
  readonly pools?: boolean;
  /** Whether a wait that holds something may have no length. */
  readonly emptyHolds?: boolean;
}

/** Runs a check on legal schedules that mix every construct. The pending tasks come last. A failure names its seed. */
export function forMixedProblems(count: number, mix: Mix, check: (problem: Problem, random: Random) => void): void {
  for (let seed = 1; seed <= count; seed++) {
    const random = new Random(seed);
    try {
      check(mixedProblem(random, mix), random);
    } catch (error) {
      if (error instanceof Error) error.message = `Seed ${seed}: ${error.message}`;
      throw error;
    }
  }
}

function mixedProblem(random: Random, mix: Mix): Problem {
  const resource = (capacity: number): Resource => ({ capacity, cleanup: random.chance(0.3) ? 1 : 0 });
  const resources = [resource(1), resource(1), resource(mix.pools ? random.int(2, 3) : 1)];
  resources.push({ capacity: 1, cleanup: 0, members: [1, 2] });
  const tasks: Task[] = [];
  const placements: (Placement | undefined)[] = [];
  const problem = { tasks, placements, resources, now: 0, closures: randomClosures(random) };
  const linkTo = (after: number, length: number): Link => ({
    after,
    min: length - random.int(0, 3),
    max: random.chance(0.5) ? Infinity : length + random.int(0, 3),
  });

  while (tasks.length < mix.placed) {
    const chain = createChain(randomSteps(random, resources, mix), resources);
    const starts = [random.int(0, 4 * mix.placed)];
    for (const [part, { wait }] of chain.parts.entries()) {
      if (wait) starts.push(starts[part - 1] + chain.parts[part - 1].length + wait.min + random.int(0, 1));
    }
    const drawn = { starts, members: chain.choices.map(() => random.int(1, 2)) };
    const trial = { ...problem, tasks: [...tasks, createTask(chain)], placements: [...placements, undefined] };
    const fits = (placement: Placement) => !brokenRule(trial, new Map([[tasks.length, placement]]), 'insert');
    const placement = Array.from({ length: 8 }, (_, by) => shifted(drawn, by)).find(fits);
    if (placement === undefined) continue;
    const end = endOf(chain, placement);
    const after = tasks.length > 0 && random.chance(0.3) ? [random.int(0, tasks.length - 1)] : [];
    const links = after.map((id) => linkTo(id, placement.starts[0] - endOf(tasks[id], placements[id] as Placement)));
    const deadline = random.chance(0.4) ? end + random.int(0, 5) : undefined;
    tasks.push(createTask(chain, { links, deadline, due: end + random.int(0, 4), blocked: random.chance(0.15) }));
    placements.push(placement);
  }

  for (let count = mix.pending ?? 0; count > 0; count--) {
    const chain = createChain(randomSteps(random, resources, mix), resources);
    const release = random.int(0, 3 * mix.placed);
    const links = tasks.length > mix.placed ? [linkTo(tasks.length - 1, 2)] : [];
    if (random.chance(0.3)) links.push(linkTo(random.int(0, mix.placed - 1), random.int(-12, 4)));
    const deadline = random.chance(0.6) ? release + chain.length + random.int(0, 10) : undefined;
    const requiredMembers = random.chance(0.2) ? chain.choices.map(() => random.int(1, 2)) : [];
    tasks.push(createTask(chain, { release, deadline, links, requiredMembers }));
    placements.push(undefined);
  }
  return { ...problem, now: random.int(0, 4) };
}

function randomSteps(random: Random, resources: readonly Resource[], { pools, emptyHolds }: Mix): Step[] {
  const demand = () => {
    const resource = pools && random.chance(0.4) ? 2 : random.int(0, 3);
    return { resource, amount: resources[resource].capacity > 1 && random.chance(0.3) ? 2 : 1 };
  };
  const run = (): Step => {
    const [length, first] = [random.int(1, 3), demand()];
    const demands = first.resource !== 0 && random.chance(0.2) ? [first, { resource: 0, amount: 1 }] : [first];
    return { kind: 'run', min: length, max: length, demands };
  };
  if (random.chance(0.25)) return [run()];
  const demands = random.chance(0.5) ? [demand()] : [];
  const min = emptyHolds && random.chance(0.6) ? 0 : random.int(Math.sign(demands.length), 3);
  return [run(), { kind: 'idle', min, max: random.chance(0.2) ? Infinity : min + random.int(0, 3), demands }, run()];
}

function randomClosures(random: Random) {
  const period = () => {
    const [resource, start] = [[ALL_RESOURCES, 0, 2, 2][random.int(0, 3)], random.int(0, 20)];
    return {
      resource,
      start,
      end: start + random.int(1, 3),
      units: resource === 2 && random.chance(0.7) ? 1 : undefined,
    };
  };
  const once = Array.from({ length: random.int(0, 2) }, period);
  const periods = random.chance(0.3) ? [{ ...period(), every: 16 }] : [];
  return periodicClosures({ once, periodic: { periods, cycle: 16 } });
}
