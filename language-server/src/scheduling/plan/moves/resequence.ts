import type { BestPlan } from '../best-plan.js';
import { isLate, type Move, type Planning } from '../move.js';
import { Dynasearch } from './dynasearch.js';

const LONGEST_ROW = 128;
const SWAPS_PER_KICK = 6;
const KICKS_BEFORE_GOING_BACK = 5;

/** Reorders tasks of one run that stand back to back. Where nearly all do, it gets nearly all the work. */
export class Resequence implements Move {
  private readonly applies: boolean;
  private rows: number[][] = [];
  private seen: readonly number[] | undefined = undefined;

  constructor(private readonly planning: Planning) {
    const { best } = planning;
    this.applies = best.usesOf([...best.ids.keys()]) < 2 * best.ids.length;
  }

  share(): number {
    const { best } = this.planning;
    if (!this.applies || !isLate(this.planning)) return 0;
    if (this.seen !== best.starts) this.rows = rowsOf(best);
    this.seen = best.starts;
    return 200 * (this.rows.reduce((sum, row) => sum + row.length, 0) / best.ids.length) ** 4;
  }

  run(): void {
    const { rows, planning } = this;
    const row = rows[planning.random.int(0, rows.length - 1)];
    planning.budget.spend(10 * planning.best.ids.length);
    resequence(planning.best, row, (100 * row.length ** 2) / Math.min(10, rows.length), planning);
  }
}

/** Stretches of free tasks of one run each, back to back on one resource. Any order of one takes the same time. */
function rowsOf(plan: BestPlan): number[][] {
  const rows: number[][] = [];
  const open = new Map<number, { row: number[]; end: number }>();
  for (const index of plan.chronological()) {
    const { uses, length } = plan.tasks[index];
    if (uses.length > 1) continue;
    const last = open.get(uses[0].resource);
    const row = last?.end === plan.starts[index] && last.row.length < LONGEST_ROW ? last.row : [];
    if (row.push(index) === 1) rows.push(row);
    open.set(uses[0].resource, { row, end: plan.starts[index] + length });
  }
  return rows.filter((row) => row.length > 2);
}

/** Iterated dynasearch on one row, after Congram, Potts and van de Velde (2002). */
function resequence(plan: BestPlan, row: readonly number[], work: number, { budget, random }: Planning): void {
  const search = new Dynasearch(
    row.map((index) => plan.tasks[index]),
    row.map((index) => plan.earliest[index]),
    plan.starts[row[0]],
  );
  const { order } = search;
  let best = order.slice();
  let least = Infinity;
  for (let kicks = 1, end = budget.work + work; budget.work < end && least > 0; kicks++) {
    const cost = search.descend(budget);
    if (cost <= least) [best, least] = [order.slice(), cost];
    if (!budget.spend(0)) break;
    if (kicks % KICKS_BEFORE_GOING_BACK === 0) order.set(best);
    for (let swaps = random.int(2, SWAPS_PER_KICK); swaps > 0; swaps--) {
      const [a, b] = [random.int(0, row.length - 1), random.int(0, row.length - 1)];
      [order[a], order[b]] = [order[b], order[a]];
    }
  }
  const starts = [...plan.starts];
  let time = starts[row[0]];
  for (const task of best) {
    if (time < plan.earliest[row[task]]) return;
    starts[row[task]] = time;
    time += plan.tasks[row[task]].length;
  }
  plan.offerStarts(starts);
}
