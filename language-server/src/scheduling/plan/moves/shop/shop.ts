import { lagsInto } from '../../../model/lag.js';
import type { Demand, ResourceId } from '../../../model/resource.js';
import { memberFor, type Placement } from '../../../model/solution.js';
import { stretches } from '../../../model/step.js';
import type { Task } from '../../../model/task.js';
import { summed } from '../../../model/uses.js';
import type { BestPlan } from '../../best-plan.js';

/** `other` ends at least `lag` before this one starts, or starts so long after this one ends. */
export interface Neighbour {
  readonly other: number;
  readonly lag: number;
}

/** A part that is one run. */
export interface Operation {
  readonly length: number;
  readonly release: number;
  /** It takes one of these, if there are any, and all of `pools`. */
  readonly machines: readonly ResourceId[];
  readonly pools: readonly Demand[];
  readonly before: Neighbour[];
  readonly after: Neighbour[];
}

/**
 * The free tasks as a job shop: operations with waits and links between them that have no upper limit, and nothing
 * at stake but the makespan.
 */
export class Shop {
  /** Undefined if the tasks are no such shop, have both pools and choices, or anything fixed could be in their way. */
  static of(best: BestPlan): Shop | undefined {
    const { board, ids, tasks } = best;
    const hasTerms = ({ due, deadline }: Task): boolean =>
      deadline !== Infinity || (due !== Infinity && best.objective === 'delay');
    if (best.movesCount || tasks.some(hasTerms)) return undefined;
    if (board.closures !== undefined || ids.some((_, index) => best.isUnderWay(index))) return undefined;
    if (best.earliest.some((time) => time < best.fixedEnd || !Number.isFinite(time))) return undefined;
    const operations: Operation[] = [];
    const firsts = new Map<number, number>();
    for (const [index, task] of tasks.entries()) {
      firsts.set(ids[index], operations.length);
      for (const [part, { length }] of task.parts.entries()) {
        const taken = takenBy(best, task, part);
        if (taken === undefined) return undefined;
        const { machines, pools } = taken;
        operations.push({ length, release: best.earliest[index], machines, pools, before: [], after: [] });
      }
    }
    for (const id of board.tasks.keys()) {
      for (const { from, fromPart, to, toPart, min, max } of lagsInto(board.tasks, id)) {
        const [tail, head] = [firsts.get(from), firsts.get(to)];
        if (tail === undefined && head === undefined) continue;
        if (tail === undefined || head === undefined || min < 0 || max !== Infinity) return undefined;
        operations[tail + fromPart].after.push({ other: head + toPart, lag: min });
        operations[head + toPart].before.push({ other: tail + fromPart, lag: min });
      }
    }
    const count = operations.reduce(
      (most, { machines, pools }) => Math.max(most, ...machines, ...pools.map(({ resource }) => resource)),
      0,
    );
    const shop = new Shop(
      tasks,
      operations,
      Array.from({ length: count + 1 }, (_, id) => board.resource(id).capacity),
    );
    return shop.hasOnlyMachines || !shop.hasChoices ? shop : undefined;
  }

  private constructor(
    private readonly tasks: readonly Task[],
    readonly operations: readonly Operation[],
    /** By resource. */
    readonly capacities: readonly number[],
  ) {}

  /** Then an order on each machine fixes a plan. */
  get hasOnlyMachines(): boolean {
    return this.operations.every(({ pools }) => pools.length === 0);
  }

  private get hasChoices(): boolean {
    return this.operations.some(({ machines }) => machines.length > 1);
  }

  /** By operation. */
  read(placements: readonly Placement[]): { starts: number[]; machines: number[] } {
    return {
      starts: placements.flatMap(({ starts }) => starts),
      machines: this.tasks.flatMap((task, index) =>
        task.parts.map((_, part) => memberFor(task, placements[index], task.steps[2 * part].demands[0].resource)),
      ),
    };
  }

  write(starts: ArrayLike<number>, machines: ArrayLike<number>): Placement[] {
    let first = 0;
    return this.tasks.map(({ parts, choices, steps }) => {
      const own = first;
      first += parts.length;
      const members = choices.map(
        (choice) => machines[own + (steps.findIndex(({ demands }) => demands[0]?.resource === choice) >> 1)],
      );
      return { starts: parts.map((_, part) => starts[own + part]), members };
    });
  }
}

/** Undefined unless the part is one run with no cleanup, and any choice is all that it takes, and its own. */
function takenBy({ board }: BestPlan, task: Task, part: number): Pick<Operation, 'machines' | 'pools'> | undefined {
  const { steps, parts, choices, requiredMembers } = task;
  const [run, wait] = [steps[2 * part], steps[2 * part + 1]];
  if (steps.length !== 2 * parts.length - 1 || run.kind !== 'run' || run.demands.length === 0) return undefined;
  if (wait !== undefined && (!stretches(wait) || wait.demands.length > 0)) return undefined;
  const demands = summed(run.demands);
  const [{ resource, amount }] = demands;
  const isPlain = (id: ResourceId): boolean => board.resource(id).cleanup === 0 && !choices.includes(id);
  const isMachine = (id: ResourceId): boolean => isPlain(id) && amount === 1 && !board.isPool(id);
  const { members } = board.resource(resource);
  if (members === undefined) {
    if (!demands.every((each) => isPlain(each.resource))) return undefined;
    return isMachine(resource) ? { machines: [resource], pools: demands.slice(1) } : { machines: [], pools: demands };
  }
  if (demands.length > 1 || steps.some((step, index) => index !== 2 * part && step.demands[0]?.resource === resource))
    return undefined;
  const required = requiredMembers[choices.indexOf(resource)];
  return members.every(isMachine) ? { machines: required === undefined ? members : [required], pools: [] } : undefined;
}
