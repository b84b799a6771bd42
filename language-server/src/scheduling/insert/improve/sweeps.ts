import { Sweep } from '../../engine/branching/sweep.js';
import { Model } from '../../engine/model.js';
import { type Branching, search } from '../../engine/search.js';
import { InsertionScope } from '../request.js';
import type { Improvement, Improving } from './improvement.js';

const WORK_PER_RUN = 300_000;

/** Mends the whole schedule afresh from left to right, again and again. A sweep may last many runs. */
export class Sweeps implements Improvement {
  private underWay: { readonly model: Model; readonly branching: Branching } | undefined = undefined;

  constructor(private readonly improving: Improving) {}

  applies(): boolean {
    return true;
  }

  run(): void {
    const { incumbent } = this.improving;
    this.underWay ??= this.begin();
    const { model, branching } = this.underWay;
    // Under a cap it would spend its work on undoing its last steps. It is quicker to begin again.
    const isLost = (): boolean => model.delay.total > incumbent.delay;
    const ending = search(model.solver, { step: () => !isLost() && branching.step() }, () => true, WORK_PER_RUN);
    if (ending === 'satisfied' && !isLost()) incumbent.offer(model.solution());
    if (ending !== 'paused') this.underWay = undefined;
  }

  private begin(): NonNullable<Sweeps['underWay']> {
    const { schedule, request, budget, random } = this.improving;
    const model = new Model(schedule, new InsertionScope(schedule, request, 'all'), budget);
    return { model, branching: new Sweep(model, random) };
  }
}
