import { RULES } from '../engine/constraints/block.js';
import { NEIGHBOURHOODS } from '../engine/neighbourhoods.js';
import type { Move, Planning } from './move.js';
import { BeamSearch } from './moves/beam.js';
import { CompleteSearch } from './moves/complete-search.js';
import type { Construction } from './moves/construction.js';
import { SlidingWindow, WholePlanSearch } from './moves/large-neighbourhoods.js';
import { Resequence } from './moves/resequence.js';
import { RollingHorizon } from './moves/rolling-horizon.js';
import { PrioritySearch } from './moves/shop/priority-search.js';
import { TabuSearch } from './moves/shop/tabu-search.js';
import { Tour } from './moves/tour/tour.js';
import { RigidTable } from './rigid-table.js';

/** What several moves stand on, each made when it is first needed. */
interface Shared {
  /** Undefined unless the tasks are rigid. */
  readonly table: (() => RigidTable) | undefined;
  readonly whole: WholePlanSearch;
  readonly construction: Construction;
}

/** Each gives nothing where the tasks are not of its kind. */
const MOVES = {
  tour: (planning, { table }) => table && new Tour(planning, table),
  resequence: (planning, { table }) => table && new Resequence(planning),
  beam: (planning, { table, whole }) => table && new BeamSearch(planning, table, whole.polish),
  'tabu-search': (planning) => (planning.shop?.hasOnlyMachines ? new TabuSearch(planning, planning.shop) : undefined),
  'priority-search': (planning) =>
    planning.shop?.hasOnlyMachines === false ? new PrioritySearch(planning, planning.shop) : undefined,
  'rolling-horizon': (planning, { construction }) => new RollingHorizon(planning, construction.completeWith),
  'whole-plan': (_, { whole }) => whole,
  'sliding-window': (planning) => new SlidingWindow(planning),
  'complete-search': (planning) => (planning.proves ? new CompleteSearch(planning) : undefined),
} satisfies Record<string, (planning: Planning, shared: Shared) => Move | undefined>;

/** All that a benchmark can switch off, to see what it earns. */
export const METHODS: readonly string[] = [
  'fixed-interval',
  'best-fit',
  'copies',
  'subtours',
  ...Object.keys(MOVES),
  ...NEIGHBOURHOODS,
  ...RULES,
];

/** The moves that better a plan once there is one. */
export function improvingMoves(planning: Planning, construction: Construction): Move[] {
  const { best, without } = planning;
  let table: RigidTable | undefined;
  const getTable = (): RigidTable => {
    table ??= new RigidTable(best);
    return table;
  };
  const shared = { table: best.isRigid ? getTable : undefined, whole: new WholePlanSearch(planning), construction };
  return Object.entries(MOVES).flatMap(([name, create]) => (without.has(name) ? [] : (create(planning, shared) ?? [])));
}
