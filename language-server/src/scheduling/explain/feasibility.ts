import { anyPlace, anyPlaces } from '../insert/any-place.js';
import { endOf } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { CLOSED, earliestFit } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import type { ShouldStop } from '../support/stop.js';
import { type Conflict, fewestCulprits, fewestRules, type Refutation, stands } from './conflict.js';
import { rulesAmong } from './rules.js';

/** A proof that a pending task cannot be inserted. The task is not among the culprits, so there may be none. */
export interface Infeasibility extends Conflict {
  /** In the paper's model the culprits tell the whole story, and `rules` is all of theirs. */
  readonly isPaperModel: boolean;
  /** A deadline that works, or Infinity if none does. Undefined if the time ran out first. */
  readonly remedy: { readonly end: number; readonly earliest: boolean } | undefined;
}

/** Whether the quick test settles everything: in the paper's model, when no task that can move has a hard deadline. */
export function quickTestIsExact(schedule: Schedule): boolean {
  const canGoLast = (id: TaskId): boolean => schedule.tasks[id].deadline === Infinity;
  return (
    schedule.isPaperModel &&
    schedule.tasks.every((_, id) => canGoLast(id) || !schedule.isPlaced(id) || schedule.isBlocked(id))
  );
}

/**
 * The quick test: whether the task fits between the blocked tasks and closed periods inside its window. It tries one
 * shape of the task, so it claims nothing outside the paper's model.
 */
export function blockedOut(schedule: Schedule, id: TaskId): Infeasibility | undefined {
  const until = schedule.latestStart(id);
  if (!schedule.isPaperModel || (until === Infinity && schedule.closures === undefined)) return undefined;
  const culprits = new Set<TaskId>();
  if (earliestFit(schedule, id, { until, onObstacle: (other) => culprits.add(other) }) !== Infinity) return undefined;
  const remedy = { end: earliestFit(schedule, id) + schedule.tasks[id].length, earliest: true };
  return { ...paperConflict(schedule, id, [...culprits]), isPaperModel: true, remedy };
}

function paperConflict(schedule: Schedule, id: TaskId, culprits: readonly TaskId[]): Conflict {
  const tasks = [id, ...culprits.filter((other) => other !== CLOSED)];
  return { culprits, rules: rulesAmong(schedule, tasks, culprits.includes(CLOSED)) };
}

/** A proof that is not yet explained: the quick test's, or the tasks that a search looked at. */
type Verdict = Infeasibility | { readonly touched: readonly TaskId[] };

/** A schedule with more tasks than this at fault is not searched. */
const MOST_VIOLATING = 500;

/** Decides, for pending tasks of one schedule, whether each can be inserted with its group. */
export class Feasibility {
  private readonly exact: boolean;
  private searchable: boolean | undefined;
  /** One search answers for a whole group. */
  private readonly searched = new Map<TaskId, Verdict | undefined>();

  constructor(
    private readonly schedule: Schedule,
    private readonly shouldStop?: ShouldStop,
  ) {
    this.exact = quickTestIsExact(schedule);
  }

  /** True only if that is proved. */
  hasNoPlace(id: TaskId): boolean {
    return this.verdictOn(id) !== undefined;
  }

  proofFor(id: TaskId): Infeasibility | undefined {
    const { schedule } = this;
    const verdict = this.verdictOn(id);
    if (verdict === undefined) return undefined;
    if ('touched' in verdict) {
      const conflict = this.explain(id, verdict.touched);
      const needsDeadline = conflict.rules.some((rule) => rule.kind === 'deadline' && rule.task === id);
      const remedy = needsDeadline ? this.earliestDeadline(id) : { end: Infinity, earliest: true };
      return { ...conflict, isPaperModel: schedule.isPaperModel, remedy };
    }
    if (this.exact || verdict.remedy?.end === Infinity) return verdict;
    return { ...verdict, remedy: this.isSearchable() ? this.earliestDeadline(id) : undefined };
  }

  private verdictOn(id: TaskId): Verdict | undefined {
    const { schedule, searched } = this;
    const quick = blockedOut(schedule, id);
    if (quick !== undefined || this.exact) return quick;
    // In the paper's model, a task that passes the quick test and has no deadline can go last.
    if (schedule.isPaperModel && schedule.tasks[id].deadline === Infinity) return undefined;
    if (!searched.has(id) && this.isSearchable() && !this.shouldStop?.()) {
      const { solution, finished, touched } = anyPlace(schedule, id, this.shouldStop);
      const verdict = finished && solution === undefined ? { touched } : undefined;
      for (const member of schedule.groupOf(id)) searched.set(member, verdict);
    }
    return searched.get(id);
  }

