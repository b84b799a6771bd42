// Cases that need no data. A seed always gives the same text.
import { Analysis } from '../../language-server/src/language/analysis.js';
import { plan } from '../../language-server/src/scheduling/plan/plan.js';
import { Random } from '../../language-server/src/scheduling/support/random.js';
import { lines, upTo } from '../planning/instance.js';
import { randomBody } from '../support/schedules.js';

interface Load {
  readonly sizes: readonly number[];
  /** The mean time from one task's earliest start to the next. A task's work is 16.5 on average. */
  readonly spacing: number;
  /** The most by which a task ends before it is due. */
  readonly slack: number;
  readonly heaviest: number;
}

export const everydayRigid = (seed: number) =>
  rigid(seed, { sizes: [6, 15, 25, 40], spacing: 40, slack: 60, heaviest: 1 });
export const hardRigid = (seed: number) =>
  rigid(seed, { sizes: [30, 50, 100, 200], spacing: 29, slack: 30, heaviest: 1 });
export const crowdedRigid = (seed: number) =>
  rigid(seed, { sizes: [30, 50, 200], spacing: 24, slack: 20, heaviest: 9 });

/** Rigid tasks on one resource, each in its first free place, and an urgent one halfway. */
function rigid(seed: number, { sizes, spacing, slack, heaviest }: Load): string {
  const random = new Random(seed);
  const taken = new Set<number>();
  let from = 0;
  const tasks = upTo(sizes[seed % sizes.length]).map((index) => {
    const { text, busy, length } = randomBody(random);
    let at = from;
    while (busy.some((tick) => taken.has(at + tick))) at++;
    for (const tick of busy) taken.add(at + tick);
    from += random.int(0, 2 * spacing);
    const terms = `due ${at + length + random.int(0, slack)} weight ${random.int(1, heaviest)}`;
    return `task t${index + 1} at ${at} ${terms}${random.chance(0.1) ? ' blocked' : ''} ${text}`;
  });
  const [{ text, length }, release] = [randomBody(random), from >> 1];
  return lines([...tasks, `task urgent release ${release} deadline ${release + length + 60} ${text}`]);
}

export const LABORATORY = [
  'resource hands',
  'resource washer cleanup 2',
  'resource reader',
  'resource incubator capacity 3',
];

export function plate(random: Random): string {
  const [first, second] = [random.int(15, 35), random.int(7, 20)];
  const steps = [
    `run ${random.int(2, 6)} on hands`,
    `idle ${first} to ${first + random.int(2, 12)} on incubator`,
    `run ${random.int(2, 5)} on hands and washer`,
    `idle ${second} to ${second + random.int(2, 12)}`,
    `run ${random.int(3, 7)} on reader`,
  ];
  return `{ ${steps.join(' ')} }`;
}

/** Plates that arrive 14 apart, as the planner first lays them out, and the time of the middle one. */
function plannedDay(random: Random): { statements: string[]; middle: number } {
  const bodies = upTo(random.int(6, 18)).map(() => plate(random));
  const { model } = new Analysis(
    lines([...LABORATORY, ...bodies.map((body, index) => `task t${index + 1} release ${14 * index} ${body}`)]),
  );
  const { solution } = plan(model, { objective: 'makespan', replan: false, seed: 1, work: 0 });
  const tasks = [...solution].map(([id, { starts }]) => {
    const due = starts[starts.length - 1] + random.int(7, 20);
    return `task t${id + 1} at ${starts.join(' then ')} due ${due} weight ${random.int(1, 4)} ${bodies[id]}`;
  });
  return { statements: [...LABORATORY, ...tasks], middle: 7 * bodies.length };
}

export function urgentPlate(seed: number): string {
  const random = new Random(seed);
  const { statements, middle } = plannedDay(random);
  return lines([...statements, `task urgent release ${middle} deadline ${middle + 90} ${plate(random)}`]);
}

/** The washer will be down for a while. */
export function brokenDay(seed: number): string {
  const random = new Random(seed);
  const { statements, middle } = plannedDay(random);
  return lines([...statements, `closed ${middle} to ${middle + random.int(15, 30)} on washer`]);
}
