// `plan [family…] [--sample 10|all] [--seed 1] [--shuffle] [--only REGEX] [--seconds S] [--cores N]
// [--peer default|tuned|both|none] [--data FOLDER]`: the planner beside the peer and published values. It runs the
// bundles in dist/. `--write DIR` saves the instances instead. See docs/performance.md.
import { polytask, requireBuild, withFile } from './planning/command.js';
import { FAMILIES, instancesOf, SAMPLE } from './planning/families.js';
import { printFirstPlans } from './planning/first-plan.js';
import { runPeer } from './planning/peer.js';
import { runPolytask } from './planning/polytask.js';
import { disagreements, type Match } from './planning/result.js';
import { describeResult, type FamilyResult, printResults } from './planning/tables.js';
import { writeInstances } from './planning/write.js';
import { readArguments, refuse } from './support/arguments.js';
import { type Peer, startPeer } from './support/peer/peer.js';
import { describeSelection } from './support/selection.js';
import { printMachine, printVerdict } from './support/table.js';

const options = readArguments([...Object.keys(FAMILIES), 'first-plan'], ['cores', 'peer', 'shuffle', 'write']);
const { selection, cores, write } = options;
const names =
  options.names.length > 0 ? options.names : Object.keys(FAMILIES).filter((name) => FAMILIES[name].targets.length > 0);
const families = names.filter((name) => name in FAMILIES);

async function runFamily(name: string, instances: Match['instance'][], peer: Peer | undefined): Promise<FamilyResult> {
  const seconds = options.seconds ?? FAMILIES[name].seconds;
  const matches: Match[] = [];
  for (const instance of instances) {
    const { reference, scheduled } = instance;
    if (scheduled !== undefined) withFile(scheduled, (file) => polytask(['check', file]));
    const goal = FAMILIES[name].endsAtReference ? reference : undefined;
    const ours = await runPolytask(instance, { seconds, cores, seed: selection.seed, goal });
    const theirs = peer && (await runPeer(peer, instance, seconds));
    const match = { instance, polytask: ours, peer: theirs };
    matches.push(match);
    const others = [reference !== undefined && `published ${reference}`, theirs && `peer ${describeResult(theirs)}`];
    console.error([`${name} ${instance.name}: ${describeResult(ours)}`, ...others].filter(Boolean).join('; '));
    for (const fault of disagreements(match)) console.error(`FAULT: ${fault}`);
  }
  return { name, seconds, matches };
}

async function runFamilies(): Promise<void> {
  const chosen = families
    .map((name) => ({ name, instances: instancesOf(name, selection) }))
    .filter(({ instances }) => instances.length > 0);
  if (chosen.length === 0) refuse('No instance is chosen. The families random-coupled, radar and plates need no data.');
  const peer = await startPeer(options.peer);
  const results: FamilyResult[] = [];
  for (const { name, instances } of chosen) results.push(await runFamily(name, instances, peer));
  peer?.close();
  const sample = selection.sample ?? SAMPLE;
  printResults(results, `Polytask on ${cores} cores, ${describeSelection({ ...selection, sample })}`, peer?.name);
  const faults = results.flatMap(({ matches }) => matches.flatMap(disagreements));
  printVerdict(faults, 'Every bound and proof agrees with every plan, found or published.');
}

if (write !== undefined) writeInstances(write, families, { ...selection, sample: selection.sample ?? Infinity });
else {
  requireBuild();
  printMachine();
  if (families.length > 0) await runFamilies();
  if (names.includes('first-plan')) printFirstPlans();
}
