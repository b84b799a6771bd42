import type { Failure, Obstacle, Success } from '../../scheduling/insert/outcome.js';
import type { Lag } from '../../scheduling/model/lag.js';
import type { ResourceId } from '../../scheduling/model/resource.js';
import { endOf, type Placement, type Solution, samePlacement } from '../../scheduling/model/solution.js';
import { stretches } from '../../scheduling/model/step.js';
import type { Task, TaskId } from '../../scheduling/model/task.js';
import type { Range } from '../../scheduling/model/time.js';
import { CLOSED } from '../../scheduling/occupancy/fit.js';
import { describeDelay, type Model } from '../model/model.js';
import { quote, writeName } from '../syntax/names.js';
import { lastFrom } from '../syntax/syntax.js';
import { count, list } from './phrases.js';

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

/** `+15 min`, or `-1 h`. */
export function describeShift({ scale }: Model, by: number): string {
  return `${by < 0 ? '-' : '+'}${scale.duration(Math.abs(by))}`;
}

/** The placed tasks that a solution changes. */
export function movedTasks({ placements }: Model, solution: Solution): TaskId[] {
  return [...solution.keys()].filter((id) => placements[id] && !samePlacement(placements[id], solution.get(id)));
}

/** Whether some task has a wait that stretches, a choice or a link. */
export function isFlexible({ tasks }: Model): boolean {
  return tasks.some(({ parts, choices, links }) => parts.length > 1 || choices.length > 0 || links.length > 0);
}

/** ` on linac-2`: the members that a placement takes, if the task has choices. */
export function describeMembers(model: Model, { members }: Placement): string {
  return members.length === 0 ? '' : ` on ${list(members.map((member) => resourceName(model, member)))}`;
}

/** `at 09:10 on linac-2, with 2 linked tasks`: where a solution puts a task, or one of its later parts. */
export function describeStart(model: Model, solution: Solution, id: TaskId, part = 0): string {
  const placement = (solution.get(id) ?? model.placements[id]) as Placement;
  const start = `at ${model.scale.time(placement.starts[part])}`;
  if (model.placements[id] !== undefined) return part === 0 ? start : `resumes ${start}`;
  const linked = [...solution.keys()].filter((other) => other !== id && model.placements[other] === undefined).length;
  return start + describeMembers(model, placement) + (linked === 0 ? '' : `, with ${count(linked, 'linked task')}`);
}

/** `2 tasks move, delay +1.5`, or `2 waits stretch, nothing is late`. That the task `except` moves is not counted. */
export function describeCost(model: Model, outcome: Success, except?: TaskId): string {
  let [moved, stretched, shrunk] = [0, 0, 0];
  for (const [id, { starts }] of outcome.solution) {
    const shifts = model.placements[id]?.starts.map((before, part) => starts[part] - before) ?? [0];
    if (shifts[0] !== 0 && id !== except) moved++;
    for (let part = 1; part < shifts.length; part++) {
      if (shifts[part] > shifts[part - 1]) stretched++;
      if (shifts[part] < shifts[part - 1]) shrunk++;
    }
  }
  const clause = (amount: number, noun: string, one: string, many: string): string[] =>
    amount === 0 ? [] : [`${count(amount, noun)} ${amount === 1 ? one : many}`];
  const changes = [
    ...clause(moved, 'task', 'moves', 'move'),
    ...clause(stretched, 'wait', 'stretches', 'stretch'),
    ...clause(shrunk, 'wait', 'shrinks', 'shrink'),
  ];
  return `${changes.join(', ') || 'nothing moves'}, ${describeAddedDelay(model, outcome)}`;
}

function describeAddedDelay(model: Model, { solution, addedDelay }: Success): string {
  const isOnTime = (task: Task, id: TaskId): boolean => {
    const placement = solution.get(id) ?? model.placements[id];
    return placement === undefined || endOf(task, placement) <= Math.min(task.due, task.deadline);
  };
  if (isFlexible(model) && model.tasks.every(isOnTime)) return 'nothing is late';
  return addedDelay === 0n
    ? 'no added delay'
    : `delay ${addedDelay > 0n ? '+' : ''}${describeDelay(model, addedDelay)}`;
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
      if (task === other) return `${nameOf(model, task)} ${tasks[task].blocked ? 'is blocked' : 'has started'}`;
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
