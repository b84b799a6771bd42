import type { Chain } from '../model/chain.js';
import type { Resource, ResourceId } from '../model/resource.js';
import type { Use } from '../model/uses.js';

/** Past this many steps, over all the ways to choose, it is left to the searches to find that none fits. */
const MOST_STEPS_TRIED = 10_000;

/** A use for which the task itself leaves too few units. */
export interface Shortage {
  readonly use: Use;
  /** One that is being cleaned up by then. */
  readonly cleaning: Use | undefined;
}

/** Where a chain takes more than there is even alone, however long it waits and whatever it chooses. */
export function ownShortage(
  chain: Chain,
  resources: readonly Resource[],
  longestCleanup: number,
): Shortage | undefined {
  if (longestCleanup === 0 && chain.choices.length === 0) return undefined;
  const starts = loosestStarts(chain, longestCleanup);
  const certain = shortageIn(chain.uses, starts, resources);
  if (certain !== undefined) return certain;
  for (const group of chain.choiceGroups) {
    if (group.modeCount * chain.steps.length > MOST_STEPS_TRIED) continue;
    const modes = group.modes();
    const shortageWith = (mode: readonly ResourceId[]) => shortageIn(group.usesIn(mode), starts, resources);
    if (modes.every(shortageWith)) return shortageWith(modes[0]);
  }
  return undefined;
}

/** A longer wait never makes a task meet more of its own cleanups, and none helps past the longest cleanup. */
function loosestStarts({ parts }: Chain, longestCleanup: number): number[] {
  let end = 0;
  return parts.map(({ wait, length }) => {
    const start = end + (wait ? Math.min(wait.max, wait.min + longestCleanup + 1) : 0);
    end = start + length;
    return start;
  });
}

function shortageIn(
  all: readonly Use[],
  starts: readonly number[],
  resources: readonly Resource[],
): Shortage | undefined {
  const startOf = ({ part, offset }: Use): number => starts[part] + offset;
  const endOf = ({ endPart, endOffset }: Use): number => starts[endPart] + endOffset;
  const uses = all.filter(({ mayBeEmpty }) => !mayBeEmpty).sort((a, b) => startOf(a) - startOf(b));
  const byEnd = uses.toSorted((a, b) => endOf(a) - endOf(b));
  const taken = new Map<ResourceId, number>();
  const take = (resource: ResourceId, amount: number): number => {
    const total = (taken.get(resource) ?? 0) + amount;
    taken.set(resource, total);
    return total;
  };
  let ended = 0;
  for (const use of uses) {
    for (; endOf(byEnd[ended]) <= startOf(use); ended++) take(byEnd[ended].resource, -byEnd[ended].amount);
    if (take(use.resource, use.amount) <= resources[use.resource].capacity) continue;
    const cleaning = byEnd
      .slice(ended)
      .find(({ resource, lastStep }) => resource === use.resource && lastStep < use.step);
    return { use, cleaning };
  }
  return undefined;
}
