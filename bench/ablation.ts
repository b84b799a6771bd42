// `ablation [method…] [--on FAMILY,…] [--sample 6] [--runs 1] [--seconds 1.5] [--seed 1] [--shuffle] [--data FOLDER]`: what is
// lost when each method is switched off in turn. Plans run the bundles in dist/, one on each core. See docs/performance.md.
import { IMPROVEMENTS } from '../language-server/src/scheduling/insert/improve/improver.js';
import { METHODS } from '../language-server/src/scheduling/plan/methods.js';
import { stopsWithin } from '../language-server/src/solving/time-limit.js';
import { Contest } from './insertion/contest.js';
import { casesOf } from './insertion/sets.js';
import { requireBuild } from './planning/command.js';
import { FAMILIES, instancesOf } from './planning/families.js';
import { sum, upTo } from './planning/instance.js';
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
  'tabu-search': ['job-shop', 'flexible-job-shop'],
  'priority-search': ['operators'],
  'whole-plan': ['blocking', 'no-wait'],
  'rolling-horizon': ['plates'],
  'sliding-window': ['radar', 'plates'],
  'complete-search': ['job-shop', 'rcpsp-max'],
  'random-tasks': ['blocking', 'no-wait'],
  'stretches-of-tasks': ['blocking', 'no-wait'],
  'linked-groups': ['linked-plates'],
  'time-window': ['blocking', 'sagas'],
  'edge-finding': ['job-shop', 'flexible-job-shop'],
  distances: ['no-wait', 'lab'],
  'postponing-beam': ['crowded'],
  reorder: ['busy-days'],
  sweep: ['busy-days'],
  rework: ['crowded', 'busy-days'],
};

type Run = Pick<Result, 'value' | 'proved' | 'seconds'>;

const all = [...METHODS, ...IMPROVEMENTS];
const { names, cores, runs = 1, seconds = 1.5, ...options } = readArguments(all, ['cores', 'on', 'runs', 'shuffle']);
const INSERTIONS = ['crowded', 'busy-days'] as const;
const chosen = options.on?.split(',');
for (const family of chosen ?? [])
  if (!(family in FAMILIES || INSERTIONS.some((name) => name === family))) refuse(`There is no family ${family}.`);
const selection = { ...options.selection, sample: options.selection.sample ?? 6 };
requireBuild();

async function runAll(family: string, without: readonly string[]): Promise<Run[]> {
  const set = INSERTIONS.find((name) => name === family);
  if (set !== undefined) {
    const cases = upTo(runs).flatMap(() => casesOf(set, selection));
    return cases.map((each) => {
      const { delay, proved, ms } = new Contest(each).once({ ...stopsWithin(seconds), without });
      return { value: delay, proved, seconds: ms / 1000 };
    });
  }
  const results: Run[] = [];
  const waiting = instancesOf(family, selection)
    .flatMap((instance) => upTo(runs).map((run) => ({ instance, seed: selection.seed + run })))
    .entries();
  const takeTurns = async () => {
    for (const [place, { instance, seed }] of waiting)
      results[place] = await runPolytask(instance, { seconds, cores: 1, seed, without });
  };
  await Promise.all(Array.from({ length: cores }, takeTurns));
  return results;
}

/** As a share of the larger, so that a value near zero cannot swamp a mean (the primal gap of Berthold, 2013). */
function changeFrom(before: number, after: number): number {
  if (before === after) return 0;
  const larger = Math.max(before, after);
  return larger === Infinity ? Math.sign(after - before) : (after - before) / larger;
}

/** The mean in percent, and its standard error. */
function describeMean(shares: readonly number[]): string {
  const { length } = shares;
  if (length === 0) return '';
  const mean = sum(shares) / length;
  const error = Math.sqrt(sum(shares.map((share) => (share - mean) ** 2)) / (length * (length - 1)));
  return `${mean > 0 ? '+' : ''}${(100 * mean).toFixed(2)}%${length > 1 ? ` ± ${(100 * error).toFixed(2)}` : ''}`;
}

function compare(whole: readonly Run[], lessened: readonly Run[]): string[] {
  const changes = whole.map(({ value }, place) => changeFrom(value, lessened[place].value));
  const both = [...whole.keys()].filter((place) => whole[place].proved && lessened[place].proved);
  return [
    `${whole.length}`,
    describeMean(changes),
    [1, -1].map((sign) => changes.filter((change) => Math.sign(change) === sign).length).join(' / '),
    [whole, lessened].map((results) => results.filter(({ proved }) => proved).length).join(' → '),
    describeMean(both.map((place) => changeFrom(whole[place].seconds, lessened[place].seconds))),
  ];
}

const withAll = new Map<string, Run[]>();
const rows: string[][] = [];
for (const method of names.length > 0 ? names : all) {
  for (const family of chosen ?? TRIED_ON[method] ?? refuse(`bench/ablation.ts does not say where to try ${method}.`)) {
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
  ['without', 'on', 'runs', 'value', 'worse / better', 'proved', 'time to the same proofs'],
  rows,
);
