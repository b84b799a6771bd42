// Days of 40 to 80 tasks that the planner has packed, and that a long closure or a large urgent task then upsets.
import { Analysis } from '../../language-server/src/language/analysis.js';
import { endOf } from '../../language-server/src/scheduling/model/solution.js';
import { plan } from '../../language-server/src/scheduling/plan/plan.js';
import { Random } from '../../language-server/src/scheduling/support/random.js';
import { lines, upTo } from '../planning/instance.js';
import { LABORATORY, plate } from './seeded.js';

interface Site {
  readonly resources: readonly string[];
  /** The time from one task's release to the next. */
  readonly spacing: number;
  readonly body: (random: Random) => string;
  /** What goes down, and what arrives. */
  readonly closure: string;
  readonly urgent: string;
}

const MACHINES = upTo(5).map((machine) => `m${machine}`);

const SITES: readonly Site[] = [
  {
    resources: LABORATORY,
    spacing: 11,
    body: plate,
    closure: ' on washer',
    urgent: '{ run 30 on hands idle 40 to 50 on incubator run 20 on hands and washer idle 0 to 10 run 20 on reader }',
  },
  {
    resources: ['resource nurse capacity 3', 'resource chair capacity 8'],
    spacing: 10,
    body: (random) =>
      `{ run ${random.int(5, 15)} on nurse idle 0 to ${random.int(10, 30)} run ${random.int(10, 15)} on nurse and chair` +
      ` idle ${random.int(30, 120)} on chair run 5 on nurse and chair }`,
    closure: ' on nurse',
    urgent:
      '{ run 40 on 2 of nurse idle 0 to 10 run 20 on nurse and chair idle 100 on chair run 30 on nurse and chair }',
  },
  {
    resources: MACHINES.map((name) => `resource ${name}`),
    spacing: 14,
    body: (random) =>
      `{ ${random
        .shuffle([...MACHINES])
        .map((name) => `run ${random.int(3, 20)} on ${name}`)
        .join(' idle 0 to 20 ')} }`,
    closure: ' on m2',
    urgent: '{ run 40 on m0 idle 0 to 5 run 40 on m3 idle 0 to 5 run 30 on m1 }',
  },
  {
    resources: [],
    spacing: 19,
    body: (random) =>
      `{ ${upTo(3)
        .map(() => `run ${random.int(2, 9)}`)
        .join(` idle ${random.int(10, 50)} `)} }`,
    closure: '',
    urgent: '{ run 15 idle 30 run 15 idle 30 run 15 }',
  },
];

const PLANNING_WORK = 20_000_000;

/** Seeds in a row go through the sites, first with a closure and then with an urgent task. */
export function busyDay(seed: number): string {
  const random = new Random(seed);
  const { resources, spacing, body, closure, urgent } = SITES[seed % SITES.length];
  const bodies = upTo(random.int(40, 80)).map(() => body(random));
  const pending = bodies.map((each, id) => `task t${id + 1} release ${spacing * id} due ${spacing * id} ${each}`);
  const { model } = new Analysis(lines([...resources, ...pending]));
  const { solution } = plan(model, { objective: 'delay', replan: false, seed: 1, work: PLANNING_WORK });
  const tasks = [...solution].map(([id, placement]) => {
    const terms = `due ${endOf(model.tasks[id], placement) + random.int(0, 15)} weight ${random.int(1, 5)}`;
    return `task t${id + 1} at ${placement.starts.join(' then ')} ${terms} ${bodies[id]}`;
  });
  const from = random.int(60, 200);
  const upset =
    Math.floor(seed / SITES.length) % 2 === 0
      ? `closed ${from} to ${from + random.int(40, 90)}${closure}`
      : `task urgent release ${from} deadline ${from + 240} ${urgent}`;
  return lines([...resources, ...tasks, upset]);
}
