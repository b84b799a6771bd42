// `ablation [method…] [--sample 6] [--seconds 1.5] [--seed 1] [--shuffle] [--data FOLDER]`: what is lost when each method
// is switched off in turn. Plans run the bundles in dist/, one on each core. See docs/performance.md.
import { IMPROVEMENTS } from '../language-server/src/scheduling/insert/improve/improver.js';
import { METHODS } from '../language-server/src/scheduling/plan/methods.js';
import { stopsWithin } from '../language-server/src/solving/time-limit.js';
import { Contest } from './insertion/contest.js';
import { casesOf } from './insertion/sets.js';
import { requireBuild } from './planning/command.js';
import { instancesOf } from './planning/families.js';
import { sum } from './planning/instance.js';
import { runPolytask } from './planning/polytask.js';
import type { Result } from './planning/result.js';
import { readArguments, refuse } from './support/arguments.js';
import { describeSelection } from './support/selection.js';
import { printMachine, printTable } from './support/table.js';

/** Where each method is at work. */
const TRIED_ON: Record<string, readonly string[]> = {
  'fixed-interval': ['lab'],
  'best-fit': ['plates'],
  copies: ['sagas'],
  tour: ['no-wait-flow-shop'],
  subtours: ['no-wait-flow-shop'],
  resequence: ['tardiness'],
  beam: ['random-coupled', 'radar'],
  annealing: ['no-wait', 'coupled', 'radar'],
  'tabu-search': ['job-shop', 'flexible-job-shop'],
  'priority-search': ['operators'],
  'whole-plan': ['blocking', 'no-wait'],
  'sliding-window': ['radar', 'plates'],
  'complete-search': ['job-shop', 'rcpsp-max'],
  'random-tasks': ['blocking', 'no-wait'],
  'stretches-of-tasks': ['blocking', 'no-wait'],
  'linked-groups': ['sagas'],
  'time-window': ['blocking', 'sagas'],
  'edge-finding': ['job-shop'],
  distances: ['no-wait', 'lab'],
  'postponing-beam': ['crowded'],
  reorder: ['busy-days'],
  sweep: ['busy-days'],
  rework: ['crowded', 'busy-days'],
};

type Run = Pick<Result, 'value' | 'proved' | 'seconds'>;

const all = [...METHODS, ...IMPROVEMENTS];
const { names, cores, seconds = 1.5, ...options } = readArguments(all, ['cores', 'shuffle']);
const selection = { ...options.selection, sample: options.selection.sample ?? 6 };
requireBuild();

async function runAll(family: string, without: readonly string[]): Promise<Run[]> {
  if (family === 'crowded' || family === 'busy-days') {
    return casesOf(family, selection).map((each) => {
      const { delay, proved, ms } = new Contest(each).once({ ...stopsWithin(seconds), without });
      return { value: delay, proved, seconds: ms / 1000 };
    });
  }
  const runs: Run[] = [];
  const waiting = instancesOf(family, selection).entries();
  const takeTurns = async () => {
    for (const [place, instance] of waiting)
      runs[place] = await runPolytask(instance, { seconds, cores: 1, seed: selection.seed, without });
  };
  await Promise.all(Array.from({ length: cores }, takeTurns));
  return runs;
}

function compare(whole: readonly Run[], lessened: readonly Run[]): string[] {
  const changes = whole.map(({ value }, place) =>
    lessened[place].value === value ? 0 : lessened[place].value / Math.max(1, value) - 1,
  );
  const mean = (100 * sum(changes)) / changes.length;
  const both = [...whole.keys()].filter((place) => whole[place].proved && lessened[place].proved);
  const timeOf = (runs: readonly Run[]) => sum(both.map((place) => runs[place].seconds));
  return [
    `${mean > 0 ? '+' : ''}${mean.toFixed(2)}%`,
    [1, -1].map((sign) => changes.filter((change) => Math.sign(change) === sign).length).join(' / '),
    [whole, lessened].map((runs) => runs.filter(({ proved }) => proved).length).join(' → '),
    both.length === 0 ? '' : `${(timeOf(lessened) / timeOf(whole)).toFixed(2)}×`,
  ];
}

const withAll = new Map<string, Run[]>();
const rows: string[][] = [];
for (const method of names.length > 0 ? names : all) {
  for (const family of TRIED_ON[method] ?? refuse(`bench/ablation.ts does not say where to try ${method}.`)) {
    const whole = withAll.get(family) ?? (await runAll(family, []));
    withAll.set(family, whole);
    if (whole.length === 0) continue;
    rows.push([method, family, ...compare(whole, await runAll(family, [method]))]);
    console.error(rows[rows.length - 1].join('  '));
  }
}
printMachine();
printTable(
  `Without each method, for ${seconds} s on one core: ${describeSelection(selection)}`,
  ['without', 'on', 'mean value', 'worse / better', 'proved', 'time to the same proofs'],
  rows,
);
