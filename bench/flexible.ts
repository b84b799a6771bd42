// `flexible`: `best` on each case with waits that stretch, pools and links, against a bare parse of 10,000 tasks.
import { Analysis } from '../language-server/src/language/analysis.js';
import { delayAmount, type Model } from '../language-server/src/language/model/model.js';
import { createPolyServices } from '../language-server/src/language/syntax/poly-module.js';
import { insert } from '../language-server/src/scheduling/insert/insert.js';
import { type Outcome, succeeded } from '../language-server/src/scheduling/insert/outcome.js';
import { postponementOf, totalDelay } from '../language-server/src/scheduling/model/objective.js';
import { withChanges } from '../language-server/src/scheduling/model/solution.js';
import { stopAfter } from '../language-server/src/solving/time-limit.js';
import { loadCases } from '../language-server/test/support/cases.js';
import { coldCore } from './support/cold.js';
import { median, sideBySide, timeCalls } from './support/measure.js';
import { interleaved } from './support/schedules.js';
import { against, figure, printMachine, printTable } from './support/table.js';

const MOST_OF_PARSE = 1;
const SECONDS = 10;
const METHODS = ['best', 'best, first call'] as const;

function answerOf(model: Model, outcome: Outcome): string {
  if (!succeeded(outcome)) return outcome.status;
  const delay = delayAmount(model, totalDelay(model.tasks, withChanges(model.placements, outcome.solution)));
  const postponement = model.scale.amount(BigInt(postponementOf(model, outcome.solution)));
  return `${outcome.status}, delay ${delay}, postponement ${postponement}`;
}

const cases: { name: string; times: Record<(typeof METHODS)[number], number>; stated: string; found: string }[] = [];
for (const { id: name, poly, delay, postponement } of loadCases('flexible')) {
  const analysis = new Analysis(poly);
  const { model, schedule } = analysis;
  const [id] = analysis.pending();
  const warm = await timeCalls(() => insert(schedule, id, 'best', { shouldStop: stopAfter(SECONDS) }));
  const core = await coldCore();
  const [copy, start] = [new core.Schedule(model), performance.now()];
  core.insert(copy, id, 'best', { shouldStop: stopAfter(SECONDS) });
  const times = { best: warm.ms, 'best, first call': performance.now() - start };
  const stated = delay === null ? 'infeasible' : `optimal, delay ${delay}, postponement ${postponement}`;
  const found = answerOf(model, warm.result);
  cases.push({ name, times, stated, found });
  console.error(`${name}: ${found}; ${figure(times.best)} ms, first call ${figure(times['best, first call'])} ms`);
}

const [langium, text] = [createPolyServices().parser.LangiumParser, interleaved(10_000)];
const { parse } = sideBySide({ parse: () => () => langium.parse(text) });
const rows = METHODS.map((method) => {
  const all = cases.map(({ times }) => times[method]);
  const worst = Math.max(...all);
  return [
    method,
    `${figure(median(all))} ms`,
    cases[all.indexOf(worst)].name,
    `${figure(worst)} ms`,
    against(worst / parse, MOST_OF_PARSE),
    `${all.filter((ms) => ms > parse).length}`,
  ];
});

printMachine();
printTable(
  `${cases.length} flexible cases against a parse of 10,000 tasks (${figure(parse)} ms)`,
  ['', 'median', 'slowest case', 'time', 'of the parse', 'cases over the parse'],
  rows,
);
const wrong = cases.filter(({ stated, found }) => found !== stated);
for (const { name, stated, found } of wrong) console.log(`${name}: found ${found}; the case states ${stated}.`);
if (wrong.length === 0) console.log('Every case is proved, with the answer that it states.');
else process.exitCode = 1;
