import { Random } from '../../language-server/test/support/random.js';
import type { Instance, InstanceSet } from './instance.js';
import { HAS_PUBLIC_DATA } from './readers/files.js';
import { sagasSets, slabSets } from './readers/laboratories.js';
import { identicalSets, labSets, tardinessSets } from './readers/one-resource.js';
import { projectSets } from './readers/projects.js';
import {
  blockingSets,
  flexibleJobShopSets,
  flowShopSets,
  jobShopSets,
  noWaitSets,
  operatorSets,
} from './readers/shops.js';
import { coupledTasks, radarTasks, seededSets } from './seeded.js';
import { printEach, printLab, printPublished, printSeeded, type SetResult } from './tables.js';

export interface Family {
  readonly sets: () => InstanceSet[];
  readonly seconds: number;
  readonly print: (sets: readonly SetResult[]) => void;
  /** Its tasks are rigid and on plain machines, which is all that the CP-SAT model and the first release know. */
  readonly rigid?: boolean;
  readonly cpSatSeconds?: number;
  readonly endsAtReference?: boolean;
  /** It needs no public data. */
  readonly seeded?: boolean;
  /** How many instances of each set are run unless more are asked for: all unless given. */
  readonly instances?: number;
}

const RADAR_LOADS = [60, 90];
const PUBLISHED = { print: printPublished, endsAtReference: true, seconds: 10 };
const SAMPLED = { ...PUBLISHED, instances: 10 };
const SEEDED = { print: printSeeded, seconds: 1, rigid: true, cpSatSeconds: 10, seeded: true };

export const FAMILIES: Record<string, Family> = {
  tardiness: { ...PUBLISHED, sets: tardinessSets, rigid: true, seconds: 2 },
  'no-wait': { ...PUBLISHED, sets: noWaitSets, rigid: true },
  identical: { ...PUBLISHED, sets: identicalSets, rigid: true },
  lab: { print: printLab, sets: labSets, rigid: true, seconds: 2 },
  coupled: { ...SEEDED, sets: () => seededSets('Coupled', coupledTasks) },
  radar: {
    ...SEEDED,
    sets: () =>
      RADAR_LOADS.flatMap((load) => seededSets(`Radar at ${load}%`, (size, seed) => radarTasks(size, seed, load))),
  },
  slab: { print: printEach, sets: slabSets, seconds: 10 },
  sagas: { print: printEach, sets: sagasSets, seconds: 10 },
  'job-shop': { ...SAMPLED, sets: jobShopSets },
  blocking: { ...SAMPLED, sets: blockingSets },
  operators: { ...SAMPLED, sets: operatorSets },
  'flexible-job-shop': { ...SAMPLED, sets: flexibleJobShopSets },
  'no-wait-flow-shop': { ...SAMPLED, sets: flowShopSets },
  'rcpsp-max': { ...SAMPLED, sets: projectSets },
};

export interface Selection {
  readonly only: RegExp;
  /** Of each set. */
  readonly instances: number | undefined;
  readonly seed: number;
}

/** The chosen instances of a family. Without its data it has none, and says so. */
export function setsOf(name: string, { only, instances, seed }: Selection): InstanceSet[] {
  const family = FAMILIES[name];
  if (!family.seeded && !HAS_PUBLIC_DATA) {
    console.error(`Skipping ${name}, which needs ../shared/benchmarks.`);
    return [];
  }
  const chosen = (set: InstanceSet) => {
    const matching = set.instances.filter((instance) => only.test(instance.name));
    return { ...set, instances: sampleOf(matching, instances ?? family.instances ?? Infinity, seed) };
  };
  return family
    .sets()
    .map(chosen)
    .filter((set) => set.instances.length > 0);
}

/** In their order, and each as likely as another (Knuth's selection sampling). */
function sampleOf(instances: readonly Instance[], count: number, seed: number): Instance[] {
  const random = new Random(seed);
  const sample: Instance[] = [];
  for (const [index, instance] of instances.entries()) {
    if (random.int(1, instances.length - index) <= count - sample.length) sample.push(instance);
  }
  return sample;
}
