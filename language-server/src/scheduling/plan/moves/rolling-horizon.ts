import { groupsAmong } from '../../engine/neighbourhoods.js';
import type { BestPlan, Placements } from '../best-plan.js';
import { isLate, type Move, missesDeadlines, type Planning } from '../move.js';
import { Horizon } from './horizon.js';
import { isSearchedWhole } from './large-neighbourhoods.js';

/** A pass gives nothing until it ends, so the first is hurried along: less so on the core that also proves. */
const CLAIM = { first: 60, besideAProof: 12, least: 1, afterGain: 1 / 2, afterNone: 1 / 8 };

/** The uses in a window. */
const SIZE = { least: 80, most: 115 };

/** The work for one try at one window. It grows from pass to pass. */
const EFFORT = { first: 2_500_000, growth: 1.4, most: 10_000_000 };

const WORK_PER_TURN = 3_000_000;

/** Builds a late plan of tasks that are not rigid anew, pass after pass, with a horizon that rolls from left to right. */
export class RollingHorizon implements Move {
  private readonly groups: readonly (readonly number[])[];
  private horizon: Horizon | undefined = undefined;
  private claim: number;
  private effort = EFFORT.first;

  /** `completeWith` gives their places to the tasks that cannot be late. */
  constructor(
    private readonly planning: Planning,
    private readonly completeWith: (given: Placements) => void,
  ) {
    const { best, proves } = planning;
    this.groups = !best.isRigid && isSearchedWhole(best) ? groupsByUrgency(best) : [];
    this.claim = proves ? CLAIM.besideAProof : CLAIM.first;
  }

  share(): number {
    return this.groups.length > 0 && isLate(this.planning) ? this.claim : 0;
  }

  run(): void {
    const { planning } = this;
    const { best, random } = planning;
    const level = missesDeadlines(planning) ? 'overrun' : 'delay';
    this.horizon ??= new Horizon(planning, level, this.groups, random.int(SIZE.least, SIZE.most), this.effort);
    const ending = this.horizon.roll(WORK_PER_TURN);
    if (ending === undefined) return;
    const { improvements } = best;
    if (ending === 'whole') this.completeWith(this.horizon.placements);
    this.effort = Math.min(EFFORT.most, this.effort * EFFORT.growth);
    const factor = best.improvements > improvements ? CLAIM.afterGain : CLAIM.afterNone;
    this.claim = Math.max(CLAIM.least, this.claim * factor);
    this.horizon = undefined;
  }
}

/** The groups of linked tasks that can be late, by their first due time or deadline. Those under way go first. */
export function groupsByUrgency(best: BestPlan): number[][] {
  const groups = new Map<number, { readonly indices: number[]; urgency: number }>();
  for (const [index, key] of groupsAmong(best.board, best.ids).entries()) {
    const { due, deadline, weight } = best.tasks[index];
    const urgency = best.isUnderWay(index) ? -Infinity : Math.min(deadline, weight === 0 ? Infinity : due);
    const group = groups.get(key) ?? { indices: [], urgency };
    group.indices.push(index);
    group.urgency = Math.min(group.urgency, urgency);
    groups.set(key, group);
  }
  return [...groups.values()]
    .filter(({ urgency }) => urgency < Infinity)
    .sort((a, b) => a.urgency - b.urgency || 0)
    .map(({ indices }) => indices);
}
