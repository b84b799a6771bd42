import type { Lag } from '../model/lag.js';
import type { ResourceId } from '../model/resource.js';
import type { Placement } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import { BlockBuilder } from './blocks.js';
import type { Budget } from './budget.js';
import { Background } from './constraints/background.js';
import type { Block, Disjunction, ResourceConstraint } from './constraints/block.js';
import { Cumulative } from './constraints/cumulative.js';
import { Disjunctive } from './constraints/disjunctive.js';
import { addEdgeFinding } from './constraints/edge-finding.js';
import { Precedences } from './constraints/precedences.js';
import type { Scope } from './scope.js';
import type { Bound } from './solver/bound.js';
import { holds } from './solver/bound.js';
import { Cost } from './solver/cost.js';
import type { Propagator } from './solver/reason.js';
import { Solver } from './solver/solver.js';
import { dominates, TaskVariables } from './task-variables.js';

/**
 * A schedule as variables and constraints. It starts with the roots of a scope alone, and takes in a placed task only
 * when something meets it, so a search costs by what it disturbs and not by the size of the schedule.
 */
export class Model {
  readonly solver: Solver;
  readonly tasks = new Map<TaskId, TaskVariables>();
  /** Both count from where the postponed tasks stand in the schedule. */
  readonly delay: Cost;
  readonly postponement: Cost;
  /** The time by which soft deadlines are missed, in all. */
  readonly overrun: Cost;
  /** Whether the search has met a task that it takes no account of. */
  metAbsent = false;
  private readonly background: Background;
  private readonly builder: BlockBuilder;
  private readonly precedences: Precedences;
  private readonly byResource: (ResourceConstraint | undefined)[] = [];
  private readonly resources: ResourceConstraint[] = [];
  private totalLength = 0;

  constructor(
    readonly schedule: Schedule,
    private readonly scope: Scope,
    budget: Budget,
  ) {
    const solver = new Solver(budget);
    this.solver = solver;
    this.delay = new Cost(solver.trail);
    this.postponement = new Cost(solver.trail);
    this.overrun = new Cost(solver.trail);
    this.background = new Background(
      schedule,
      ({ task, use }) => schedule.isFixed(task, use.endPart) || scope.roleOf(task) === 'fixed',
    );
    this.builder = new BlockBuilder(solver, this.background);
    this.precedences = new Precedences(solver);
    for (const id of scope.roots) if (!this.tasks.has(id) && this.isVariable(id)) this.admit(id, true);
  }

  get blocks(): readonly Block[] {
    return this.builder.blocks;
  }

  /** Of the tasks in the search. */
  get meanLength(): number {
    return this.totalLength / this.tasks.size;
  }

  /** A time that is no earlier than the end of any of these tasks, nor than `floor`. */
  lastEndOf(ids: Iterable<TaskId>, floor: number): Bound {
    const end = this.solver.createTime(Math.max(floor, -Number.MAX_SAFE_INTEGER), Infinity);
    for (const id of ids) {
      const { lastStart, lastLength } = this.tasks.get(id) as TaskVariables;
      this.solver.require(lastStart, end, lastLength);
    }
    return end;
  }

  /** For a search that will visit most of the model: states what could clash, and which tasks may as well go first. */
  anticipate(): void {
    const { solver } = this;
    solver.settle(solver.refuted || solver.propagate());
    const tasks = [...this.tasks.values()].sort(
      (a, b) => a.origins[0] - b.origins[0] || a.task.due - b.task.due || a.id - b.id,
    );
    for (const [place, second] of tasks.entries()) {
      const first = tasks.findLast((each, index) => index < place && this.dominates(each.id, second.id));
      if (first !== undefined) solver.require(first.starts[0], second.starts[0], 0);
    }
    solver.isStating = true;
    for (const resource of this.resources) if (!solver.refuted) resource.anticipate();
    solver.isStating = false;
  }

