// `insertion [insertions|hard|flexible|repairs…] [--sample N] [--only REGEX] [--seconds 10] [--shuffle]
// [--peer default|tuned|both|none] [--data FOLDER]`: how soon the best outcome is proved. See docs/performance.md.
import { createPolyServices } from '../language-server/src/language/syntax/poly-module.js';
import { stopAfter } from '../language-server/src/solving/time-limit.js';
import { Contest, disagreements, type Result } from './insertion/contest.js';
import { casesOf, type SetName } from './insertion/sets.js';
import { readArguments } from './support/arguments.js';
import { median, sideBySide } from './support/measure.js';
import { startPeer } from './support/peer/peer.js';
import { interleaved } from './support/schedules.js';
import { describeSelection } from './support/selection.js';
import { against, atLeast, figure, printMachine, printTable, printVerdict } from './support/table.js';

const SETS: readonly SetName[] = ['insertions', 'hard', 'flexible', 'repairs'];
const TARGET = { warmLead: 100, firstLead: 1, leastLead: 1, ofParse: 1 };
const WARM_UP = { passes: 20, seconds: 0.005 };

interface Row {
  readonly name: string;
  readonly warm: Result;
  readonly first: Result;
  readonly peer: Result | undefined;
}

const options = readArguments(SETS, ['peer', 'shuffle']);
const { selection, seconds = 10 } = options;
const sets = SETS.filter((set) => options.names.length === 0 || options.names.includes(set))
  .map((set) => ({ set, contests: casesOf(set, selection).map((each) => new Contest(each)), rows: [] as Row[] }))
  .filter(({ contests }) => contests.length > 0);
const peer = await startPeer(options.peer);

for (let pass = 0; pass < WARM_UP.passes; pass++)
  for (const contest of sets.flatMap(({ contests }) => contests))
    contest.call({ shouldStop: stopAfter(WARM_UP.seconds) });

const faults: string[] = [];
for (const { contests, rows } of sets) {
  for (const contest of contests) {
    const ours = {
      warm: await contest.warm(seconds),
      first: await contest.firstCall(() => ({ shouldStop: stopAfter(seconds) })),
    };
    const theirs = await (peer && contest.byPeer(peer, 'prove', seconds));
    const results = { ...ours, ...(theirs && { peer: theirs }) };
    const { name } = contest.example;
    rows.push({ name, ...ours, peer: theirs });
    faults.push(...disagreements(contest.example, results));
    const times = Object.entries(results).map(([by, { ms, proved }]) => `${by} ${proved ? '' : '≥ '}${figure(ms)} ms`);
    console.error(`${name}: ${times.join(', ')}`);
  }
}
peer?.close();

function timesOf(results: readonly Result[]): string {
  const times = results.map(({ ms }) => ms);
  const open = results.filter(({ proved }) => !proved).length;
  return `${figure(median(times))} / ${figure(Math.max(...times))} ms${open > 0 ? `, ${open} not proved` : ''}`;
}

/** Where Polytask gave no proof it has no lead. Where the peer gave none, its time counts as it stands. */
function leadsOf(rows: readonly Row[], side: 'warm' | 'first'): number[] {
  return rows.map((row) => (row[side].proved ? (row.peer?.ms ?? 0) / row[side].ms : 0));
}

const [langium, text] = [createPolyServices().parser.LangiumParser, interleaved(10_000)];
const { parse } = sideBySide({ parse: () => () => langium.parse(text) });
printMachine();
printTable(
  `Time to a proof, median / worst: ${describeSelection(selection)}`,
  ['', 'cases', 'warm', 'first call', 'peer', `worst first call, of a parse of 10,000 tasks (${figure(parse)} ms)`],
  sets.map(({ set, rows }) => [
    set,
    `${rows.length}`,
    timesOf(rows.map(({ warm }) => warm)),
    timesOf(rows.map(({ first }) => first)),
    peer === undefined ? '' : timesOf(rows.flatMap((row) => row.peer ?? [])),
    against(Math.max(...rows.map(({ first }) => first.ms)) / parse, TARGET.ofParse),
  ]),
);
if (peer !== undefined) {
  printTable(
    `The time of ${peer.name} over Polytask's, case by case`,
    ['', 'warm: median', 'least', 'cases lost', 'first call: median', 'cases lost'],
    sets.map(({ set, rows }) => {
      const [warm, first] = [leadsOf(rows, 'warm'), leadsOf(rows, 'first')];
      const lost = (leads: number[]) => `${leads.filter((lead) => lead < 1).length}`;
      const least = Math.min(...warm);
      return [
        set,
        atLeast(median(warm), TARGET.warmLead),
        `${atLeast(least, TARGET.leastLead)}, ${rows[warm.indexOf(least)].name}`,
        lost(warm),
        atLeast(median(first), TARGET.firstLead),
        lost(first),
      ];
    }),
  );
}
printVerdict(faults, 'Every proof agrees with every other answer, found or stated.');
