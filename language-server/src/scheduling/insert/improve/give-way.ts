import type { Budget } from '../../engine/budget.js';
import type { Role, Scope } from '../../engine/scope.js';
import { delayAddedBy } from '../../model/objective.js';
import type { Placement, Solution } from '../../model/solution.js';
import type { TaskId } from '../../model/task.js';
import type { Schedule } from '../../occupancy/schedule.js';
import { Heap } from '../../support/heap.js';
import { anySolution } from '../any-place.js';
import { type InsertionRequest, InsertionScope } from '../request.js';

/** For the place of one group: so much for each of its tasks. */
const WORK = { toSetUp: 600, mostPerTask: 200_000 };

/** A group of linked tasks goes by the first of them. Of two, the one with the higher rank gives way. */
export type RankOf = (leader: TaskId) => number;

export interface Attempt {
  /** Undefined if it was given up. */
  readonly solution: Solution | undefined;
  readonly delay: number;
  /** The groups that were looked at, in turn. */
  readonly leaders: readonly TaskId[];
  /** The last of them has no place behind the others. */
  readonly isStuck: boolean;
}

/**
 * Serial schedule generation (Kelley, 1963), on only as much as is disturbed: group after group takes its first place
 * round those of a lower rank, and whatever it then meets must take its turn too.
 */
export class GiveWay {
  private readonly allowed: InsertionScope;
  private readonly groups = new Map<TaskId, readonly TaskId[]>();

  constructor(
    private readonly schedule: Schedule,
    request: InsertionRequest,
    private readonly budget: Budget,
  ) {
    this.allowed = new InsertionScope(schedule, request, 'all');
  }

  /** The tasks that can move and that links tie to this one, its leader first. Empty if it cannot move itself. */
  groupOf(id: TaskId): readonly TaskId[] {
    let group = this.groups.get(id);
    if (group !== undefined) return group;
    const { schedule, allowed } = this;
    const canMove = (each: TaskId): boolean =>
      allowed.roleOf(each) !== 'absent' && !schedule.isFixed(each, schedule.tasks[each].parts.length - 1);
    group = canMove(id) ? schedule.linkedTo(id, canMove) : [];
    for (const member of [id, ...group]) this.groups.set(member, group);
    return group;
  }

  /** Gives up once it has added more delay than `mostDelay`. The schedule is left as it is. */
  attempt(rankOf: RankOf, mostDelay: number): Attempt {
    return this.schedule.overlapping(() => this.placeInTurn(rankOf, mostDelay));
  }

  private placeInTurn(rankOf: RankOf, mostDelay: number): Attempt {
    const { schedule } = this;
    const compare = (a: TaskId, b: TaskId): number => rankOf(a) - rankOf(b) || a - b;
    const [queue, queued] = [new Heap(compare), new Set<TaskId>()];
    const disturb = (id: TaskId, by?: TaskId): void => {
      const [leader] = this.groupOf(id);
      if (leader === undefined || queued.has(leader) || (by !== undefined && compare(leader, by) < 0)) return;
      queued.add(leader);
      queue.push(leader);
    };
    for (const id of this.allowed.roots) disturb(id);
    const solution = new Map<TaskId, Placement>();
    const leaders: TaskId[] = [];
    let delay = 0;
    try {
      for (let leader = queue.pop(); leader !== undefined; leader = queue.pop()) {
        leaders.push(leader);
        const moves = this.firstPlace(leader, compare);
        if (moves === undefined) return { solution: undefined, delay: Infinity, leaders, isStuck: true };
        for (const [id, placement] of moves) {
          delay += delayAddedBy(schedule, id, placement);
          solution.set(id, placement);
          schedule.relist(id, placement);
          for (const { resource, start, end } of schedule.slots[id])
            for (const slot of schedule.slotsIn(resource, start, end)) disturb(slot.task, leader);
          this.budget.spend(100 * schedule.tasks[id].uses.length);
        }
        if (delay > mostDelay) return { solution: undefined, delay: Infinity, leaders, isStuck: false };
      }
      return { solution, delay, leaders, isStuck: false };
    } finally {
      for (const id of solution.keys()) schedule.relist(id, schedule.placements[id]);
    }
  }

  private firstPlace(leader: TaskId, compare: (a: TaskId, b: TaskId) => number): Solution | undefined {
    const { schedule, allowed, budget } = this;
    const roots = this.groupOf(leader);
    const roleOf = (id: TaskId): Role => {
      const [other] = this.groupOf(id);
      if (other === leader) return allowed.roleOf(id);
      return schedule.slots[id].length === 0 || (other !== undefined && compare(leader, other) < 0)
        ? 'absent'
        : 'fixed';
    };
    const scope: Scope = {
      roots,
      roleOf,
      startsOf: (id, part) => allowed.startsOf(id, part),
      isAnonymous: () => false,
    };
    budget.spend(WORK.toSetUp * roots.length);
    return anySolution(schedule, scope, budget, WORK.mostPerTask * roots.length).solution;
  }
}
