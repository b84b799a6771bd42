import { type Demand, type Resource, type ResourceId, resourceAt } from './resource.js';
import { type Step, stretches } from './step.js';

/** A stretch of work inside one part. Its offsets count from the start of that part. */
export interface Run {
  readonly part: number;
  readonly offset: number;
  readonly endOffset: number;
  /** Its index among the task's steps. */
  readonly step: number;
}

/** Units that a task takes at one point and keeps until another, which may lie in a later part. */
export interface Use extends Run {
  readonly resource: ResourceId;
  readonly amount: number;
  /** `endOffset` counts from the start of this part, and includes the resource's cleanup. */
  readonly endPart: number;
  readonly lastStep: number;
  /** It covers exactly one run, and no wait or cleanup. */
  readonly isRun: boolean;
  /** It is one wait that may have no length, and then takes nothing. */
  readonly mayBeEmpty: boolean;
}

/** Units that have been taken, and not yet given back. */
interface Holding {
  readonly resource: ResourceId;
  amount: number;
  readonly part: number;
  readonly offset: number;
  readonly step: number;
}

/**
 * What some steps take, in the order in which it is given back. `demandsOf` names no choice, and no resource twice.
 * A task keeps as many units as its very next step names again. The rest are given back, the last taken first.
 */
export function usesOf(
  steps: readonly Step[],
  resources: readonly Resource[],
  demandsOf: (step: Step) => readonly Demand[],
): Use[] {
  const uses: Use[] = [];
  const held: Holding[] = [];
  let [part, offset, last] = [0, 0, -1];

  const giveBackAllBut = (kept: readonly Demand[], nextIsRun: boolean): void => {
    for (let index = held.length - 1; index >= 0; index--) {
      const holding = held[index];
      const { resource, step } = holding;
      const { cleanup } = resourceAt(resources, resource);
      // Without a cleanup, two runs in a row mean the same apart, and the paper's algorithms take them so.
      const apart = cleanup === 0 && nextIsRun && steps[last].kind === 'run';
      const excess = kept.length === 0 || apart ? Infinity : amountOf(held, resource) - amountOf(kept, resource);
      const amount = Math.min(holding.amount, excess);
      if (amount <= 0) continue;
      uses.push({
        part: holding.part,
        offset: holding.offset,
        endOffset: offset + cleanup,
        step,
        resource,
        amount,
        endPart: part,
        lastStep: last,
        isRun: step === last && cleanup === 0 && steps[step].kind === 'run',
        mayBeEmpty: step === last && steps[step].min === 0,
      });
      holding.amount -= amount;
      if (holding.amount > 0) continue;
      if (index === held.length - 1) held.pop();
      else held.splice(index, 1);
    }
  };

  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    if (step.max === 0) continue;
    const demands = demandsOf(step);
    giveBackAllBut(demands, step.kind === 'run');
    for (const { resource, amount } of demands) {
      const more = amount - amountOf(held, resource);
      if (more > 0) held.push({ resource, amount: more, part, offset, step: index });
    }
    if (stretches(step)) [part, offset] = [part + 1, 0];
    else offset += step.min;
    last = index;
  }
  giveBackAllBut([], false);
  // The copy sheds the spare room of an array that has grown.
  return uses.slice();
}

function amountOf(demands: readonly Demand[], resource: ResourceId): number {
  let amount = 0;
  for (const demand of demands) if (demand.resource === resource) amount += demand.amount;
  return amount;
}

/** One demand for each resource. */
export function summed(demands: readonly Demand[]): readonly Demand[] {
  if (demands.length < 2) return demands;
  const distinct = new Set(demands.map(({ resource }) => resource));
  if (distinct.size === demands.length) return demands;
  return Array.from(distinct, (resource) => ({ resource, amount: amountOf(demands, resource) }));
}
