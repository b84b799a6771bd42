import type { Failure, Obstacle, Success } from '../scheduling/insert/outcome.js';
import type { Lag } from '../scheduling/model/lag.js';
import type { ResourceId } from '../scheduling/model/resource.js';
import { type Solution, samePlacement } from '../scheduling/model/solution.js';
import { stretches } from '../scheduling/model/step.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Range } from '../scheduling/model/time.js';
import { CLOSED } from '../scheduling/occupancy/fit.js';
import { describeDelay, type Model } from './model.js';
import { quote, writeName } from './names.js';
import { count, list } from './phrases.js';
import { lastFrom } from './syntax.js';

// The results of the scheduling core, in the user's own names and times.

export const ALGORITHM_NAMES = { best: 'best', ia1: 'IA1', ia2: 'IA2' } as const;

export function nameOf(model: Model, id: TaskId): string {
  return id === CLOSED ? 'a closed period' : writeName(model.entries[id].name);
}

export function listNames(model: Model, ids: readonly TaskId[]): string {
  return list(ids.map((id) => nameOf(model, id)));
}

/** `scan`, `run 2 of scan`, `wait 1 of scan`, or `"read" of scan`. `index` counts among the task's steps. */
export function describeStep(model: Model, id: TaskId, index: number): string {
  const { task, body } = model.entries[id];
  const { kind, label } = body.stepSyntax[index];
  if (label) return `${quote(label)} of ${nameOf(model, id)}`;
  const runsBefore = lastFrom(task.runs, ({ step }) => ({ start: step, end: step }), index) + 1;
  if (kind === 'run') return task.runs.length === 1 ? nameOf(model, id) : `run ${runsBefore} of ${nameOf(model, id)}`;
  const isOnly = task.steps.length === task.runs.length + 1;
  return `${isOnly ? 'the wait' : `wait ${index + 1 - runsBefore}`} of ${nameOf(model, id)}`;
}

/** The index among a task's steps of the wait that ends where a later part starts. */
export function waitBefore({ tasks }: Model, id: TaskId, part: number): number {
  let seen = 0;
  return tasks[id].steps.findIndex((step) => stretches(step) && ++seen === part);
}

/** `"incubate" of plate`, or `the link from mix to plate`. */
export function describeLag(model: Model, { kind, from, to, toPart }: Lag): string {
  if (kind === 'wait') return describeStep(model, to, waitBefore(model, to, toPart));
  return `the link from ${nameOf(model, from)} to ${nameOf(model, to)}`;
}

/** `30min to 45min`, `15min or more`, or `exactly 5min`. */
export function describeRange({ scale }: Model, { min, max }: Range): string {
  if (min === max) return `exactly ${scale.duration(min)}`;
  return `${scale.duration(min)} ${max === Infinity ? 'or more' : `to ${scale.duration(max)}`}`;
}

export function resourceName({ resourceNames }: Model, resource: ResourceId): string {
  return resource === 0 ? 'the default resource' : writeName(resourceNames[resource]);
}

/** ` on washer`, or nothing for the default resource. */
export function describeResource(model: Model, resource: ResourceId): string {
  return resource <= 0 ? '' : ` on ${resourceName(model, resource)}`;
}

export function describeInterval({ scale }: Model, start: number, end: number): string {
  return `${scale.time(start)} to ${scale.time(end)}`;
}

/** The placed tasks that a solution changes. */
export function movedTasks({ placements }: Model, solution: Solution): TaskId[] {
  return [...solution.keys()].filter((id) => placements[id] && !samePlacement(placements[id], solution.get(id)));
}

/** `2 tasks move, delay +1.5`. The task `except` is not counted. */
export function describeCost(model: Model, { solution, addedDelay }: Success, except?: TaskId): string {
  const moved = movedTasks(model, solution).filter((id) => id !== except).length;
  const moves = moved === 0 ? 'nothing moves' : `${count(moved, 'task')} ${moved === 1 ? 'moves' : 'move'}`;
  return `${moves}, ${addedDelay === 0n ? 'no added delay' : `delay ${addedDelay > 0n ? '+' : ''}${describeDelay(model, addedDelay)}`}`;
}

export function describeFailure(model: Model, { status, obstacle }: Failure): string {
  if (obstacle.kind === 'exhausted' && status === 'infeasible') return 'no place exists';
  return describeObstacle(model, obstacle);
}

function isBlocked({ tasks, placements, now }: Model, id: TaskId): boolean {
  return id === CLOSED || tasks[id].blocked || (placements[id]?.starts[0] ?? now) < now;
}

export function describeObstacle(model: Model, obstacle: Obstacle): string {
  const { scale, tasks, now } = model;
  switch (obstacle.kind) {
    case 'blocked': {
      const { task, other } = obstacle;
      if (task === other) return `${nameOf(model, task)} is blocked`;
      const [mover, fixed] = isBlocked(model, task) && !isBlocked(model, other) ? [other, task] : [task, other];
      return `${nameOf(model, mover)} would meet ${nameOf(model, fixed)}, which cannot move`;
    }
    case 'deadline':
      return `${nameOf(model, obstacle.task)} would pass its deadline, ${scale.time(tasks[obstacle.task].deadline)}`;
    case 'early': {
      const { release } = tasks[obstacle.task];
      const bound = release > now ? `its release, ${scale.time(release)}` : `now, ${scale.time(now)}`;
      return `${nameOf(model, obstacle.task)} cannot start before ${bound}`;
    }
    case 'lag':
      return `${describeLag(model, obstacle.lag)} must be ${describeRange(model, obstacle.lag)}`;
    case 'clashes':
      return 'IA2 keeps the order of the runs, so the other overlaps must be resolved first';
    case 'crowds-out':
      return `it would leave no place for ${nameOf(model, obstacle.task)}`;
    case 'exhausted':
      return 'found no place';
    case 'stopped':
      return 'found no place in the time allowed';
  }
}
