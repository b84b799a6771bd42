import { Analysis } from '../../language-server/src/language/analysis.js';
import { delayAmount, type Model } from '../../language-server/src/language/model/model.js';
import { lastEnd, totalDelay } from '../../language-server/src/scheduling/model/objective.js';
import { placementAt, type Solution, withChanges } from '../../language-server/src/scheduling/model/solution.js';
import { brokenRule } from '../../language-server/src/scheduling/model/verify.js';
import type { Answer } from '../support/peer/peer.js';
import type { Instance } from './instance.js';
import type { Result } from './result.js';

/** Reads an instance, and works out what its plans are worth. An illegal plan ends the benchmark. */
export class Judge {
  readonly model: Model;
  /** Reading it shows that there is no plan, because a step takes more units than there are. */
  readonly isOverCapacity: boolean;

  constructor(private readonly instance: Instance) {
    this.model = new Analysis(instance.text).model;
    this.isOverCapacity = this.model.flaws.some(({ code }) => code === 'over-capacity');
    const [flaw] = this.isOverCapacity ? [] : this.model.flaws;
    if (flaw !== undefined) throw new Error(`${instance.name} cannot be read: ${flaw.message}`);
  }

  /** A proof counts as a bound at its own value, so that it can be refuted like any other. */
  resultOf({ status, solution, bound = -Infinity, seconds }: Answer): Result {
    const value = solution === undefined ? Infinity : this.valueOf(this.ticksOf(solution));
    const proved = status === 'optimal' || status === 'infeasible';
    return { value, bound: Math.max(this.valueOf(bound), proved ? value : -Infinity), proved, seconds };
  }

  /** The objective, in the model's ticks and weights. */
  ticksOf(solution: Solution): number {
    const { model, instance } = this;
    const rule = brokenRule(model, solution, 'plan');
    if (rule !== undefined) throw new Error(`The plan for ${instance.name} is illegal: ${rule}.`);
    const after = withChanges(model.placements, solution);
    return Number(instance.objective === 'delay' ? totalDelay(model.tasks, after) : lastEnd(model.tasks, after));
  }

  /** From the model's ticks and weights to the file's. */
  valueOf(ticks: number): number {
    if (!Number.isFinite(ticks)) return ticks;
    const { model, instance } = this;
    const whole = BigInt(Math.ceil(ticks));
    const amount = instance.objective === 'delay' ? delayAmount(model, whole) : model.scale.amount(whole);
    return Number(amount.numerator) / Number(amount.denominator);
  }

  /** The plan of rigid tasks that start at these ticks. */
  rigidPlan(starts: readonly number[]): Solution {
    return new Map(this.model.tasks.map((task, id) => [id, placementAt(task, starts[id])]));
  }
}
