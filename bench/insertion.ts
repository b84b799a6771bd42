// `insertion [seconds]`: IA1, IA2, best and CP-SAT on the same cases, with that limit on each. See docs/performance.md.
import { createPolyServices } from '../language-server/src/language/syntax/poly-module.js';
import { ALGORITHMS } from '../language-server/src/scheduling/insert/insert.js';
import { type Contest, contest, METHODS, type Method, proved, readCases, run } from './support/contest.js';
import { stopCpSat, warmUp } from './support/cp-sat.js';
import { cpSatInsert } from './support/cp-sat-insertion.js';
import { median, sideBySide } from './support/measure.js';
import { interleaved } from './support/schedules.js';
import { against, atLeast, figure, printMachine, printTable } from './support/table.js';

const TARGET = { medianLead: 100, leastLead: 1, ofParse: 1 };
const BEST = ['best', 'best, first call'] as const;
const WARM_UP = { passes: 20, seconds: 0.005, cpSatSeconds: 0.3 };

const seconds = Number(process.argv[2] ?? 10);
if (!(seconds > 0)) {
  console.error(`The time limit must be a positive number of seconds, not ${process.argv[2]}.`);
  process.exit(2);
}

function meanDelay(contests: readonly Contest[], method: Method): string {
  const total = contests.reduce((sum, each) => sum + (each[method].result.addedDelay ?? 0) * each.tick, 0);
  return contests.length === 0 ? '' : figure(total / contests.length);
}

function printMethods(title: string, contests: readonly Contest[]): void {
  const placedBy = (method: Method) => (each: Contest) => each[method].result.addedDelay !== undefined;
  const placers = METHODS.filter((method) => contests.some(placedBy(method)));
  const common = contests.filter((each) => placers.every((method) => placedBy(method)(each)));
  const rows = METHODS.map((method) => {
    const placed = contests.filter(placedBy(method));
    const times = contests.map((each) => each[method].ms);
    const time = (ms: number) => `${ms >= 1000 * seconds ? '≥ ' : ''}${figure(ms)} ms`;
    return [
      method,
      `${figure((100 * placed.length) / contests.length)}%`,
      placers.includes(method) ? meanDelay(common, method) : '',
      meanDelay(placed, method),
      `${contests.filter((each) => proved(each[method])).length}`,
      time(median(times)),
      time(Math.max(...times)),
    ];
  });
  const header = ['', 'placed', `delay, ${common.length} common`, 'delay, own', 'proved', 'median', 'worst'];
  printTable(`${title}: ${contests.length} cases`, header, rows);
}

/** A lead over a search that ran out of time is a lower bound, and so is a median that such leads could raise. */
function leadRow(title: string, contests: readonly Contest[], method: Method): string[] {
  const lead = (each: Contest) => each['CP-SAT'].ms / each[method].ms;
  const exact = (each: Contest) => (proved(each['CP-SAT']) ? lead(each) : Infinity);
  const middle = median(contests.map(lead));
  const [closest] = contests.toSorted((a, b) => lead(a) - lead(b));
  return [
    `${title}: ${method}`,
    `${middle < median(contests.map(exact)) ? '≥ ' : ''}${atLeast(middle, TARGET.medianLead)}`,
    `${proved(closest['CP-SAT']) ? '' : '≥ '}${atLeast(lead(closest), TARGET.leastLead)}`,
    closest.name,
    `${contests.filter((each) => lead(each) < 1).length}`,
  ];
}

function printAgainstParse(contests: readonly Contest[]): void {
  const [langium, text] = [createPolyServices().parser.LangiumParser, interleaved(10_000)];
  const { parse } = sideBySide({ parse: () => () => langium.parse(text) });
  const rows = BEST.map((method) => {
    const [worst] = contests.toSorted((a, b) => b[method].ms - a[method].ms);
    const { ms } = worst[method];
    const over = contests.filter((each) => each[method].ms > parse).length;
    return [method, worst.name, `${figure(ms)} ms`, against(ms / parse, TARGET.ofParse), `${over}`];
  });
  const header = ['', 'slowest case', 'time', 'of the parse', 'cases over the parse'];
  printTable(`Hard cases against a parse of 10,000 tasks (${figure(parse)} ms)`, header, rows);
}

/** A proof must give the stated answer, and no method may beat it. */
function disagreements(each: Contest): string[] {
  return METHODS.flatMap((method) => {
    const [found, stated] = [each[method].result.addedDelay ?? Infinity, each.stated ?? Infinity];
    const wrong = proved(each[method]) ? found !== stated : found < stated;
    return wrong ? [`${each.name}: ${method} adds ${found} ticks of delay, and the case states ${stated}.`] : [];
  });
}

const sets = { Everyday: readCases('insertions'), Hard: readCases('hard') };
const cases = Object.values(sets).flat();
await warmUp((round) => {
  const set = round % 2 === 0 ? sets.Everyday : sets.Hard;
  const { schedule, id } = set[(round >> 1) % set.length];
  return cpSatInsert(schedule, id, Infinity, WARM_UP.cpSatSeconds);
});
for (let pass = 0; pass < WARM_UP.passes; pass++) {
  for (const each of cases) for (const algorithm of ALGORITHMS) run(each, algorithm, WARM_UP.seconds);
}

const results: Record<keyof typeof sets, Contest[]> = { Everyday: [], Hard: [] };
for (const set of ['Everyday', 'Hard'] as const) {
  for (const example of sets[set]) {
    const each = await contest(example, seconds);
    results[set].push(each);
    const times = METHODS.map((method) => `${method}: ${each[method].result.status}, ${figure(each[method].ms)} ms`);
    console.error(`${each.name}  ${times.join('; ')}`);
  }
}
await stopCpSat();

printMachine();
for (const [title, contests] of Object.entries(results)) printMethods(title, contests);
printTable(
  "CP-SAT's time over best's, case by case",
  ['', 'median', 'least', 'closest case', 'cases lost'],
  Object.entries(results).flatMap(([title, contests]) => BEST.map((method) => leadRow(title, contests, method))),
);
printAgainstParse(results.Hard);
const wrong = Object.values(results).flat().flatMap(disagreements);
console.log(wrong.length === 0 ? 'Every proof gives the answer that its case states.' : wrong.join('\n'));
if (wrong.length > 0) process.exitCode = 1;
