import { type Calendar, closuresOf } from '../language/time/calendar.js';
import { createChain } from '../scheduling/model/chain.js';
import type { Problem } from '../scheduling/model/problem.js';
import type { Resource } from '../scheduling/model/resource.js';
import type { Placement } from '../scheduling/model/solution.js';
import type { Step } from '../scheduling/model/step.js';
import { createTask } from '../scheduling/model/task.js';

/** A problem mostly as arrays of numbers, which cross to a worker far quicker than its objects would. */
export interface Packed {
  readonly now: number;
  readonly calendar: Calendar;
  readonly resources: readonly Resource[];
  /** Each distinct step, once, however often it is repeated. */
  readonly steps: Float64Array;
  /** Each distinct chain: its number of steps, and then their places in `steps`. */
  readonly chains: Int32Array;
  readonly tasks: Float64Array;
}

export function pack(problem: Problem & { readonly calendar: Calendar }): Packed {
  const { placements, now, calendar, resources } = problem;
  const [steps, chains, tasks]: number[][] = [[], [], []];
  const stepPlaces = new Map<Step, number>();
  const chainPlaces = new Map<readonly Step[], number>();
  const placeOf = (step: Step): number => {
    const known = stepPlaces.get(step);
    if (known !== undefined) return known;
    steps.push(Number(step.kind === 'run'), step.min, step.max, step.demands.length);
    for (const { resource, amount } of step.demands) steps.push(resource, amount);
    return stepPlaces.set(step, stepPlaces.size).size - 1;
  };
  const putList = (list: readonly number[]): void => {
    tasks.push(list.length);
    for (const item of list) tasks.push(item);
  };
  problem.tasks.forEach((task, id) => {
    if (!chainPlaces.has(task.steps)) {
      chainPlaces.set(task.steps, chainPlaces.size);
      chains.push(task.steps.length);
      for (const step of task.steps) chains.push(placeOf(step));
    }
    const { release, due, deadline, weight, blocked, links } = task;
    tasks.push(chainPlaces.get(task.steps) ?? 0, release, due, deadline, weight, Number(blocked), links.length);
    for (const { after, min, max } of links) tasks.push(after, min, max);
    tasks.push(task.ended.length);
    for (const { step, planned } of task.ended) tasks.push(step, planned);
    for (const list of [task.requiredMembers, placements[id]?.starts, placements[id]?.members]) putList(list ?? []);
  });
  return {
    now,
    calendar,
    resources,
    steps: Float64Array.from(steps),
    chains: Int32Array.from(chains),
    tasks: Float64Array.from(tasks),
  };
}

export function unpack({ now, calendar, resources, ...numbers }: Packed): Problem {
  const steps = readAll(
    numbers.steps,
    (next, list): Step => ({
      kind: next() === 1 ? 'run' : 'idle',
      min: next(),
      max: next(),
      demands: list(() => ({ resource: next(), amount: next() })),
    }),
  );
  const chains = readAll(numbers.chains, (next, list) =>
    createChain(
      list(() => steps[next()]),
      resources,
    ),
  );
  const placements: (Placement | undefined)[] = [];
  const tasks = readAll(numbers.tasks, (next, list) => {
    const task = createTask(chains[next()], {
      release: next(),
      due: next(),
      deadline: next(),
      weight: next(),
      blocked: next() === 1,
      links: list(() => ({ after: next(), min: next(), max: next() })),
      ended: list(() => ({ step: next(), planned: next() })),
      requiredMembers: list(next),
    });
    const placement = { starts: list(next), members: list(next) };
    placements.push(placement.starts.length === 0 ? undefined : placement);
    return task;
  });
  return { tasks, placements, now, resources, closures: closuresOf(calendar) };
}

/** `list` reads a count, and then so many items. */
function readAll<T>(
  numbers: ArrayLike<number>,
  read: (next: () => number, list: <Item>(item: () => Item) => Item[]) => T,
): T[] {
  let index = 0;
  const next = (): number => numbers[index++];
  const list = <Item>(item: () => Item): Item[] => {
    const items: Item[] = [];
    for (let left = next(); left > 0; left--) items.push(item());
    return items;
  };
  const all: T[] = [];
  while (index < numbers.length) all.push(read(next, list));
  return all;
}
