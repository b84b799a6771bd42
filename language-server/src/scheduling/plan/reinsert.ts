import { insert } from '../insert/insert.js';
import { succeeded } from '../insert/outcome.js';
import { PENDING } from '../model/solution.js';
import type { Draft } from './draft.js';
import type { Effort } from './effort.js';

/** How often one insertion may ask whether to stop, and roughly the work that it does in between. */
const POLLS = 3;
const WORK_PER_POLL = 60_000;

/** Takes out a task that misses its deadline, or else one that is late, and lets `best` find it a place. */
export function reinsert(draft: Draft, effort: Effort): void {
  const { tasks, starts, ids, board } = draft;
  const past = (bound: 'deadline' | 'due'): number[] =>
    [...ids.keys()].filter((index) => starts[index] + tasks[index].length > tasks[index][bound]);
  const candidates = draft.cost?.overrun ? past('deadline') : past('due');
  effort.spend(2000 + 5 * ids.length);
  if (candidates.length === 0) return;
  const chosen = candidates[effort.random.int(0, candidates.length - 1)];
  draft.lay(starts.with(chosen, PENDING));
  let polls = 0;
  const outcome = insert(board, ids[chosen], 'best', { shouldStop: () => ++polls >= POLLS });
  effort.spend(Math.min(polls, 4 * POLLS) * WORK_PER_POLL);
  if (succeeded(outcome)) draft.offer(ids.map((id, index) => outcome.starts.get(id) ?? starts[index]));
}
