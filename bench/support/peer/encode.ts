// A problem as bench/peer/problem.py reads it, and the way back from its answer.
import { usesWith } from '../../../language-server/src/scheduling/model/chain.js';
import { ALL_RESOURCES } from '../../../language-server/src/scheduling/model/closures.js';
import { lagsInto } from '../../../language-server/src/scheduling/model/lag.js';
import type { Problem } from '../../../language-server/src/scheduling/model/problem.js';
import { resourceAt } from '../../../language-server/src/scheduling/model/resource.js';
import {
  endOf,
  type Placement,
  placementAt,
  type Solution,
  samePlacement,
} from '../../../language-server/src/scheduling/model/solution.js';
import type { Task, TaskId } from '../../../language-server/src/scheduling/model/task.js';
import { merge } from '../../../language-server/src/scheduling/model/time.js';
import type { Use } from '../../../language-server/src/scheduling/model/uses.js';
import { profileOf } from '../../../language-server/src/scheduling/occupancy/profile.js';

export type Goal = 'makespan' | 'delay' | 'delay-then-postponement';

export interface EncodedSolution {
  /** By part. */
  readonly starts: readonly number[];
  /** By task and group of choices. */
  readonly modes: readonly (readonly number[])[];
}

/** Every pending task is to be placed, and every placed part that can move may be postponed. JSON makes infinities null. */
export class Encoding {
  private readonly firstParts = [0];
  private readonly horizon: number;

  constructor(private readonly problem: Problem) {
    const { tasks, closures } = problem;
    if (closures?.cycle || tasks.some(({ ended, requiredMembers }) => ended.length + requiredMembers.length > 0))
      throw new Error("The peer's model has no recurring period, no `ended`, and no `with` on a pending task.");
    for (const [id, { parts }] of tasks.entries()) this.firstParts.push(this.firstParts[id] + parts.length);
    this.horizon = horizonOf(problem);
  }

  encode(goal: Goal, given: Solution | undefined): object {
    const { tasks, now, resources } = this.problem;
    const capacities = Array.from(
      { length: Math.max(1, resources.length) },
      (_, id) => resourceAt(resources, id).capacity,
    );
    return {
      goal,
      now,
      capacities,
      parts: tasks.flatMap((_, id) => this.partsOf(id)),
      tasks: tasks.map((_, id) => this.taskOf(id)),
      lags: tasks.flatMap((_, id) => this.lagsOf(id)),
      closures: capacities.flatMap((capacity, resource) => this.closuresOf(resource, capacity)),
      barred: tasks.flatMap((task) => task.parts.map((_, part) => this.barredStarts(task, part))),
      given: given && this.encodeSolution(given),
    };
  }

  /** The tasks that it places or moves. */
  decode({ starts, modes }: EncodedSolution): Solution {
    const { tasks, placements } = this.problem;
    const solution = new Map<TaskId, Placement>();
    for (const [id, { choiceGroups }] of tasks.entries()) {
      const members = [...(placements[id]?.members ?? [])];
      for (const [index, mode] of modes[id].entries()) {
        const group = choiceGroups[index];
        for (const [choice, member] of group.modes()[mode].entries()) members[group.places[choice]] = member;
      }
      const placement = { starts: starts.slice(this.firstParts[id], this.firstParts[id + 1]), members };
      if (!samePlacement(placement, placements[id])) solution.set(id, placement);
    }
    return solution;
  }

  private encodeSolution(solution: Solution): EncodedSolution {
    const all = this.problem.placements.map((placement, id) => solution.get(id) ?? (placement as Placement));
    return {
      starts: all.flatMap(({ starts }) => starts),
      modes: all.map(({ members }, id) =>
        this.openChoices(id).map((group) =>
          group
            .modes()
            .map(String)
            .indexOf(String(group.modeOf(members))),
        ),
      ),
    };
  }

