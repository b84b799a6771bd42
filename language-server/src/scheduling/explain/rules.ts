import { ALL_RESOURCES } from '../model/closures.js';
import { type Lag, lagsInto } from '../model/lag.js';
import type { ResourceId } from '../model/resource.js';
import type { TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';

/** One thing that a file asks for, as plain data. */
export type Rule =
  /** `members` is the `with` of a pending task. */
  | { readonly kind: 'release' | 'deadline' | 'blocked' | 'members'; readonly task: TaskId }
  /** Facts, which no change to the task can relax. A plan that is no replan holds every placed task. */
  | { readonly kind: 'started' | 'held'; readonly task: TaskId }
  /** Of a wait that stretches. */
  | { readonly kind: 'shortest' | 'longest'; readonly lag: Lag }
  /** `place` is among the links of the task that has it. */
  | { readonly kind: 'link'; readonly lag: Lag; readonly place: number }
  /** `closed` is all the periods of a resource, or of `ALL_RESOURCES`. */
  | { readonly kind: 'capacity' | 'cleanup' | 'closed'; readonly resource: ResourceId };

/** Every rule that bears on some tasks when they are taken alone. */
export function rulesAmong(schedule: Schedule, ids: readonly TaskId[], withClosures: boolean): Rule[] {
  const among = new Set(ids);
  const from = ids.reduce((first, id) => Math.min(first, schedule.starts[id]), schedule.now);
  const closed = (resource: ResourceId): Rule[] =>
    withClosures && schedule.closures?.next(resource, from) ? [{ kind: 'closed', resource }] : [];
  const ofResource = (resource: ResourceId): Rule[] => [
    { kind: 'capacity', resource },
    ...(schedule.resource(resource).cleanup > 0 ? [{ kind: 'cleanup', resource } as const] : []),
    ...closed(resource),
  ];
  return [
    ...ids.flatMap((id) => rulesOf(schedule, id, among)),
    ...resourcesOf(schedule, ids).flatMap(ofResource),
    ...closed(ALL_RESOURCES),
  ];
}

function rulesOf(schedule: Schedule, task: TaskId, among: ReadonlySet<TaskId>): Rule[] {
  const { release, deadline, blocked, requiredMembers } = schedule.tasks[task];
  const rules: Rule[] = [];
  if (!schedule.isPlaced(task)) {
    if (release > schedule.now) rules.push({ kind: 'release', task });
    if (requiredMembers.length > 0) rules.push({ kind: 'members', task });
  } else {
    if (schedule.starts[task] < schedule.now) rules.push({ kind: 'started', task });
    if (blocked) rules.push({ kind: 'blocked', task });
  }
  if (deadline !== Infinity) rules.push({ kind: 'deadline', task });
  for (const [place, lag] of lagsInto(schedule.tasks, task).entries()) {
    if (lag.kind === 'link' && among.has(lag.from)) rules.push({ kind: 'link', lag, place });
    if (lag.kind === 'wait' && lag.min > 0) rules.push({ kind: 'shortest', lag });
    if (lag.kind === 'wait' && lag.max !== Infinity) rules.push({ kind: 'longest', lag });
  }
  return rules;
}

/** All that the tasks take, or could choose. */
function resourcesOf(schedule: Schedule, ids: readonly TaskId[]): ResourceId[] {
  const resources = new Set<ResourceId>();
  for (const id of ids) {
    const { uses, choiceGroups } = schedule.tasks[id];
    for (const { resource } of uses) resources.add(resource);
    for (const { reach } of choiceGroups) for (const resource of reach) resources.add(resource);
  }
  return [...resources].sort((a, b) => a - b);
}
