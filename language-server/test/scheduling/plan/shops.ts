import { Analysis } from '../../../src/language/analysis.js';
import { Random } from '../../support/random.js';

const upTo = (count) => [...new Array(count).keys()];

/** Seeded shops as text. Each kind says what a job's steps are. */
const KINDS = {
  'job shop': { head: '', takes: (machine) => machine, wait: () => 'idle 0 or more' },
  'flexible job shop': {
    head: 'resource c0 is m0 or m1\nresource c1 is m1 or m2\nresource c2 is m0 or m2',
    takes: (machine) => (machine < 'm3' ? machine.replace('m', 'c') : machine),
    wait: () => 'idle 1 or more',
  },
  'shop with operators': {
    head: 'resource staff capacity 3',
    takes: (machine) => `${machine} and staff`,
    wait: () => 'idle 0 or more',
  },
  'blocking job shop': { head: '', takes: (machine) => machine, wait: (machine) => `idle 0 or more on ${machine}` },
  'shop with short waits': { head: '', takes: (machine) => machine, wait: () => 'idle 1 to 4' },
  'no-wait job shop': { head: '', takes: (machine) => machine, wait: () => '' },
  'no-wait flow shop': { head: '', takes: (machine) => machine, wait: () => '', isFlow: true },
};

export const SHOP_KINDS = Object.keys(KINDS);

export function shop(kind, jobs, machines, seed) {
  const { head, takes, wait, isFlow } = KINDS[kind];
  const random = new Random(seed);
  const names = upTo(machines).map((index) => `m${index}`);
  const tasks = upTo(jobs).map((job) => {
    const route = isFlow ? names : random.shuffle([...names]);
    const steps = route.flatMap((machine) => [`run ${random.int(1, 20)} on ${takes(machine)}`, wait(machine)]);
    return `task t${job} release ${isFlow ? 0 : random.int(0, 3)} { ${steps.slice(0, -1).join(' ')} }`;
  });
  const { model } = new Analysis([...names.map((name) => `resource ${name}`), head, ...tasks].join('\n'));
  if (model.flaws.length > 0) throw new Error(model.flaws[0].message);
  return model;
}
