import { createChain } from '../model/chain.js';
import type { Closures } from '../model/closures.js';
import type { Problem } from '../model/problem.js';
import { type Resource, type ResourceId, resourceAt } from '../model/resource.js';
import { type Step, stretches } from '../model/step.js';
import { createTask, type Task, type TaskId } from '../model/task.js';
import type { Rule } from './rules.js';

/** Some tasks alone, numbered in the order given, and with some of their rules lifted. */
export function relaxed(problem: Problem, ids: readonly TaskId[], lifted: readonly Rule[]): Problem {
  const ofTask = new Map<TaskId, Rule[]>(ids.map((id) => [id, []]));
  const ofResources = {
    capacity: new Set<ResourceId>(),
    cleanup: new Set<ResourceId>(),
    closed: new Set<ResourceId>(),
  };
  for (const rule of lifted) {
    if ('resource' in rule) ofResources[rule.kind].add(rule.resource);
    else ofTask.get('task' in rule ? rule.task : rule.lag.to)?.push(rule);
  }
  const resources = relaxedResources(problem, ids, ofResources.capacity, ofResources.cleanup);
  const newIds = new Map(ids.map((id, newId) => [id, newId]));

  const relaxedTask = (id: TaskId): Task => {
    const task = problem.tasks[id];
    const rules = ofTask.get(id) ?? [];
    const lifts = (kind: Rule['kind']): boolean => rules.some((rule) => rule.kind === kind);
    const isRecompiled = ofResources.cleanup.size > 0 || lifts('shortest') || lifts('longest');
    const unlinked = new Set(rules.map((rule) => (rule.kind === 'link' ? rule.place : undefined)));
    return createTask(isRecompiled ? createChain(relaxedSteps(task.steps, rules), resources) : task, {
      due: task.due,
      ended: task.ended,
      weight: task.weight,
      release: lifts('release') ? undefined : task.release,
      deadline: lifts('deadline') ? undefined : task.deadline,
      blocked: task.blocked && !lifts('blocked'),
      requiredMembers: lifts('members') ? undefined : task.requiredMembers,
      links: task.links.flatMap((link, place) => {
        const after = newIds.get(link.after);
        return after === undefined || unlinked.has(place) ? [] : [{ ...link, after }];
      }),
    });
  };
  return {
    tasks: ids.map(relaxedTask),
    placements: ids.map((id) => problem.placements[id]),
    now: problem.now,
    resources,
    closures: problem.closures && openOn(problem.closures, ofResources.closed),
  };
}

function relaxedSteps(steps: readonly Step[], lifted: readonly Rule[]): Step[] {
  const partsAfter = (kind: 'shortest' | 'longest'): Set<number> =>
    new Set(lifted.flatMap((rule) => (rule.kind === kind ? [rule.lag.toPart] : [])));
  const [shorter, longer] = [partsAfter('shortest'), partsAfter('longest')];
  let part = 0;
  return steps.map((step) => {
    if (!stretches(step)) return step;
    part++;
    return { ...step, min: shorter.has(part) ? 0 : step.min, max: longer.has(part) ? Infinity : step.max };
  });
}

function relaxedResources(
  { tasks, resources }: Problem,
  ids: readonly TaskId[],
  unlimited: ReadonlySet<ResourceId>,
  clean: ReadonlySet<ResourceId>,
): readonly Resource[] {
  if (unlimited.size === 0 && clean.size === 0) return resources;
  let enough = 0;
  for (const id of ids) for (const { demands } of tasks[id].steps) for (const { amount } of demands) enough += amount;
  const length = [...unlimited].reduce((most, id) => Math.max(most, id + 1), resources.length);
  return Array.from({ length }, (_, id) => {
    const resource = resourceAt(resources, id);
    const capacity = resource.capacity + (unlimited.has(id) ? enough : 0);
    return { ...resource, capacity, cleanup: clean.has(id) ? 0 : resource.cleanup };
  });
}

function openOn(closures: Closures, open: ReadonlySet<ResourceId>): Closures {
  if (open.size === 0) return closures;
  return {
    steadyFrom: closures.steadyFrom,
    cycle: closures.cycle,
    next: (resource, time) => (open.has(resource) ? undefined : closures.next(resource, time)),
    within: (resource, start, end) => (open.has(resource) ? [] : closures.within(resource, start, end)),
  };
}
