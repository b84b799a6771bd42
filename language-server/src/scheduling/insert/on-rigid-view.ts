// Runs the paper's algorithms on a schedule that the paper cannot state. They may miss places, so no failure is a proof.

import { isBroken, type Lag, lagLength } from '../model/lag.js';
import { postponementOf } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import type { ResourceId } from '../model/resource.js';
import { endOf, type Placement, placementAt, shifted } from '../model/solution.js';
import type { Task, TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import { lagStanding } from '../occupancy/standing.js';
import {
  feasible,
  type InsertOptions,
  notFound,
  type Obstacle,
  type Outcome,
  type Success,
  succeeded,
  type TraceEntry,
} from './outcome.js';
import { RigidView } from './rigid-view.js';

type PaperAlgorithm = (view: Schedule, id: TaskId, options: InsertOptions) => Outcome;

/** Inserts a pending task and the rest of its group, one after the other, or moves a placed task whole. */
export function insertOnRigidView(
  schedule: Schedule,
  id: TaskId,
  options: InsertOptions,
  algorithm: PaperAlgorithm,
): Outcome {
  const progress = new Progress(schedule, options, id);
  let obstacle = progress.keepAllLags();
  for (const member of inTurn(schedule, id, options.at !== undefined)) {
    obstacle ??= progress.insert(member, member === id ? options.at : undefined, algorithm);
  }
  return progress.outcome(obstacle);
}

export function resolveOnRigidView(
  schedule: Schedule,
  options: InsertOptions,
  algorithm: (view: Schedule, options: InsertOptions) => Outcome,
): Outcome {
  if (schedule.mendable.size === 0) return feasible(schedule, new Map());
  const progress = new Progress(schedule, options);
  return progress.outcome(progress.keepAllLags() ?? progress.run(algorithm));
}

/** Each task after those that it follows, as far as cycles allow. One whose start is given comes first. */
function inTurn(schedule: Schedule, id: TaskId, isPinned: boolean): Set<TaskId> {
  const order = new Set(isPinned || schedule.isPlaced(id) ? [id] : []);
  if (schedule.isPlaced(id)) return order;
  const seen = new Set(order);
  for (const path = schedule.groupOf(id).reverse(); path.length > 0; ) {
    const task = path[path.length - 1];
    seen.add(task);
    const link = schedule.tasks[task].links.find(({ after }) => !seen.has(after) && !schedule.isPlaced(after));
    if (link !== undefined) path.push(link.after);
    else order.add(path.pop() ?? task);
  }
  return order;
}

const MOST_MEMBER_CHOICES = 12;
const MOST_UNIT_CHOICES = 3;

/** One way to make a new task rigid. */
interface Variant {
  readonly placement: Placement;
  readonly task: Task;
}

/** The view as the tasks go into it, and what that means for the schedule. */
class Progress {
  private readonly view: RigidView;
  private readonly placements: (Placement | undefined)[];
  private readonly problem: Problem;
  private readonly solution = new Map<TaskId, Placement>();
  /** By task, the link that its deadline in the view stands for. */
  private readonly bounds = new Map<TaskId, Lag>();

  constructor(
    private readonly schedule: Schedule,
    private readonly options: InsertOptions,
    inserted?: TaskId,
  ) {
    const { tasks, placements, now, resources } = schedule;
    this.view = new RigidView(schedule, inserted);
    this.placements = placements.map((placement, id) => (id === inserted ? undefined : placement));
    this.problem = { tasks, placements: this.placements, now, resources };
  }

  outcome(obstacle: Obstacle | undefined): Outcome {
    return obstacle === undefined ? feasible(this.schedule, this.solution) : notFound(obstacle);
  }

  /** Bounds every linked task. The obstacle is a rule that is already broken, and that the view cannot mend. */
  keepAllLags(): Obstacle | undefined {
    for (const id of this.schedule.mendable) {
      const lag = this.schedule
        .lagsOf(id)
        .find((each) => isBroken(this.problem, each) && lagStanding(this.schedule, each) === 'open');
      if (lag !== undefined) return { kind: 'lag', lag };
    }
    for (const id of this.schedule.tasks.keys()) if (this.schedule.isLinked(id)) this.keepLinks(id);
    return this.view.hasTaskInOwnWay() ? { kind: 'exhausted' } : undefined;
  }

  /** Runs an algorithm on the view, tells its steps, and takes its result. */
  run(algorithm: (view: Schedule, options: InsertOptions) => Outcome, at?: number): Obstacle | undefined {
    const { onStep } = this.options;
    const told = onStep && ((step: TraceEntry): void => onStep(this.translate(step)));
    const outcome = algorithm(this.view.schedule, { ...this.options, at, onStep: told });
    if (!succeeded(outcome)) return this.translateObstacle(outcome.obstacle);
    this.take(outcome);
    return undefined;
  }

  insert(id: TaskId, at: number | undefined, algorithm: PaperAlgorithm): Obstacle | undefined {
    const { schedule: view } = this.view;
    if (this.options.shouldStop?.()) return { kind: 'stopped' };
    const window = this.windowOf(id, at);
    if ('kind' in window) return window;

    let best: { variant: Variant; outcome: Outcome } | undefined;
    for (const variant of this.variantsOf(id, at ?? Math.max(view.now, window.release))) {
      if (best !== undefined && this.options.shouldStop?.()) break;
      view.setTask(id, { ...variant.task, ...window });
      const outcome = algorithm(view, id, { ...this.options, at, onStep: undefined });
      if (best === undefined || isBetter(view, id, outcome, best.outcome)) best = { variant, outcome };
    }
    if (best === undefined) return { kind: 'exhausted' };

    const { variant, outcome } = best;
    view.setTask(id, { ...variant.task, ...window });
    this.placements[id] = variant.placement;
    // Only the variant that is taken has its steps told, so for a listener it runs again.
    const obstacle = this.run((_, options) => (options.onStep ? algorithm(view, id, options) : outcome), at);
    if (obstacle !== undefined) return obstacle;
    view.setTask(id, { ...variant.task, blocked: variant.task.blocked || at !== undefined });
    this.keepLinks(id);
    return undefined;
  }

  private take({ solution }: Success): void {
    this.view.schedule.apply(solution);
    for (const [id, { starts }] of solution) {
      const placement = this.movedTo(id, starts[0]);
      this.placements[id] = placement;
      if (placement !== undefined) this.solution.set(id, placement);
    }
  }

  private movedTo(id: TaskId, start: number): Placement | undefined {
    const placement = this.placements[id];
    return placement && shifted(placement, start - placement.starts[0]);
  }

  /** Tasks are only ever postponed, so a link holds if each end stays within what it could give alone. */
  private keepLinks(id: TaskId): void {
    for (const lag of this.schedule.lagsOf(id)) {
      const length = lag.from === lag.to ? undefined : lagLength(this.problem, lag);
      if (length !== undefined) this.bound(id, lag.from === id ? length - lag.min : lag.max - length, lag);
    }
  }

  private bound(id: TaskId, room: number, lag: Lag): void {
    const { schedule: view } = this.view;
    const deadline = view.endOf(id) + room;
    if (deadline >= view.tasks[id].deadline) return;
    view.setTask(id, { ...view.tasks[id], deadline });
    this.bounds.set(id, lag);
  }

  /** Where its terms and its links let a new task stand. The tasks that could move out of its links' range are held. */
  private windowOf(id: TaskId, at: number | undefined): Pick<Task, 'release' | 'deadline'> | Obstacle {
    const { tasks } = this.schedule;
    const length = endOf(tasks[id], this.placementOf(id, 0, []));
    let { release, deadline } = tasks[id];
    for (const lag of this.schedule.lagsOf(id)) {
      if (lag.kind === 'wait') continue;
      const other = lag.from === id ? lag.to : lag.from;
      if (other === id && (-length < lag.min || -length > lag.max)) return { kind: 'lag', lag };
      const placement = this.placements[other];
      if (placement === undefined) continue;
      const [first, last] =
        lag.to === id
          ? [lag.min, lag.max].map((gap) => endOf(tasks[other], placement) + gap)
          : [lag.max, lag.min].map((gap) => placement.starts[0] - gap - length);
      release = Math.max(release, first);
      deadline = Math.min(deadline, last + length);
      if ((at ?? Math.max(release, this.schedule.now)) > last || (at ?? first) < first) return { kind: 'lag', lag };
      if (lag.to === id || lag.max !== Infinity) this.bound(other, 0, lag);
    }
    return { release, deadline };
  }

  /** A placed task keeps its waits and members. A pending one has every wait at its shortest. */
  private placementOf(id: TaskId, start: number, members: readonly ResourceId[]): Placement {
    const present = this.schedule.placements[id];
    return present ? shifted(present, start - present.starts[0]) : placementAt(this.schedule.tasks[id], start, members);
  }

  private *variantsOf(id: TaskId, start: number): Generator<Variant> {
    const seen = new Set<string>();
    for (const members of memberChoices(this.schedule, id)) {
      const placement = this.placementOf(id, start, members);
      for (let skip = 0; skip < MOST_UNIT_CHOICES; skip++) {
        const task = this.view.rigidTask(id, placement, skip);
        const key = task?.uses.map(({ resource }) => resource).join() ?? '';
        if (task === undefined || seen.has(key)) break;
        seen.add(key);
        yield { placement, task };
      }
    }
  }

  private translate(step: TraceEntry): TraceEntry {
    if (step.kind === 'fail') return { ...step, obstacle: this.translateObstacle(step.obstacle) };
    return { ...step, placement: this.movedTo(step.task, step.kind === 'try' ? step.start : step.to) };
  }

  private translateObstacle(obstacle: Obstacle): Obstacle {
    const lag = obstacle.kind === 'deadline' ? this.bounds.get(obstacle.task) : undefined;
    return lag === undefined ? obstacle : { kind: 'lag', lag };
  }
}

/** Each choice takes each of its members in turn: first all in step, and then staggered, for choices that share members. */
function memberChoices(schedule: Schedule, id: TaskId): ResourceId[][] {
  const { choices, requiredMembers } = schedule.tasks[id];
  const options = choices.map((choice, place) =>
    place < requiredMembers.length ? [requiredMembers[place]] : (schedule.resource(choice).members ?? []),
  );
  const turns = Math.max(1, ...options.map(({ length }) => length));
  const staggers = choices.length > 1 ? [0, 1] : [0];
  return Array.from({ length: turns }, (_, turn) =>
    staggers.map((stagger) => options.map((members, place) => members[(turn + stagger * place) % members.length])),
  )
    .flat()
    .slice(0, MOST_MEMBER_CHOICES);
}

/** By the measures of `best`: the delay, then the postponement, then the new task's start. */
function isBetter(view: Schedule, id: TaskId, a: Outcome, b: Outcome): boolean {
  if (!succeeded(a) || !succeeded(b)) return succeeded(a);
  if (a.addedDelay !== b.addedDelay) return a.addedDelay < b.addedDelay;
  const startIn = ({ solution }: Success): number => solution.get(id)?.starts[0] ?? Infinity;
  return (postponementOf(view, a.solution) - postponementOf(view, b.solution) || startIn(a) - startIn(b)) < 0;
}