  /** For a search that will meet many conflicts. All tasks must be roots. */
  findEdges(): void {
    for (const resource of this.resources)
      if (resource instanceof Disjunctive) addEdgeFinding(this.solver, resource.blocks);
  }

  /** What is wrong, or still open, with every part at its earliest. If nothing is, that is a solution. */
  violations(): Disjunction[] {
    const { blocks, choices } = this.builder;
    const changed: Block[] = [];
    const resources: ResourceConstraint[] = [];
    // Blocks that join during this loop stand where the schedule has them, and need no look.
    for (let index = 0, count = blocks.length; index < count; index++) {
      const block = blocks[index];
      const start = block.conditions.length === 0 || block.isPresent() ? block.start.value : Number.NaN;
      const isSame = Number.isNaN(start)
        ? Number.isNaN(block.seenStart)
        : start === block.seenStart && block.end.value === block.seenEnd;
      if (isSame) continue;
      block.seenStart = start;
      block.seenEnd = block.end.value;
      block.changed = true;
      changed.push(block);
      const resource = this.byResource[block.resource] as ResourceConstraint;
      if (!resources.includes(resource)) resources.push(resource);
      if (!Number.isNaN(start)) this.admitAround(block);
    }
    for (const resource of resources) resource.dropOutdated();
    for (const resource of resources) resource.update();
    for (const block of changed) block.changed = false;
    this.solver.budget.spend(10 + (blocks.length >> 1) + 8 * changed.length + choices.length);
    const found = choices.length === 0 ? [] : choices.filter(({ literals }) => !literals.some(holds));
    for (const { violations } of this.resources) for (const violation of violations) found.push(violation);
    return found;
  }

  /** The tasks that are not where the schedule has them, at their earliest. Undefined while a choice is open. */
  solution(): Map<TaskId, Placement> | undefined {
    const solution = new Map<TaskId, Placement>();
    for (const variables of this.tasks.values()) {
      const { id, role, starts } = variables;
      const present = this.schedule.placements[id];
      if (role === 'postponed' && starts.every(({ value }, part) => value === present?.starts[part])) continue;
      const placement = variables.placement();
      if (placement === undefined) return undefined;
      solution.set(id, placement);
    }
    return solution;
  }

  private isVariable(id: TaskId): boolean {
    const role = this.scope.roleOf(id);
    this.metAbsent ||= role === 'absent';
    return (
      (role === 'free' || role === 'postponed') && !this.schedule.isFixed(id, this.schedule.tasks[id].parts.length - 1)
    );
  }

  private admitAround(block: Block): void {
    const { seenStart, seenEnd, intervals, resource } = block;
    if (seenStart >= block.clearFrom && seenEnd <= block.clearUntil) return;
    let room = Infinity;
    for (let index = 0; index < intervals.length; index += 3) {
      const [from, to] = [seenStart + intervals[index], seenEnd + intervals[index + 1]];
      let slot = this.schedule.firstSlotFrom(resource, from);
      for (; slot !== undefined && slot.start < to; slot = slot.next) {
        if (slot.end > from && !this.tasks.has(slot.task) && this.isVariable(slot.task)) this.admit(slot.task, false);
      }
      room = Math.min(room, (slot?.start ?? Infinity) - to);
    }
    const adjoins = seenStart <= block.clearUntil + 1 && seenEnd + room >= block.clearFrom && block.start === block.end;
    block.clearFrom = adjoins ? Math.min(block.clearFrom, seenStart) : seenStart;
    block.clearUntil = adjoins ? Math.max(block.clearUntil, seenEnd + room) : seenEnd + room;
    this.solver.budget.spend(4 * intervals.length);
  }

