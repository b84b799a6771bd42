import type { Budget } from '../engine/budget.js';
import { workOf } from '../model/chain.js';
import { PENDING, placementAt } from '../model/solution.js';
import type { Task } from '../model/task.js';
import { EVERY_SLOT, earliestFit } from '../occupancy/fit.js';
import type { Random } from '../support/random.js';
import type { BestPlan, Placements } from './best-plan.js';

/** How to build a plan, task by task. */
export interface Rule {
  /** Tasks queue in the order of this. */
  readonly priority: (task: Task, earliest: number) => number;
  /** Of so many at the head of the queue, the one that can start first goes next, */
  readonly choices: number;
  /** but for this many ticks of waiting for each tick of its slack per unit of weight. */
  readonly patience: number;
}

/** A task looks for room no further back than so many placed before it, or a long plan would take quadratic time. */
const LOOKBACK = 48;

/** The earliest deadline or due time first: the quickest way to a plan that is likely to be legal. */
export const FIRST_RULE: Rule = {
  priority: (task, earliest) => Math.max(earliest, Math.min(task.deadline, task.due) - task.length),
  choices: 1,
  patience: 0,
};

export function randomRule({ objective }: BestPlan, random: Random): Rule {
  const priorities: Rule['priority'][] = [
    FIRST_RULE.priority,
    (task) => task.deadline,
    (task, earliest) => Math.min(task.deadline, earliest),
    objective === 'delay' ? (task) => workOf(task) / task.weight : (task) => -task.length,
    objective === 'delay' ? (task) => Math.min(task.deadline, task.due) : () => random.next(),
  ];
  const patience = objective === 'delay' ? 2 ** random.int(-5, 2) : 0;
  return { priority: priorities[random.int(0, priorities.length - 1)], choices: 2 ** random.int(1, 10), patience };
}

/** Gives each rigid free task that is not `given` its first free place. Undefined if it was stopped, or one fits nowhere. */
export function dispatch(best: BestPlan, rule: Rule, budget?: Budget, given: Placements = []): number[] | undefined {
  const { board, ids, tasks, earliest } = best;
  best.lay(given);
  const keys = tasks.map((task, index) => rule.priority(task, earliest[index]));
  const starts = tasks.map((_, index) => given[index]?.starts[0] ?? PENDING);
  const queue = [...ids.keys()]
    .filter((index) => starts[index] === PENDING)
    .sort((a, b) => keys[b] - keys[a] || earliest[b] - earliest[a] || b - a);
  const weight = tasks.reduce((sum, task) => sum + task.weight, 0) / tasks.length;

  /** By task, a start before which it does not fit. The board only fills up, so that stays true. */
  const fits = [...earliest];
  /** The starts of the tasks that had to wait. */
  const waited: number[] = [];
  while (queue.length > 0) {
    // In a long plan, the odd task that finds an old gap must not hold all the others back there.
    const rank = ids.length > 50 * LOOKBACK ? LOOKBACK / 6 : 0;
    const floor = waited.length < LOOKBACK ? -Infinity : Float64Array.from(waited.slice(-LOOKBACK)).sort()[rank];
    let chosen = queue.length - 1;
    let least = Infinity;
    let work = 100;
    for (let place = chosen; place >= 0 && place >= queue.length - rule.choices; place--) {
      const index = queue[place];
      const task = tasks[index];
      work += 3;
      if (scoreOf(task, fits[index], rule.patience * weight) >= least) continue;
      const from = floor + task.length > task.deadline ? fits[index] : Math.max(floor, fits[index]);
      fits[index] = earliestFit(board, ids[index], { from, avoids: EVERY_SLOT });
      work += 30 * task.runs.length;
      const score = scoreOf(task, fits[index], rule.patience * weight);
      if (score < least) [chosen, least] = [place, score];
    }
    if (least === Infinity)
      fits[queue[chosen]] = earliestFit(board, ids[queue[chosen]], {
        from: Math.max(floor, fits[queue[chosen]]),
        avoids: EVERY_SLOT,
      });
    const [index] = queue.splice(chosen, 1);
    starts[index] = fits[index];
    if (starts[index] === Infinity) return undefined;
    board.place(ids[index], placementAt(tasks[index], starts[index]));
    if (starts[index] > earliest[index]) waited.push(starts[index]);
    if (budget?.spend(work + 50 * tasks[index].runs.length) === false) return undefined;
  }
  return starts;
}

/** The start, plus the task's work and slack for each unit of its weight. */
function scoreOf(task: Task, start: number, patience: number): number {
  if (patience === 0) return start;
  const slack = Math.min(task.due, task.deadline) - task.length - start;
  return (
    start +
    (patience * (workOf(task) + Math.max(0, slack))) /
      (task.deadline === Infinity ? task.weight : Math.max(1, task.weight))
  );
}