  private openChoices(id: TaskId): Task['choiceGroups'] {
    return this.problem.placements[id] === undefined ? this.problem.tasks[id].choiceGroups : [];
  }

  private partsOf(id: TaskId): unknown[] {
    const { tasks, placements, now } = this.problem;
    const task = tasks[id];
    const offsets = placementAt(task, 0).starts;
    return task.parts.map(({ length }, part) => {
      const at = placements[id]?.starts[part];
      const latest = Math.min(task.deadline, this.horizon) - task.length + offsets[part];
      if (at === undefined) return [id, length, Math.max(now, task.release) + offsets[part], latest, null];
      const isFixed = task.blocked || at < now;
      return [id, length, ...(isFixed ? [at, at] : [Math.max(at, task.release), latest]), at];
    });
  }

  private taskOf(id: TaskId): object {
    const [task, placement, first] = [this.problem.tasks[id], this.problem.placements[id], this.firstParts[id]];
    const offsets = placementAt(task, 0).starts;
    const rows = (uses: readonly Use[]) =>
      uses.map(({ resource, amount, part, offset, endPart, endOffset, mayBeEmpty }) => {
        const least = offsets[endPart] + endOffset - offsets[part] - offset;
        return [resource, amount, first + part, offset, first + endPart, endOffset, least, mayBeEmpty];
      });
    return {
      parts: [first, this.firstParts[id + 1]],
      due: task.due,
      weight: task.weight,
      uses: rows(placement === undefined ? task.uses : usesWith(task, placement.members)),
      choices: this.openChoices(id).map((group) => group.modes().map((mode) => rows(group.usesIn(mode)))),
    };
  }

  /** From start to start. One whose ends both lie in the past is excused. */
  private lagsOf(id: TaskId): unknown[] {
    const { tasks, placements, now } = this.problem;
    const startOf = (task: TaskId, part: number) => placements[task]?.starts[part] ?? Infinity;
    return lagsInto(tasks, id).flatMap(({ from, fromPart, to, toPart, min, max }) => {
      const { length } = tasks[from].parts[fromPart];
      if (Math.max(startOf(from, fromPart) + length, startOf(to, toPart)) < now) return [];
      return [[this.firstParts[from] + fromPart, this.firstParts[to] + toPart, min + length, max + length]];
    });
  }

  private periodsOf(resource: number) {
    const { closures, now } = this.problem;
    const periods = closures?.within(resource, now, this.horizon) ?? [];
    return periods.map((period) => ({ ...period, start: Math.max(now, period.start) }));
  }

  private closuresOf(resource: number, capacity: number): unknown[] {
    const loads = this.periodsOf(resource).map(({ start, end, units = capacity }) => ({ start, end, amount: units }));
    return profileOf(loads).map(({ start, end, amount }) => [resource, start, end, Math.min(amount, capacity)]);
  }

  private barredStarts({ runs }: Task, part: number): number[][] {
    const ranges = this.periodsOf(ALL_RESOURCES).flatMap(({ start, end }) =>
      runs
        .filter((run) => run.part === part)
        .map((run) => ({ start: start - run.endOffset + 1, end: end - run.offset })),
    );
    return merge(ranges).map(({ start, end }) => [start, end - 1]);
  }
}

/** Past all that is given, a gap that no step, cleanup or link forces can be closed. So some best solution ends by this. */
function horizonOf({ tasks, placements, now, resources, closures }: Problem): number {
  const cleanup = Math.max(0, ...resources.map((resource) => resource.cleanup));
  let [given, forced] = [Math.max(now, closures?.steadyFrom ?? now), 0];
  for (const [id, task] of tasks.entries()) {
    const placement = placements[id];
    given = Math.max(given, task.release, placement === undefined ? now : endOf(task, placement));
    forced += task.length + cleanup * task.steps.length;
    for (const { min, max } of task.links) forced += Math.max(0, min, -max);
  }
  return given + forced;
}
