// `plan [family…] [--only pattern] [--instances N|all] [--seed 1] [--seconds S] [--cores 1] [--sample 10|all]`: the
// planner beside published values, and beside CP-SAT on a `--sample` of rigid ones. It runs the bundles in dist/.
// `--write DIR` saves the instances instead. See docs/performance.md.
import { existsSync } from 'node:fs';
import { readArguments, refuse } from './planning/arguments.js';
import { DIST, polytask, withFile } from './planning/command.js';
import { runCpSat } from './planning/cp-sat-plan.js';
import { FAMILIES, type Family, setsOf } from './planning/families.js';
import { printFirstPlans } from './planning/first-plan.js';
import type { InstanceSet } from './planning/instance.js';
import { type Result, runPolytask } from './planning/polytask.js';
import { coupledTasks, radarTasks } from './planning/seeded.js';
import { type Match, type SetResult, valueText } from './planning/tables.js';
import { writeInstances } from './planning/write.js';
import { stopCpSat, warmUp } from './support/cp-sat.js';
import { figure, printMachine } from './support/table.js';

const options = readArguments([...Object.keys(FAMILIES), 'first-plan']);
const { names, selection, cores, sample, write } = options;

/** Whether an index is one of `sample` that are evenly spaced among so many. */
function isSampled(index: number, among: number): boolean {
  return sample >= among || Math.round(((index + 1) * sample) / among) > Math.round((index * sample) / among);
}

function describe(result: Result): string {
  return `${valueText(result, ' (proved)')} in ${figure(result.seconds)} s`;
}

async function runSet(family: Family, { name: title, instances }: InstanceSet): Promise<SetResult> {
  const seconds = options.seconds ?? family.seconds;
  const cpSatSeconds = options.seconds ?? family.cpSatSeconds ?? seconds;
  const matches: Match[] = [];
  for (const [index, instance] of instances.entries()) {
    const { name, reference, scheduled } = instance;
    if (scheduled !== undefined) withFile(scheduled, (file) => polytask(['check', file]));
    const goal = family.endsAtReference ? reference : undefined;
    const found = await runPolytask(instance, { seconds, cores, seed: selection.seed, goal });
    const cpSat =
      family.rigid && isSampled(index, instances.length) ? await runCpSat(instance, cpSatSeconds) : undefined;
    matches.push({ instance, polytask: found, cpSat });
    const behind = found.value > Math.min(reference ?? Infinity, cpSat?.value ?? Infinity);
    const others = [reference !== undefined && `reference ${reference}`, cpSat && `CP-SAT ${describe(cpSat)}`];
    console.error([`${name}: ${describe(found)}`, ...others, behind && 'BEHIND'].filter(Boolean).join('; '));
  }
  return { name: title, matches };
}

async function runAll(): Promise<void> {
  if (!existsSync(new URL('worker.js', DIST))) refuse('This benchmark runs the bundles in dist/. Run `npm run build`.');
  printMachine();
  if (sample > 0 && names.some((name) => FAMILIES[name]?.rigid)) {
    await warmUp((round) => runCpSat((round % 2 === 0 ? coupledTasks : radarTasks)(20, round), 0.5));
  }
  for (const name of names) {
    if (name === 'first-plan') {
      printFirstPlans();
      continue;
    }
    const results: SetResult[] = [];
    for (const set of setsOf(name, selection)) results.push(await runSet(FAMILIES[name], set));
    if (results.length > 0) FAMILIES[name].print(results);
  }
  await stopCpSat();
}

if (write === undefined) await runAll();
else {
  const families = names.filter((name) => name in FAMILIES);
  writeInstances(write, families, { ...selection, instances: selection.instances ?? Infinity });
}
