// A model of a `.poly` file, small enough to search tick by tick. Only bridge.ts knows both it and the product.

export interface Pool {
  readonly name: string;
  readonly capacity: number;
  readonly cleanup: number;
}

export interface Closed {
  readonly from: number;
  readonly to: number;
  readonly daily: boolean;
  /** A pool or a choice. */
  readonly on?: string;
  readonly units?: number;
}

export interface Step {
  readonly kind: 'run' | 'idle';
  readonly min: number;
  readonly max: number;
  /** Units, by pool or choice. */
  readonly on: Readonly<Record<string, number>>;
}

export interface Place {
  readonly starts: readonly number[];
  readonly members: readonly string[];
}

export interface Job {
  steps: readonly Step[];
  place?: Place;
  /** Of a pending job, the members for its first so many choices. */
  required: readonly string[];
  release: number;
  due: number;
  deadline: number;
  weight: number;
  blocked: boolean;
  links: { readonly after: number; readonly min: number; readonly max: number }[];
  /** Its text leaves out each last `then` that may be left out. */
  terse: boolean;
}

/** A tick is an hour. */
export interface World {
  now: number;
  readonly pools: readonly Pool[];
  readonly choices: Readonly<Record<string, readonly string[]>>;
  readonly closed: readonly Closed[];
  readonly jobs: Job[];
  /** Where what cannot move is excused: the units that it is lent, by pool and tick. It may also run while all is closed. */
  readonly lent?: (pool: number, tick: number) => number;
}

/** By job. */
export type Places = readonly (Place | undefined)[];

export const DAY = 24;

export const placesIn = ({ jobs }: World): Places => jobs.map(({ place }) => place);

export const waitsOf = ({ steps }: Job) => steps.filter(({ min, max }) => max > min);

export function choicesOf(world: World, { steps }: Job): string[] {
  return [...new Set(steps.flatMap(({ on }) => Object.keys(on)))].filter((name) => name in world.choices);
}

/** By part. */
export function lengthsOf({ steps }: Job): number[] {
  const lengths = [0];
  for (const { min, max } of steps) {
    if (max > min) lengths.push(0);
    else lengths[lengths.length - 1] += min;
  }
  return lengths;
}

export const endOf = (job: Job, { starts }: Place) => starts.at(-1) + lengthsOf(job).at(-1);

export function textOf(world: World): string {
  const { now, pools, choices, closed, jobs } = world;
  return [
    ...(closed.some(({ daily }) => daily) ? ['origin 2027-03-01 00:00 "UTC"', 'unit h'] : []),
    `now ${now}`,
    ...pools.map(({ name, capacity, cleanup }) =>
      words('resource', name, capacity > 1 && `capacity ${capacity}`, cleanup > 0 && `cleanup ${cleanup}`),
    ),
    ...Object.entries(choices).map(([name, members]) => `resource ${name} is ${members.join(' or ')}`),
    ...closed.map(closedText),
    ...jobs.map(jobText),
    '',
  ].join('\n');
}

const words = (...all: (string | false | undefined)[]) => all.filter(Boolean).join(' ');

function rangeText({ min, max }): string {
  return min === max ? `${min}` : `${min} ${max === Infinity ? 'or more' : `to ${max}`}`;
}

function closedText({ from, to, daily, on, units }: Closed): string {
  const clock = (hour) => `${String(hour % DAY).padStart(2, '0')}:00`;
  const period = daily ? `${clock(from)} to ${clock(to)} daily` : `${from} to ${to}`;
  return words('closed', period, on && 'on', units && `${units} of`, on);
}

function stepText(step: Step): string {
  const demands = Object.entries(step.on).map(([name, units]) => words(units > 1 && `${units} of`, name));
  return words(step.kind, rangeText(step), demands.length > 0 && `on ${demands.join(' and ')}`);
}

function jobText(job: Job, id: number): string {
  const { place, release, due, deadline, weight } = job;
  const [starts, lengths, waits] = [[...(place?.starts ?? [])], lengthsOf(job), waitsOf(job)];
  const isShortest = (wait) => starts[wait + 1] === starts[wait] + lengths[wait] + waits[wait].min;
  while (job.terse && starts.length > 1 && isShortest(starts.length - 2)) starts.pop();
  const members = place?.members ?? job.required;
  return words(
    `task t${id}`,
    place && `at ${starts.join(' then ')}`,
    members.length > 0 && `with ${members.join(' and ')}`,
    release > -Infinity && `release ${release}`,
    due < Infinity && `due ${due}`,
    deadline < Infinity && `deadline ${deadline}`,
    weight !== 1 && `weight ${weight}`,
    job.blocked && 'blocked',
    ...job.links.map((link) => `after t${link.after} by ${rangeText(link)}`),
    `{ ${job.steps.map(stepText).join(' ')} }`,
  );
}
