import { type Selection, select } from '../support/selection.js';
import type { Instance } from './instance.js';
import { HAS_PUBLIC_DATA } from './readers/files.js';
import { sagas, slab } from './readers/laboratories.js';
import { identicalTasks, protocols, tardiness } from './readers/one-resource.js';
import { projects } from './readers/projects.js';
import { blockingShops, flexibleShops, flowShops, jobShops, noWaitShops, operatorShops } from './readers/shops.js';
import { coupledTasks, linkedPlates, plates, radarTasks, seeded } from './seeded.js';
import {
  AS_MANY_PROVED,
  NEAR_BEST_KNOWN,
  NEVER_LONGER,
  NO_VALUE_LOST,
  PROVED_IN_TWO_SECONDS,
  SMALLER_GAP,
  type Target,
} from './targets.js';

export interface Family {
  readonly instances: () => Instance[];
  readonly seconds: number;
  /** A family with none runs only when it is named. */
  readonly targets: readonly Target[];
  /** Its tasks are rigid and on plain machines, which is all that the first release knows. */
  readonly rigid?: boolean;
  /** Polytask is stopped once it reaches the published value, and so may not get to its proof. */
  readonly endsAtReference?: boolean;
  /** It needs no public data. */
  readonly seeded?: boolean;
}

/** How many of each family are run, unless a sample is asked for. */
export const SAMPLE = 10;

const LABORATORY = { seconds: 10, targets: [NO_VALUE_LOST, NEVER_LONGER] };
const CONTESTED = { seconds: 10, targets: [SMALLER_GAP, AS_MANY_PROVED] };
const KEPT = { seconds: 10, targets: [NO_VALUE_LOST], rigid: true, endsAtReference: true };
const FURTHER = { seconds: 2, targets: [], rigid: true };

export const FAMILIES: Record<string, Family> = {
  slab: { ...LABORATORY, instances: slab },
  sagas: { ...LABORATORY, instances: sagas },
  'no-wait-flow-shop': { seconds: 10, targets: [NEAR_BEST_KNOWN], instances: flowShops },
  ft10: {
    seconds: 10,
    targets: [PROVED_IN_TWO_SECONDS],
    instances: () => jobShops().filter(({ name }) => name === 'ft10'),
  },
  'job-shop': { ...CONTESTED, instances: jobShops },
  blocking: { ...CONTESTED, instances: blockingShops },
  operators: { ...CONTESTED, instances: operatorShops },
  'flexible-job-shop': { ...CONTESTED, instances: flexibleShops },
  'rcpsp-max': { ...CONTESTED, instances: projects },
  tardiness: { ...KEPT, instances: tardiness, seconds: 2 },
  'no-wait': { ...KEPT, instances: noWaitShops },
  coupled: { ...KEPT, instances: identicalTasks },
  lab: { ...FURTHER, instances: protocols },
  'random-coupled': { ...FURTHER, seeded: true, instances: () => seeded(coupledTasks) },
  radar: {
    ...FURTHER,
    seeded: true,
    instances: () => [60, 90].flatMap((load) => seeded((size, seed) => radarTasks(size, seed, load))),
  },
  'linked-plates': { seconds: 5, targets: [], seeded: true, instances: () => seeded(linkedPlates, [12, 30, 80]) },
  plates: {
    seconds: 5,
    targets: [],
    seeded: true,
    instances: () =>
      (['makespan', 'delay'] as const).flatMap((objective) =>
        seeded((size, seed) => plates(size, seed, objective), [30, 80, 200]),
      ),
  },
};

/** The chosen instances of a family. Without its data it has none, and says so. */
export function instancesOf(name: string, selection: Selection): Instance[] {
  const family = FAMILIES[name];
  if (family.seeded || HAS_PUBLIC_DATA)
    return select(family.instances(), { ...selection, sample: selection.sample ?? SAMPLE });
  console.error(`Skipping ${name}: --data names no folder that holds benchmarks/.`);
  return [];
}
