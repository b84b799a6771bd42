// `release [insertion] [family…] [--only pattern] [--sample 5|all] [--seed 1] [--seconds S]`: insertions and plans
// of rigid tasks, side by side with the first release. Plans run the bundles in dist/. See docs/performance.md.
import { stopAfter } from '../language-server/src/solving/time-limit.js';
import { casesOf } from './insertion/sets.js';
import { DIST, polytask, printedValue, requireBuild, withFile } from './planning/command.js';
import { FAMILIES, instancesOf } from './planning/families.js';
import { type Instance, sum } from './planning/instance.js';
import { readArguments } from './support/arguments.js';
import { median, timeCalls } from './support/measure.js';
import { buildRelease, type Core, CURRENT_ROOT, loadCore, RELEASE } from './support/release.js';
import { figure, printMachine, printTable } from './support/table.js';

const INSTANCES = 5;
const INSERTION_SECONDS = 10;
const WARM_UP = { passes: 20, seconds: 0.005 };
const ALGORITHMS = ['ia1', 'ia2', 'best'] as const;

const rigid = Object.keys(FAMILIES).filter((name) => FAMILIES[name].rigid);
const known = ['insertion', ...rigid];
const { names: asked, selection, seconds } = readArguments(known);
const names = asked.length > 0 ? asked : known;
const families = names.filter((name) => name in FAMILIES);
if (families.length > 0) requireBuild();
const release = buildRelease();

/** A call that inserts the file's pending task, and tells what came of it. */
function inserter({ Analysis, insert }: Core, poly: string) {
  const analysis = new Analysis(poly);
  const [id] = analysis.pending();
  return (algorithm: (typeof ALGORITHMS)[number], limit: number): string => {
    const outcome = insert(analysis.schedule, id, algorithm, { shouldStop: stopAfter(limit) });
    return 'addedDelay' in outcome ? `${outcome.status} ${outcome.addedDelay}` : outcome.status;
  };
}

async function insertionRows(title: string, set: 'insertions' | 'hard', cores: readonly Core[]): Promise<string[][]> {
  const cases = casesOf(set, selection).map(({ name, text }) => ({
    id: name,
    calls: cores.map((core) => inserter(core, text)),
  }));
  for (let pass = 0; pass < WARM_UP.passes; pass++) {
    for (const call of cases.flatMap(({ calls }) => calls)) for (const each of ALGORITHMS) call(each, WARM_UP.seconds);
  }
  const rows: string[][] = [];
  for (const algorithm of cases.length === 0 ? [] : ALGORITHMS) {
    const pairs = [];
    for (const { id, calls } of cases) {
      const before = await timeCalls(() => calls[0](algorithm, seconds ?? INSERTION_SECONDS));
      const after = await timeCalls(() => calls[1](algorithm, seconds ?? INSERTION_SECONDS));
      if (before.result !== after.result) console.error(`${id}, ${algorithm}: ${before.result}, now ${after.result}`);
      pairs.push({ before: before.ms, after: after.ms, differs: before.result !== after.result });
    }
    const [before, after] = [pairs.map((pair) => pair.before), pairs.map((pair) => pair.after)];
    rows.push([
      `${title}: ${algorithm}`,
      ...[before, after].map((times) => `${figure(median(times))} / ${figure(Math.max(...times))} ms`),
      `${median(pairs.map((pair) => pair.after / pair.before)).toFixed(2)}×`,
      `${(sum(after) / sum(before)).toFixed(2)}×`,
      `${pairs.filter(({ differs }) => differs).length} of ${pairs.length}`,
    ]);
  }
  return rows;
}

function planned(instance: Instance, limit: number, dist: URL): { value: number; proved: boolean } {
  const options = ['--objective', instance.objective, '--time-limit', `${limit}`, '--seed', `${selection.seed}`];
  const json = withFile(instance.text, (file) => polytask(['plan', file, ...options, '--json'], dist));
  return { value: printedValue(instance, json), proved: JSON.parse(json).status === 'optimal' };
}

function planRow(name: string, instances: readonly Instance[], limit: number): string[] {
  const pairs = instances.map((instance) => {
    const [before, after] = [new URL('dist/', release), DIST].map((dist) => planned(instance, limit, dist));
    console.error(
      `${instance.name}: ${before.value}, now ${after.value}${after.value > before.value ? '; BEHIND' : ''}`,
    );
    return { before, after };
  });
  const count = (test: (pair: (typeof pairs)[number]) => boolean) => `${pairs.filter(test).length}`;
  const ratios = pairs.map(({ before, after }) => (after.value === before.value ? 1 : after.value / before.value));
  return [
    name,
    `${pairs.length}`,
    count(({ before, after }) => after.value < before.value),
    count(({ before, after }) => after.value > before.value),
    `${(sum(ratios) / ratios.length).toFixed(3)}×`,
    count(({ before }) => before.proved),
    count(({ after }) => after.proved),
  ];
}

printMachine();
if (names.includes('insertion')) {
  const cores = [
    await loadCore(release, 'scheduling/insert.js'),
    await loadCore(CURRENT_ROOT, 'scheduling/insert/insert.js'),
  ];
  printTable(
    `Insertions beside ${RELEASE}`,
    ['', `${RELEASE}: median / worst`, 'now', 'median ratio', 'ratio of totals', 'answers that differ'],
    [...(await insertionRows('Everyday', 'insertions', cores)), ...(await insertionRows('Hard', 'hard', cores))],
  );
}
const planRows = families.flatMap((name) => {
  const instances = instancesOf(name, { ...selection, sample: selection.sample ?? INSTANCES });
  return instances.length === 0 ? [] : [planRow(name, instances, seconds ?? FAMILIES[name].seconds)];
});
if (planRows.length > 0) {
  const header = ['', 'instances', 'better', 'worse', 'mean ratio', `proved by ${RELEASE}`, 'proved now'];
  printTable(`Plans beside ${RELEASE}, in the same time`, header, planRows);
}
