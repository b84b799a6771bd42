import type { Move, Planning } from '../../move.js';
import { ListScheduler } from './list-scheduler.js';
import type { Shop } from './shop.js';

const WORK_PER_RUN = 1_000_000;

/** In typical operations: how readily a longer plan is taken, and how far a key is shaken. */
const TEMPERATURE = 0.05;
const SHAKE = 3;

/** Of n keys, at most n to this power are shaken at once. */
const MOST_SHAKEN = 0.7;

const CHANCE_TO_TURN = 0.3;

/**
 * For a shop in which an operation takes several resources, or part of a pool. It shakes the order of the present plan
 * and schedules it again, now forward and now backward (Li and Willis, 1992), and minds the makespan alone.
 */
export class PrioritySearch implements Move {
  private readonly scheduler: ListScheduler;
  private readonly keys: Float64Array;
  private readonly machines: readonly number[];
  private readonly typical: number;
  private starts: Float64Array;
  private trial: Float64Array;
  private makespan = Infinity;
  private backward = false;
  private seenImprovements = -1;

  constructor(
    private readonly planning: Planning,
    private readonly shop: Shop,
  ) {
    const { operations } = shop;
    this.scheduler = new ListScheduler(shop);
    this.machines = operations.map(({ machines }) => machines[0]);
    this.typical = operations.reduce((sum, { length }) => sum + length, 0) / operations.length;
    this.keys = new Float64Array(operations.length);
    this.starts = new Float64Array(operations.length);
    this.trial = new Float64Array(operations.length);
  }

  share(): number {
    return 8;
  }

  run(): void {
    const { shop, scheduler } = this;
    const { best, bounds, budget, random } = this.planning;
    if (best.improvements !== this.seenImprovements) this.starts.set(shop.read(best.placements).starts);
    for (const until = budget.work + WORK_PER_RUN; budget.work < until && budget.spend(scheduler.work); ) {
      scheduler.work = 0;
      if (this.makespan === Infinity) this.rankByWorkToCome();
      else this.shake();
      const makespan = scheduler.schedule(this.keys, this.backward, this.trial);
      if (makespan > this.makespan - TEMPERATURE * this.typical * Math.log(1 - random.next())) continue;
      [this.starts, this.trial, this.makespan] = [this.trial, this.starts, makespan];
      // A plan that is built backward has everything as late as can be, which nobody wants.
      if (this.backward || makespan >= (best.cost?.end ?? Infinity)) continue;
      best.offer(shop.write(this.starts, this.machines));
      if (makespan <= bounds.end) break;
    }
    this.seenImprovements = best.improvements;
  }

  private rankByWorkToCome(): void {
    const { keys, starts } = this;
    for (const index of [...keys.keys()].sort((a, b) => starts[b] - starts[a])) {
      const { after, length } = this.shop.operations[index];
      keys[index] = after.reduce((key, { other, lag }) => Math.min(key, keys[other] - lag), 0) - length;
    }
  }

  private shake(): void {
    const { keys, starts } = this;
    const { random } = this.planning;
    const { operations } = this.shop;
    if (random.chance(CHANCE_TO_TURN)) this.backward = !this.backward;
    const lean = random.next();
    for (let index = 0; index < keys.length; index++) {
      const { length } = operations[index];
      keys[index] = this.backward ? -starts[index] - (1 - lean) * length : starts[index] + lean * length;
    }
    for (let count = Math.floor(keys.length ** (MOST_SHAKEN * random.next())); count > 0; count--)
      keys[random.int(0, keys.length - 1)] += SHAKE * this.typical * (2 * random.next() - 1);
  }
}
