import { type Chain, sameSteps } from '../../scheduling/model/chain.js';
import type { Placement } from '../../scheduling/model/solution.js';
import { asFirstRead } from '../syntax/shift.js';
import type { TaskSyntax } from '../syntax/syntax.js';
import type { Entry, Model } from './model.js';

/** So many entries in a row may be gone before the next is looked for from the end. */
const MOST_SKIPPED = 3;

/** By task, its entry in an earlier version, where its text is unchanged. One that is missed is only read again. */
export function unchangedEntries(tasks: readonly TaskSyntax[], { entries }: Model): (Entry | undefined)[] {
  const holds = (id: number, task: TaskSyntax): boolean =>
    id >= 0 && id < entries.length && asFirstRead(entries[id].syntax) === task;
  let next = 0;
  return tasks.map((task, index) => {
    const original = asFirstRead(task);
    let id = next;
    while (id <= next + MOST_SKIPPED && !holds(id, original)) id++;
    if (id > next + MOST_SKIPPED) id = entries.length - (tasks.length - index);
    if (!holds(id, original)) return undefined;
    next = id + 1;
    return entries[id];
  });
}

/** What an earlier version's tasks were found to mean, as far as the same words still mean the same. */
export class Earlier {
  /** `model` counts time and resources as this version does. `entries` are by task of this one. `now` is undefined where it has a flaw. */
  constructor(
    private readonly model: Model | undefined,
    private readonly entries: readonly (Entry | undefined)[],
    private readonly now: number | undefined,
  ) {}

  /** What the task was, if its own text is unchanged. */
  entryAt(index: number): Entry | undefined {
    return this.model === undefined ? undefined : this.entries[index];
  }

  /** Its weight as written, if it had no decimals and nor had any other. */
  wholeWeightAt(index: number): number | undefined {
    return this.model?.weightGrain.denominator === 1n ? this.entries[index]?.task.weight : undefined;
  }

  /** A template's chain, or the equal one that it had. */
  sameChain(template: string, chain: Chain): Chain {
    const known = this.model?.templates.get(template)?.chain;
    return known !== undefined && sameSteps(known, chain) ? known : chain;
  }

  /** The task's entry, if it has this chain still, and all that it says of the present still holds. */
  entryOf(index: number, chain: Chain | undefined): Entry | undefined {
    const entry = this.entryAt(index);
    if (entry === undefined || entry.body.chain !== chain) return undefined;
    const isSameNow = this.model?.isNowRead === true && this.model.now === this.now;
    return isSameNow || (entry.task.parts.length === 1 && entry.task.ended.length === 0) ? entry : undefined;
  }

  placementOf({ id }: Entry): Placement | undefined {
    return this.model?.placements[id];
  }
}
