import type { Move, Planning } from '../../move.js';
import { Sequences, type Snapshot } from './sequences.js';
import type { Shop } from './shop.js';
import { TabuWalk } from './tabu-walk.js';

const WORK_PER_RUN = 1_000_000;

/** Steps with no gain after which a walk ends. */
const PATIENCE = 4000;

const POPULATION = 4;

/** Two plans are much alike if their operations start within this share of their lengths of each other, on average. */
const LIKENESS = 0.15;

/** That a walk which ends near a better plan makes room for a fresh start. */
const CHANCE_TO_RENEW = 0.3;

/**
 * Tabu walks on a job shop, each from between two of the best plans so far, as in path relinking (Peng, Lü and Cheng,
 * 2015). It minds the makespan alone.
 */
export class TabuSearch implements Move {
  private readonly population: Snapshot[] = [];
  private readonly plan: Sequences;
  private readonly walk: TabuWalk;
  private least: Snapshot | undefined = undefined;
  private stepsLeft = 0;
  private seenImprovements = -1;

  constructor(
    private readonly planning: Planning,
    private readonly shop: Shop,
  ) {
    this.plan = new Sequences(shop);
    this.walk = new TabuWalk(shop, this.plan, planning.random);
  }

  share(): number {
    return 12;
  }

  run(): void {
    const { plan, walk, shop } = this;
    const { best, bounds, budget } = this.planning;
    let found = this.least ?? this.begin();
    for (const until = budget.work + WORK_PER_RUN; budget.work < until && budget.spend(plan.work); ) {
      plan.work = 0;
      const least = this.least as Snapshot;
      if (least.makespan <= bounds.end) break;
      if (this.stepsLeft-- <= 0 || !walk.step(least.makespan)) {
        this.admit(least);
        this.begin();
      } else if (plan.makespan < least.makespan) {
        this.least = plan.snapshot();
        this.stepsLeft = PATIENCE;
        if (plan.makespan < found.makespan) found = this.least;
      }
    }
    const isNew = best.improvements !== this.seenImprovements;
    if (best.offer(shop.write(found.heads, found.machines)) && !isNew) this.seenImprovements = best.improvements;
  }

  /** From the best plan if another move has found it, else from a random one until there are enough to mix. */
  private begin(): Snapshot {
    const { plan, population, shop } = this;
    const { best, random } = this.planning;
    if (best.improvements !== this.seenImprovements) {
      const { starts, machines } = shop.read(best.placements);
      plan.load(starts, machines);
      this.seenImprovements = best.improvements;
    } else if (population.length < POPULATION) this.scatter();
    else {
      const [a, b] = random.shuffle([...population]);
      const share = 0.3 + 0.4 * random.next();
      plan.load(
        a.heads.map((head, operation) => share * head + (1 - share) * b.heads[operation]),
        a.machines.map((machine, operation) => (random.chance(share) ? machine : b.machines[operation])),
      );
    }
    this.walk.forget();
    this.stepsLeft = PATIENCE;
    this.least = plan.snapshot();
    return this.least;
  }

  /** Gives each operation a random key above those of all before it. */
  private scatter(): void {
    const { plan, shop } = this;
    const { random } = this.planning;
    const keys = new Float64Array(plan.size);
    for (const index of [...keys.keys()].sort((a, b) => plan.heads[a] - plan.heads[b])) {
      const { before, length } = shop.operations[index];
      keys[index] = before.reduce((key, { other }) => Math.max(key, keys[other]), 0) + length * (0.1 + random.next());
    }
    plan.load(
      keys,
      shop.operations.map(({ machines }) => machines[random.int(0, machines.length - 1)]),
    );
  }

  /** A plan replaces one that is much like it, or else the worst. */
  private admit(found: Snapshot): void {
    const { population, plan } = this;
    const distanceTo = ({ heads }: Snapshot): number =>
      heads.reduce((sum, head, operation) => sum + Math.abs(head - found.heads[operation]), 0);
    const near = LIKENESS * plan.lengths.reduce((sum, length) => sum + length);
    population.sort((a, b) => b.makespan - a.makespan);
    const twin = population.findIndex((each) => distanceTo(each) < near);
    const place = twin >= 0 ? twin : population.length < POPULATION ? population.length : 0;
    if (!(population[place]?.makespan < found.makespan)) population[place] = found;
    else if (twin >= 0 && population.length === POPULATION && this.planning.random.chance(CHANCE_TO_RENEW))
      population.shift();
  }
}
