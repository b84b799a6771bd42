import { best } from '../../insert/best.js';
import { succeeded } from '../../insert/outcome.js';
import { endOf } from '../../model/solution.js';
import { isLate, type Move, missesDeadlines, type Planning } from '../move.js';

/** How often one insertion may ask whether to stop, and roughly the work that it does in between. */
const POLLS = 5;
const WORK_PER_POLL = 30_000;

/** Takes out a task that misses its deadline, or else one that is late, and lets `best` find it a place. */
export class ReinsertLate implements Move {
  constructor(private readonly planning: Planning) {}

  share(): number {
    return isLate(this.planning) ? 0.3 : 0;
  }

  run(): void {
    const { best: plan, budget, random } = this.planning;
    const { tasks, placements, ids, board } = plan;
    const bound = missesDeadlines(this.planning) ? 'deadline' : 'due';
    const late = [...ids.keys()].filter(
      (index) => endOf(tasks[index], placements[index]) > tasks[index][bound] && !plan.isUnderWay(index),
    );
    budget.spend(2000 + 5 * ids.length);
    if (late.length === 0) return;
    const chosen = late[random.int(0, late.length - 1)];
    plan.lay(placements.map((placement, index) => (index === chosen ? undefined : placement)));
    let polls = 0;
    const outcome = best(board, { pending: [ids[chosen]] }, { shouldStop: () => ++polls >= POLLS });
    budget.spend(Math.min(1 + polls, 4 * POLLS) * WORK_PER_POLL);
    if (succeeded(outcome)) plan.offer(ids.map((id, index) => outcome.solution.get(id) ?? placements[index]));
  }
}
