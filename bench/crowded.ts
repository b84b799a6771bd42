// `crowded [crowded|busy-days] [--only REGEX] [--seconds S] [--cores N] [--shuffle] [--peer default|tuned|both|none]
// [--data FOLDER]`: how good an outcome is when the time runs out before a proof. It needs a build. See
// docs/performance.md.
import { stopsWithin } from '../language-server/src/solving/time-limit.js';
import { Contest, disagreements, type Result } from './insertion/contest.js';
import { casesOf } from './insertion/sets.js';
import { requireBuild, threadsOfBuild } from './planning/command.js';
import { readArguments, refuse } from './support/arguments.js';
import { median } from './support/measure.js';
import { startPeer } from './support/peer/peer.js';
import { describeSelection } from './support/selection.js';
import { figure, printMachine, printTable, printVerdict } from './support/table.js';

const SETS = ['crowded', 'busy-days'] as const;

/** In seconds. */
const FIRST_CALLS = [0.25, 0.1];

const options = readArguments(SETS, ['cores', 'peer', 'shuffle']);
requireBuild();
const set = SETS.find((each) => each === options.names[0]) ?? 'crowded';
if (options.names.length > 1) refuse('Name one set at a time.');
const limits = options.seconds === undefined ? [2, 0.1] : [options.seconds];
const contests = casesOf(set, options.selection).map((each) => new Contest(each));
const peer = await startPeer(options.peer);

const rows: { name: string; known: number; results: Record<string, Result> }[] = [];
const faults: string[] = [];
for (const contest of contests) {
  const results: Record<string, Result> = {};
  for (const seconds of limits) {
    results[`Polytask, ${seconds} s`] = await contest.onThreads(threadsOfBuild(options.cores), seconds);
    if (peer !== undefined) results[`peer, ${seconds} s`] = await contest.byPeer(peer, 'improve', seconds);
  }
  for (const seconds of options.seconds === undefined ? FIRST_CALLS : [])
    results[`first call, ${seconds} s`] = await contest.firstCall(() => stopsWithin(seconds));
  const { name, stated } = contest.example;
  rows.push({ name, results, known: stated?.delay ?? Math.min(...Object.values(results).map(({ delay }) => delay)) });
  faults.push(...disagreements(contest.example, results, false));
  console.error(`${name}: ${Object.values(results).map(describe).join(', ')}`);
}
peer?.close();

function describe({ delay, proved }: Result): string {
  return `${delay === Infinity ? 'none' : figure(delay)}${proved ? ', proved' : ''}`;
}

const methods = Object.keys(rows[0]?.results ?? {});
printMachine();
printTable(
  `The delay after each case of ${set}`,
  ['', 'least known', ...methods],
  rows.map(({ name, known, results }) => [name, figure(known), ...Object.values(results).map(describe)]),
);
printTable(
  `The delay over the least known, beside ${peer?.name ?? 'no peer'}: ${describeSelection(options.selection)}`,
  ['', 'median', 'worst', 'below it', 'proved'],
  methods.map((method) => {
    const ratios = rows.map(({ known, results }) =>
      results[method].delay === known ? 1 : results[method].delay / known,
    );
    return [
      method,
      `${median(ratios).toFixed(2)}×`,
      `${Math.max(...ratios).toFixed(2)}×`,
      `${ratios.filter((ratio) => ratio < 1).length}`,
      `${rows.filter(({ results }) => results[method].proved).length} of ${rows.length}`,
    ];
  }),
);
printVerdict(faults, 'Every proof agrees with every other answer, found or stated.');