  /** Takes in a task and all that links tie to it. Unless they are roots, they break no rule where they stand. */
  private admit(first: TaskId, isRoot: boolean): void {
    const { solver, schedule, scope, builder, background } = this;
    const from = builder.blocks.length;
    const ids = schedule.linkedTo(first, (id) => this.isVariable(id));
    const rules: Propagator[] = [];
    for (const id of ids) {
      const variables = new TaskVariables(solver, schedule, scope, id, scope.roleOf(id));
      this.tasks.set(id, variables);
      this.addCosts(variables);
      this.totalLength += variables.task.length;
      for (const origin of variables.origins) background.latestOrigin = Math.max(background.latestOrigin, origin);
      for (const rule of builder.build(variables)) rules.push(rule);
      solver.budget.spend(150 * variables.starts.length);
    }
    for (const id of ids)
      for (const lag of schedule.lagsOf(id)) if (lag.to === id || !this.tasks.has(lag.to)) this.addLag(lag);
    for (let index = from; index < builder.blocks.length; index++) {
      const block = builder.blocks[index];
      this.resourceOf(block.resource).add(block);
      if (isRoot || block.conditions.length > 0) continue;
      block.seenStart = block.start.value;
      block.seenEnd = block.end.value;
    }
    if (isRoot) for (const rule of rules) solver.settle(solver.refuted || rule.propagate(solver.trail));
  }

  private addCosts({ id, task, role, starts, origins, lastStart, lastLength }: TaskVariables): void {
    const present = role === 'postponed' ? this.schedule.placements[id] : undefined;
    if (task.due !== Infinity && task.weight > 0) {
      const dueStart = task.due - lastLength;
      const from = Math.max(dueStart, origins[origins.length - 1]);
      // That is nothing for a task that stands where it stood, as all but the roots do.
      const already = task.weight * (from - Math.max(dueStart, present?.starts[starts.length - 1] ?? dueStart));
      this.delay.add(lastStart, task.weight, from, already);
    }
    if (this.scope.softDeadlines && task.deadline !== Infinity)
      this.overrun.add(lastStart, 1, task.deadline - lastLength);
    present?.starts.forEach((before, part) => {
      if (!this.schedule.isFixed(id, part)) this.postponement.add(starts[part], 1, before);
    });
  }

  private addLag(lag: Lag): void {
    const { schedule, solver } = this;
    const isStill = (id: TaskId, part: number): boolean => !this.tasks.has(id) || schedule.isFixed(id, part);
    if (isStill(lag.from, lag.fromPart) && isStill(lag.to, lag.toPart)) return;
    const [from, to] = [this.startOf(lag.from, lag.fromPart), this.startOf(lag.to, lag.toPart)];
    if (from === undefined || to === undefined) return;
    const { length } = schedule.tasks[lag.from].parts[lag.fromPart];
    if (lag.min !== -Infinity) solver.require(from, to, length + lag.min);
    if (lag.max !== Infinity) solver.require(to, from, -length - lag.max);
  }

  /** A constant for a part that is not in the search. Undefined if links to it are not to be judged. */
  private startOf(id: TaskId, part: number): Bound | undefined {
    const known = this.tasks.get(id)?.starts[part];
    if (known !== undefined) return known;
    const counts = this.scope.roleOf(id) !== 'absent' || this.schedule.isFixed(id, part);
    const time = counts ? this.schedule.placements[id]?.starts[part] : undefined;
    return time === undefined ? undefined : this.solver.createTime(time, time);
  }

  private resourceOf(id: ResourceId): ResourceConstraint {
    let resource = this.byResource[id];
    if (resource !== undefined) return resource;
    resource = this.schedule.isPool(id)
      ? new Cumulative(this.solver, this.precedences, this.background, id)
      : new Disjunctive(this.solver, this.precedences, (first, second) => this.dominates(first, second));
    this.byResource[id] = resource;
    this.resources.push(resource);
    return resource;
  }

  private dominates(first: TaskId, second: TaskId): boolean {
    const { scope, tasks } = this;
    if (scope.isAnonymous?.(first) === false || scope.isAnonymous?.(second) === false) return false;
    return dominates(this.schedule, tasks.get(first) as TaskVariables, tasks.get(second) as TaskVariables);
  }
}
