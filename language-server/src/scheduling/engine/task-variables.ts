import { sameSteps } from '../model/chain.js';
import type { ChoiceGroup } from '../model/choices.js';
import type { ResourceId } from '../model/resource.js';
import type { Placement } from '../model/solution.js';
import type { Task, TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import { allHold } from './constraints/block.js';
import type { Role, Scope } from './scope.js';
import { type Bound, type Literal, TRUE, truthOf } from './solver/bound.js';
import type { Solver } from './solver/solver.js';

/** One way to make a group of choices. It needs no Boolean if it is the only way. */
export interface Mode {
  readonly members: readonly ResourceId[];
  readonly conditions: readonly Bound[];
}

const NONE: readonly never[] = [];

/** A task as the search sees it: a time for each part, and a Boolean for each mode. */
export class TaskVariables {
  readonly task: Task;
  /** By part, the lower bound of its start. That of a part which cannot move is a constant. */
  readonly starts: Bound[] = [];
  /** By part, where it stands before anything pushes it. */
  readonly origins: number[] = [];
  /** By group of choices. */
  readonly modes: (readonly Mode[])[];
  /** The last start that its window allows the first part. */
  readonly latest: number;

  constructor(
    solver: Solver,
    schedule: Schedule,
    scope: Scope,
    readonly id: TaskId,
    readonly role: Role,
  ) {
    const task = schedule.tasks[id];
    const { parts } = task;
    const present = schedule.placements[id];
    this.task = task;
    let latest = (scope.softDeadlines ? Infinity : task.deadline) - parts[parts.length - 1].length;
    // A placed task that already misses its deadline may stay, but go no further.
    if (role === 'postponed' && present !== undefined) latest = Math.max(latest, present.starts[parts.length - 1]);
    for (let part = parts.length - 1; part >= 0; part--) {
      const isFixed = schedule.isFixed(id, part);
      const given = isFixed ? undefined : scope.startsOf?.(id, part);
      const stays = present !== undefined && (isFixed || role === 'postponed');
      const min = given?.min ?? (stays ? present.starts[part] : part === 0 ? schedule.earliestStart(id) : schedule.now);
      latest = isFixed ? min : Math.min(latest, given?.max ?? Infinity);
      this.origins.push(min);
      this.starts.push(solver.createTime(min, latest));
      if (part > 0) latest -= (parts[part].wait?.min ?? 0) + parts[part - 1].length;
    }
    this.origins.reverse();
    this.starts.reverse();
    this.latest = latest;
    const keeps = role === 'postponed' || schedule.isBlocked(id);
    const required = keeps ? (present?.members ?? NONE) : (scope.membersOf?.(id) ?? task.requiredMembers);
    this.modes = task.choiceGroups.map((group) => modesOf(solver, group, required));
  }

  /** The start of its last part, and that part's length. */
  get lastStart(): Bound {
    return this.starts[this.starts.length - 1];
  }

  get lastLength(): number {
    return this.task.parts[this.starts.length - 1].length;
  }

  /** With every part at its earliest. Undefined while a choice is open. */
  placement(): Placement | undefined {
    const members: ResourceId[] = [];
    for (const [index, { places }] of this.task.choiceGroups.entries()) {
      const mode = this.modes[index].find(({ conditions }) => allHold(conditions));
      if (mode === undefined) return undefined;
      for (const [each, place] of places.entries()) members[place] = mode.members[each];
    }
    return { starts: this.starts.map(({ value }) => value), members };
  }

  /** What holds if, and only if, the task has this placement. */
  literalsOf({ starts, members }: Placement): Literal[] {
    const times = this.starts.flatMap((bound, part) => [
      { bound, value: starts[part] },
      { bound: bound.opposite, value: -starts[part] },
    ]);
    const modes = this.task.choiceGroups.flatMap((group, index) =>
      this.modes[index].flatMap((mode) => {
        const isChosen = mode.members.join() === group.modeOf(members).join();
        return mode.conditions.map((condition) => truthOf(isChosen ? condition : condition.opposite));
      }),
    );
    return [...times, ...modes];
  }

  /** Makes a search lean towards this placement. */
  hint({ starts, members }: Placement): void {
    for (const [part, { variable }] of this.starts.entries()) variable.hint = starts[part];
    for (const [index, group] of this.task.choiceGroups.entries()) {
      const chosen = group.modeOf(members).join();
      for (const mode of this.modes[index]) {
        for (const { variable } of mode.conditions) variable.hint = mode.members.join() === chosen ? TRUE : -TRUE;
      }
    }
  }
}

function modesOf(solver: Solver, group: ChoiceGroup, required: readonly (ResourceId | undefined)[]): Mode[] {
  const wanted = group.places.map((place) => required[place]);
  const allowed = wanted.every((member) => member !== undefined)
    ? [wanted]
    : group.modes().filter((mode) => mode.every((member, each) => (wanted[each] ?? member) === member));
  return allowed.map((members) => ({ members, conditions: allowed.length === 1 ? NONE : [solver.createBoolean()] }));
}

/**
 * Whether some best solution starts `first` no later than `second`. That holds for two rigid tasks with the same steps
 * and weight, if `first` is no later in any bound: were they the other way round, swapping them would cost nothing.
 * Tasks that stretch or choose can be swapped only if all their bounds are the same. A link rules it out.
 */
export function dominates(schedule: Schedule, first: TaskVariables, second: TaskVariables): boolean {
  const [a, b] = [first.task, second.task];
  if (a.length !== b.length || a.weight !== b.weight || first.role !== second.role || first === second) return false;
  const leads = [
    second.origins[0] - first.origins[0],
    b.due - a.due || 0,
    b.deadline - a.deadline || 0,
    second.latest - first.latest || 0,
  ];
  if (leads.some((lead) => lead < 0) || (leads.every((lead) => lead === 0) && first.id > second.id)) return false;
  if (!schedule.isRigid(first.id) || !schedule.isRigid(second.id)) {
    const isLoose = ({ id, role, task }: TaskVariables): boolean =>
      role === 'free' && !schedule.isLinked(id) && !schedule.isBlocked(id) && task.requiredMembers.length === 0;
    if (!isLoose(first) || !isLoose(second) || leads.some((lead) => lead !== 0)) return false;
  }
  return sameSteps(a, b);
}
