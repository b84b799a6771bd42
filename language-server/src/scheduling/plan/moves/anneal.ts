import { isLate, type Move, type Planning } from '../move.js';
import { MOST_USES_COMPARED, type RigidTable } from '../rigid-table.js';
import { Decoding } from './decoding.js';
import { isSearchedWhole } from './large-neighbourhoods.js';

/** Temperatures, in typical runs. */
const [HOT, COLD] = [0.3, 0.03];

const MOST_TASKS = 200;

export class Annealing implements Move {
  private readonly applies: boolean;
  /** A longer plan gains by it only while some task is late. */
  private readonly isSmall: boolean;

  constructor(
    private readonly planning: Planning,
    private readonly table: () => RigidTable,
    private readonly polish: (starts: ArrayLike<number> | undefined) => void,
  ) {
    const { best } = planning;
    this.applies = best.ids.length <= MOST_TASKS && best.usesOf([...best.ids.keys()]) <= MOST_USES_COMPARED;
    this.isSmall = isSearchedWhole(best);
  }

  share(): number {
    return this.applies && (this.isSmall || isLate(this.planning)) ? 1 : 0;
  }

  run(): void {
    const table = this.table();
    this.polish(anneal(table, 20_000 * table.size + this.planning.budget.work / 20, this.planning));
  }
}

/**
 * Simulated annealing over the order of a table's tasks. An order is decoded by giving each task in turn its first
 * free start, so every order is a plan without overlaps. Returns the best starts that it met.
 */
function anneal(table: RigidTable, work: number, { budget, random }: Planning): Float64Array | undefined {
  const { size } = table;
  const lookback = random.int(1, 3);
  const heat = 0.2 + random.next();
  const from = table.starts();
  let current = new Decoding(table, lookback);
  let trial = new Decoding(table, lookback);
  current.order.set([...current.order.keys()].sort((a, b) => from[a] - from[b]));
  current.decode(0, Infinity);
  let best = current.energy === Infinity ? undefined : current.starts();
  let least = current.energy;
  const hottest = heat * HOT * current.scale;
  const cooling = Math.log(COLD / (heat * HOT)) / work;
  for (let spent = 0; spent < work && size > 1; ) {
    const a = random.int(0, size - 1);
    const reach = random.chance(0.5) ? size : 4;
    const b = random.int(Math.max(0, a - reach), Math.min(size - 1, a + reach));
    trial.copy(current);
    const first = Math.min(a, b);
    if (random.chance(0.5)) swap(trial.order, a, b);
    else move(trial.order, a, b, random.chance(0.3) ? random.int(2, 4) : 1);
    // Drawing the threshold first lets a decoding stop as soon as it is lost.
    const threshold = current.energy - hottest * Math.exp(cooling * spent) * Math.log(1 - random.next());
    const cost = 12 + (a === b ? 0 : trial.decode(first, threshold));
    spent += cost;
    if (!budget.spend(cost)) break;
    if (a === b || trial.energy > threshold) continue;
    [current, trial] = [trial, current];
    if (current.energy < least) [best, least] = [current.starts(), current.energy];
  }
  return best;
}

function swap(order: Int32Array, a: number, b: number): void {
  const task = order[a];
  order[a] = order[b];
  order[b] = task;
}

/** Carries the task at `a` to `b`, `times` times over, which moves a block. */
function move(order: Int32Array, a: number, b: number, times: number): void {
  const step = a < b ? 1 : -1;
  for (let time = 0; time < times; time++)
    for (let place = a; place !== b; place += step) swap(order, place, place + step);
}
