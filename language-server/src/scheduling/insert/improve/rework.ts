import { LookAhead } from '../../engine/branching/look-ahead.js';
import type { Budget } from '../../engine/budget.js';
import { Model } from '../../engine/model.js';
import { type Freed, groupsAmong, NeighbourhoodSize, neighbourhoodsFor } from '../../engine/neighbourhoods.js';
import type { Scope } from '../../engine/scope.js';
import { search } from '../../engine/search.js';
import { tardiness } from '../../model/objective.js';
import { type Solution, samePlacement } from '../../model/solution.js';
import type { TaskId } from '../../model/task.js';
import type { Range } from '../../model/time.js';
import type { Schedule } from '../../occupancy/schedule.js';
import type { Random } from '../../support/random.js';
import type { Incumbent } from '../incumbent.js';
import { type InsertionRequest, InsertionScope } from '../request.js';

const STEP_WORK = 150_000;
const FIRST_SIZE = 8;

/**
 * Large-neighbourhood search on an insertion or a repair: a few of the parts that the incumbent has moved may go back
 * as far as where they stood, while every other part may only give way further.
 */
export class Rework {
  private readonly allowed: InsertionScope;
  private readonly sizes: NeighbourhoodSize[] = [];

  constructor(
    private readonly schedule: Schedule,
    request: InsertionRequest,
    private readonly incumbent: Incumbent,
    private readonly budget: Budget,
    private readonly random: Random,
  ) {
    this.allowed = new InsertionScope(schedule, request, 'all');
  }

  /** Searches one neighbourhood of `from`, and offers what it finds. */
  run(from: Solution): void {
    const { schedule, random, budget } = this;
    const ids = [...from.keys()];
    const tasks = ids.map((id) => schedule.tasks[id]);
    const layout = { tasks, placements: [...from.values()], groups: groupsAmong(schedule, ids) };
    const kinds = neighbourhoodsFor(layout);
    const kind = random.int(0, kinds.length - 1);
    const parts = tasks.reduce((sum, task) => sum + task.parts.length, 0);
    this.sizes[kind] ??= new NeighbourhoodSize((FIRST_SIZE * parts) / ids.length);
    const isFreed = kinds[kind](layout, this.sizes[kind].draw(parts, random), random);
    const scope = this.scopeOf(from, isFreed);
    budget.spend(60 * parts + (schedule.violating.size > 0 ? 40 * schedule.tasks.length : 0));
    let found: Solution | undefined;
    const ending = schedule.supposing(from, () => {
      const model = new Model(schedule, scope, budget);
      // The model counts a free task's whole delay, and of any other only the change.
      const delayOf = (id: TaskId): number => schedule.tasks[id].weight * tardiness(schedule.tasks[id], from.get(id));
      model.delay.capAt(ids.reduce((sum, id) => sum + (scope.roleOf(id) === 'free' ? delayOf(id) : 0), -1));
      const onSolution = (): boolean => {
        found = model.solution();
        model.delay.capAt(model.delay.total - 1);
        return false;
      };
      return search(model.solver, new LookAhead(model), onSolution, STEP_WORK);
    });
    this.sizes[kind].adapt(ending === 'exhausted', parts);
    if (found === undefined) return;
    const merged = [...new Map([...from, ...found])];
    this.incumbent.offer(new Map(merged.filter(([id, each]) => !samePlacement(each, schedule.placements[id]))));
  }

  /** For the schedule with `from` applied. What the request allows is read before that. */
  private scopeOf(from: Solution, isFreed: Freed): Scope {
    const { schedule, allowed } = this;
    const ranges = new Map<TaskId, Range[]>();
    const [roots, free] = [[] as TaskId[], new Set<TaskId>()];
    for (const [place, [id, { starts }]] of [...from].entries()) {
      const rangeOf = (start: number, part: number): Range => {
        const least = schedule.placements[id]?.starts[part] ?? schedule.earliestStart(id);
        const { min, max } = allowed.startsOf(id, part) ?? { min: least, max: Infinity };
        return { min: isFreed(place, part) ? min : start, max };
      };
      ranges.set(id, starts.map(rangeOf));
      if (starts.some((_, part) => isFreed(place, part))) roots.push(id);
      if (!schedule.isPlaced(id) && starts.every((_, part) => isFreed(place, part))) free.add(id);
    }
    const unmoved = (id: TaskId, part: number): Range => ({
      min: schedule.placements[id]?.starts[part] ?? -Infinity,
      max: allowed.startsOf(id, part)?.max ?? Infinity,
    });
    return {
      roots,
      roleOf: (id) => (free.has(id) ? 'free' : ranges.has(id) || schedule.isPlaced(id) ? 'postponed' : 'absent'),
      startsOf: (id, part) => ranges.get(id)?.[part] ?? unmoved(id, part),
      isAnonymous: () => false,
    };
  }
}
