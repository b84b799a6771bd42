import type { BestPlan } from './best-plan.js';

/** Past so many rounds, what is left is a cycle that cannot hold, or gains little. The values are bounds at every stage. */
const MOST_ROUNDS = 50;

/**
 * What the links among the free tasks add: by task, a start no earlier than `firsts` has it, and the least time from
 * its end to the last end of all.
 */
export function linkPaths(best: BestPlan, firsts: readonly number[]): { heads: number[]; tails: number[] } {
  const { ids, tasks } = best;
  const indexOf = new Map(ids.map((id, index) => [id, index]));
  const links = tasks.flatMap((task, to) =>
    task.links.flatMap(({ after, min }) => {
      const from = indexOf.get(after);
      return from === undefined || best.isUnderWay(to) ? [] : [{ from, to, min }];
    }),
  );
  const [heads, tails] = [[...firsts], firsts.map(() => 0)];
  for (let round = 0, changed = true; changed && round < MOST_ROUNDS; round++) {
    changed = false;
    for (const { from, to, min } of links.reverse()) {
      const [head, tail] = [heads[from] + tasks[from].length + min, min + tasks[to].length + tails[to]];
      changed ||= head > heads[to] || tail > tails[from];
      heads[to] = Math.max(heads[to], head);
      tails[from] = Math.max(tails[from], tail);
    }
  }
  return { heads, tails };
}
