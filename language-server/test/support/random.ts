import { type Chain, createChain } from '../../src/scheduling/model/chain.js';
import { type Closures, periodicClosures } from '../../src/scheduling/model/closures.js';
import type { Problem } from '../../src/scheduling/model/problem.js';
import type { Placement } from '../../src/scheduling/model/solution.js';
import type { Step } from '../../src/scheduling/model/step.js';
import { createTask, type Task, type TaskId } from '../../src/scheduling/model/task.js';
import { Random } from '../../src/scheduling/support/random.js';
import { fitsAmong, rigidAt } from './legal.js';

export { Random };

export interface Shape {
  /** The most placed tasks. */
  readonly tasks?: number;
  readonly resources?: number;
  /** Whether resources have closed periods, single and recurring. */
  readonly closed?: boolean;
  readonly weights?: boolean;
  /** The share of placed tasks that have a hard deadline. */
  readonly deadlines?: number;
  /** The share of placed tasks that are blocked. */
  readonly blocked?: number;
  /** The share of placed tasks that are put down without looking, so that they may overlap. */
  readonly overlaps?: number;
}

export interface RandomProblem extends Problem {
  readonly seed: number;
  readonly closures: Closures | undefined;
  /** The one pending task. It is anywhere in the table. */
  readonly pending: TaskId;
}

/** Shapes in which nothing overlaps, for `describe.each`. */
export const SHAPES: [string, Shape][] = [
  ['one resource', {}],
  ['deadlines and weights', { deadlines: 0.4, weights: true }],
  ['three resources', { resources: 3, tasks: 12, deadlines: 0.2 }],
  ['closed periods', { resources: 2, closed: true, deadlines: 0.2, weights: true }],
];

/** Runs a check on the problems of seeds 1 to `count`. A failure names its seed. */
export function forRandomProblems(count: number, shape: Shape, check: (problem: RandomProblem) => void): void {
  for (let seed = 1; seed <= count; seed++) {
    try {
      check(randomProblem(seed, shape));
    } catch (error) {
      if (error instanceof Error) error.message = `Seed ${seed}: ${error.message}`;
      throw error;
    }
  }
}

/** A small, crowded schedule with one pending task. */
export function randomProblem(seed: number, shape: Shape = {}): RandomProblem {
  const { tasks: most = 8, resources = 1, deadlines = 0, blocked = 0.2, overlaps = 0 } = shape;
  const random = new Random(seed);
  const closures = shape.closed ? randomClosures(random, resources) : undefined;
  const tasks: Task[] = [];
  const placements: (Placement | undefined)[] = [];
  const problem = { tasks, placements, resources: [], now: random.int(0, 3), closures };
  const weight = () => (shape.weights ? random.int(0, 5) : 1);

  for (let count = random.int(1, most); count > 0; count--) {
    const body = createTask(randomChain(random, resources));
    let start = random.int(0, 3 * most);
    if (!random.chance(overlaps)) while (!fitsAmong(problem, body, start)) start++;
    const end = start + body.length;
    const deadline = random.chance(deadlines) ? end + random.int(0, 12) : undefined;
    const terms = { due: end + random.int(-2, 8), deadline, weight: weight(), blocked: random.chance(blocked) };
    tasks.push(createTask(body, terms));
    placements.push(rigidAt(start));
  }

  const chain = randomChain(random, resources);
  const release = random.int(0, 2 * most);
  const end = release + chain.length;
  const deadline = random.chance(0.7) ? end + random.int(0, 10) : undefined;
  const pending = random.int(0, tasks.length);
  tasks.splice(pending, 0, createTask(chain, { release, due: end + random.int(0, 5), deadline, weight: weight() }));
  placements.splice(pending, 0, undefined);
  return { ...problem, seed, pending };
}

const LONGEST_TASK = 21;

function randomChain(random: Random, resources: number): Chain {
  const steps = Array.from({ length: random.int(1, 3) }, (): Step[] => {
    const [length, resource, wait] = [random.int(1, 3), random.int(0, resources - 1), random.int(0, 6)];
    return [
      { kind: 'run', min: length, max: length, demands: [{ resource, amount: 1 }] },
      { kind: 'idle', min: wait, max: wait, demands: [] },
    ];
  });
  return createChain(steps.flat().slice(0, -1));
}

/** Each resource closes once early on, and then in every cycle. Any random task fits somewhere in a cycle. */
function randomClosures(random: Random, resources: number): Closures | undefined {
  const cycle = LONGEST_TASK + random.int(6, 12);
  const once = Array.from({ length: resources }, (_, resource) => {
    const start = random.int(0, 15);
    return { resource, start, end: start + random.int(1, 4) };
  });
  const phases = once.map(() => random.int(20, 22));
  const duration = random.int(1, 4);
  const periods = phases.map((start, resource) => ({ resource, start, end: start + duration, every: cycle }));
  return periodicClosures({ once, periodic: { periods, cycle } });
}