  /** Broken rules that cannot be mended would defeat every task, through no fault of its own. */
  private isSearchable(): boolean {
    const { schedule, shouldStop } = this;
    this.searchable ??=
      schedule.mendable.size === 0 ||
      (schedule.mendable.size <= MOST_VIOLATING && anyPlaces(schedule, [], shouldStop).solution !== undefined);
    return this.searchable;
  }

  private explain(id: TaskId, touched: readonly TaskId[]): Conflict {
    const { schedule, shouldStop } = this;
    const refutes = (trial: Schedule): boolean => someGroupHasNoPlace(trial, shouldStop);
    const refutation: Refutation = { schedule, subject: id, refutes, shouldStop };
    const group = new Set(schedule.groupOf(id));
    const mayBeToBlame = (other: TaskId): boolean =>
      schedule.isPlaced(other)
        ? !schedule.isPaperModel || schedule.isBlocked(other) || schedule.tasks[other].deadline !== Infinity
        : other !== id && group.has(other);
    const suspectsAmong = (ids: Iterable<TaskId>): TaskId[] => [
      ...[...ids].filter(mayBeToBlame).sort((a, b) => a - b),
      ...(schedule.closures === undefined ? [] : [CLOSED]),
    ];
    const near = suspectsAmong(withinReach(schedule, [...group, ...touched]));
    const culprits = fewestCulprits(refutation, stands(refutation, near) ? near : suspectsAmong(schedule.tasks.keys()));
    return schedule.isPaperModel
      ? paperConflict(schedule, id, culprits)
      : { culprits, rules: fewestRules(refutation, culprits) };
  }

  /** Bisects between the deadline that fails and one that works. */
  private earliestDeadline(id: TaskId): Infeasibility['remedy'] {
    const { schedule } = this;
    const task = schedule.tasks[id];
    const firstFit = schedule.isPaperModel ? earliestFit(schedule, id) : schedule.earliestStart(id);
    let least = Math.max(task.deadline + 1, firstFit + task.length);
    let end = Infinity;
    for (let deadline = least; least < end; deadline = end === Infinity ? end : least + Math.floor((end - least) / 2)) {
      const { solution, finished } = schedule.supposingTerms(id, { deadline }, () =>
        anyPlace(schedule, id, this.shouldStop),
      );
      const placement = solution?.get(id);
      if (finished && solution === undefined) least = deadline + 1;
      else if (placement !== undefined) end = endOf(task, placement);
      else return end === Infinity ? undefined : { end, earliest: false };
    }
    return { end, earliest: true };
  }
}

/** The proofs, by task, for those of some pending tasks that cannot be inserted, each with its own group alone. */
export function infeasibleTasks(
  schedule: Schedule,
  ids: readonly TaskId[],
  shouldStop?: ShouldStop,
): Map<TaskId, Infeasibility> {
  const feasibility = new Feasibility(schedule, shouldStop);
  const proofs = new Map<TaskId, Infeasibility>();
  for (const id of ids) {
    const proof = feasibility.proofFor(id);
    if (proof !== undefined) proofs.set(id, proof);
  }
  return proofs;
}

/** Lifting a link may cut a group in two, and either half can defeat the whole. */
function someGroupHasNoPlace(trial: Schedule, shouldStop?: ShouldStop): boolean {
  const seen = new Set<TaskId>();
  return trial.tasks.some((_, id) => {
    if (trial.isPlaced(id) || seen.has(id)) return false;
    for (const member of trial.groupOf(id)) seen.add(member);
    const { solution, finished } = anyPlace(trial, id, shouldStop);
    return finished && solution === undefined;
  });
}

/** Some tasks, those that are linked to them, and the blocked ones in the time that they span. */
function withinReach(schedule: Schedule, ids: readonly TaskId[]): Set<TaskId> {
  const found = new Set(ids);
  let [from, to] = [Infinity, -Infinity];
  for (const id of ids) {
    from = Math.min(from, schedule.isPlaced(id) ? schedule.starts[id] : schedule.earliestStart(id));
    to = Math.max(to, schedule.tasks[id].deadline, schedule.isPlaced(id) ? schedule.endOf(id) : to);
    for (const lag of schedule.lagsOf(id)) found.add(lag.from).add(lag.to);
  }
  for (const resource of schedule.lanes.keys()) {
    for (const { task } of schedule.slotsIn(resource, from, to)) if (schedule.isBlocked(task)) found.add(task);
  }
  return found;
}
