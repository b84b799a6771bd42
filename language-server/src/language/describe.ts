import type { Infeasibility } from '../scheduling/explain/feasibility.js';
import type { Slack } from '../scheduling/explain/slack.js';
import type { Failure, Obstacle, Success } from '../scheduling/insert/outcome.js';
import type { TaskId } from '../scheduling/model/task.js';
import { CLOSED } from '../scheduling/occupancy/fit.js';
import { describeDelay, type Model } from './model.js';
import { quote, writeName } from './names.js';
import { count, list } from './phrases.js';

// The results of the scheduling core, in the user's own names and times.

export const ALGORITHM_NAMES = { best: 'best', ia1: 'IA1', ia2: 'IA2' } as const;

export function nameOf(model: Model, id: TaskId): string {
  return id === CLOSED ? 'a closed period' : writeName(model.entries[id].name);
}

export function listNames(model: Model, ids: readonly TaskId[]): string {
  return list(ids.map((id) => nameOf(model, id)));
}

/** `scan`, `run 2 of scan`, or `"read" of scan`. */
export function describeRun(model: Model, id: TaskId, run: number): string {
  const { runSyntax } = model.entries[id].body;
  const { label } = runSyntax[run];
  if (label) return `${quote(label)} of ${nameOf(model, id)}`;
  return runSyntax.length === 1 ? nameOf(model, id) : `run ${run + 1} of ${nameOf(model, id)}`;
}

/** ` on washer`, or nothing for the default resource. */
export function describeResource({ resources }: Model, resource: number): string {
  return resource === 0 ? '' : ` on ${writeName(resources[resource])}`;
}

export function describeInterval({ scale }: Model, start: number, end: number): string {
  return `${scale.time(start)} to ${scale.time(end)}`;
}

/** The placed tasks whose start an outcome changes. */
export function movedTasks(model: Model, starts: ReadonlyMap<TaskId, number>): TaskId[] {
  return [...starts.keys()].filter((id) => Number.isFinite(model.starts[id]) && starts.get(id) !== model.starts[id]);
}

/** `2 tasks move, delay +1.5`. The task `except` is not counted. */
export function describeCost(model: Model, { starts, addedDelay }: Success, except?: TaskId): string {
  const moved = movedTasks(model, starts).filter((id) => id !== except).length;
  const moves = moved === 0 ? 'nothing moves' : `${count(moved, 'task')} ${moved === 1 ? 'moves' : 'move'}`;
  return `${moves}, ${addedDelay === 0n ? 'no added delay' : `delay ${addedDelay > 0n ? '+' : ''}${describeDelay(model, addedDelay)}`}`;
}

export function describeFailure(model: Model, { status, obstacle }: Failure): string {
  if (obstacle.kind === 'exhausted' && status === 'infeasible') return 'no place exists';
  return describeObstacle(model, obstacle);
}

function isBlocked({ tasks, starts, now }: Model, id: TaskId): boolean {
  return id === CLOSED || tasks[id].blocked || starts[id] < now;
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

export function describeInfeasibility(model: Model, id: TaskId, proof: Infeasibility): string {
  const { scale, tasks } = model;
  const { end, earliest } = proof.remedy ?? {};
  if (end === Infinity) return `${nameOf(model, id)} can never run: it does not fit between the closed periods.`;
  const claim = `${nameOf(model, id)} cannot end by ${scale.time(tasks[id].deadline)}: ${describeCause(model, id, proof)}.`;
  if (end === undefined) return claim;
  return `${claim} ${earliest ? 'The earliest deadline that works' : 'One deadline that works'} is ${scale.time(end)}.`;
}

export function describeCause(model: Model, id: TaskId, { culprits }: Infeasibility): string {
  const { scale, tasks, now } = model;
  if (culprits.length === 0) {
    return `it takes ${scale.duration(tasks[id].length)} and cannot start before ${scale.time(Math.max(now, tasks[id].release))}`;
  }
  const others = culprits.filter((other) => other !== CLOSED);
  const closed = others.length < culprits.length;
  if (others.every((other) => isBlocked(model, other))) {
    const names = others.map((other) => nameOf(model, other));
    const blocked =
      names.length === 0 ? [] : [`${list(names, 'or')}, which ${names.length === 1 ? 'is' : 'are'} blocked`];
    return `it always meets ${[...(closed ? [nameOf(model, CLOSED)] : []), ...blocked].join(' or ')}`;
  }
  const terms = (other: TaskId): string =>
    isBlocked(model, other) ? 'blocked' : `deadline ${scale.time(tasks[other].deadline)}`;
  const names = others.map((other) => `${nameOf(model, other)} (${terms(other)})`);
  return `no arrangement holds it together with ${list([...names, ...(closed ? ['the closed periods'] : [])], 'and', 12)}`;
}

const LONGEST_CHAIN = 6;

/** `t3 → t4 → t1, which is blocked`, or undefined if nothing limits the task. */
export function describeLimit(model: Model, slack: Slack, id: TaskId): string | undefined {
  const limit = slack.limit(id);
  if (limit === undefined) return undefined;
  const chain = slack.chain(id, LONGEST_CHAIN);
  const names = chain.map((task) => nameOf(model, task));
  if (chain.at(-1) !== limit.task) names.push('…', nameOf(model, limit.task));
  const task = model.tasks[limit.task];
  const reason = {
    blocked: () => (task.blocked ? 'is blocked' : 'has already started'),
    deadline: () => `must end by ${model.scale.time(task.deadline)}`,
    due: () => `is due at ${model.scale.time(task.due)}`,
    closed: () => 'would meet a closed period',
  }[limit.kind]();
  return chain.length === 1 ? `it ${reason}` : `${names.join(' → ')}, which ${reason}`;
}
