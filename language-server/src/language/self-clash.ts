import type { Chain } from '../scheduling/model/chain.js';
import type { Resource, ResourceId } from '../scheduling/model/resource.js';
import type { Use } from '../scheduling/model/uses.js';
import type { Body } from './model.js';
import { writeName } from './names.js';
import { count } from './phrases.js';
import type { Reader } from './reader.js';
import { type Flaw, flawAt, type Word } from './syntax.js';

/** Past this many steps, over all the ways to choose, it is left to the searches to find that none fits. */
const MOST_STEPS_TRIED = 10_000;

/** A use for which the task itself leaves too few units. */
interface Shortage {
  readonly use: Use;
  /** One that is being cleaned up by then. */
  readonly cleaning: Use | undefined;
}

/** The flaw of a body that takes more than there is even alone, however long it waits and whatever it chooses. */
export function selfClash(owner: Word, { chain, stepSyntax }: Body, reader: Reader): Flaw | undefined {
  const { resources, resourceNames, scale, longestCleanup } = reader;
  if (longestCleanup === 0 && chain.choices.length === 0) return undefined;
  const starts = loosestStarts(chain, longestCleanup);
  let shortage = shortageIn(chain.uses, starts, resources);
  let whichever = '';
  for (const group of chain.choiceGroups) {
    if (shortage !== undefined || group.modeCount * chain.steps.length > MOST_STEPS_TRIED) continue;
    const modes = group.modes();
    const shortageWith = (mode: readonly ResourceId[]) => shortageIn(group.usesIn(mode), starts, resources);
    if (modes.every(shortageWith)) [shortage, whichever] = [shortageWith(modes[0]), ', whichever members it takes'];
  }
  if (shortage === undefined) return undefined;
  const { use, cleaning } = shortage;
  const { capacity, cleanup } = resources[use.resource];
  const name = writeName(resourceNames[use.resource]);
  const never = `${writeName(owner.text)} can never be done${whichever}:`;
  if (cleaning === undefined) {
    const message = `${never} this step would take more of ${name} than its ${count(capacity, 'unit')}. Take fewer, or add a member to the choice.`;
    return flawAt(stepSyntax[use.step], 'over-capacity', message);
  }
  const { start, end } = stepSyntax[cleaning.lastStep];
  const message = `${never} this step needs ${name} during the cleanup of ${scale.duration(cleanup)} that follows its own use of it. Wait longer before this step, or keep ${name} in between.`;
  return flawAt(stepSyntax[use.step], 'own-cleanup', message, {
    start,
    end,
    message: 'It is given back after this step.',
  });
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
