import { PENDING } from '../model/solution.js';
import type { Bounds } from './bounds.js';
import { construct, FIRST_RULE } from './construct.js';
import type { Cost } from './cost.js';
import type { Draft } from './draft.js';
import type { Effort } from './effort.js';
import { Exact } from './exact.js';
import { Window } from './window.js';

/** Searches all the free tasks for a better plan. If it finishes, the bound rises to meet the draft. */
export function proveOptimal(window: Window, draft: Draft, bounds: Bounds, work: number, effort: Effort): void {
  const { cost, objective } = draft;
  if (cost === undefined || cost.overrun > 0 || cost.delay > Number.MAX_SAFE_INTEGER) return;
  const level = objective === 'delay' && cost.delay > bounds.delay ? 'delay' : 'end';
  const caps = { delay: objective === 'delay' ? cost.delay : Infinity, end: Infinity, [level]: cost[level] - 1 };
  const exact = new Exact(window, effort);
  const tighten = (found: Cost): void => {
    caps[level] = found[level] <= bounds[level] ? -Infinity : found[level] - 1;
  };
  const finished = exact.search(caps, tighten, work);
  if (exact.found !== undefined) window.offer(exact.found);
  if (finished) bounds[level] = draft.cost?.[level] ?? bounds[level];
}

/** Searches the tasks `members`, which have deadlines, on their own. Returns true if it proves that they cannot all be met. */
export function proveInfeasible(draft: Draft, members: readonly number[], work: number, effort: Effort): boolean {
  const none = draft.ids.map(() => PENDING);
  const exact = new Exact(new Window(draft, members, undefined, none), effort);
  const finished = exact.searchFirst({ delay: Infinity, end: Infinity }, work);
  const { found } = exact;
  if (found === undefined) return finished;
  for (const [task, member] of members.entries()) none[member] = found[task];
  draft.offer(construct(draft, FIRST_RULE, undefined, none));
  return false;
}
