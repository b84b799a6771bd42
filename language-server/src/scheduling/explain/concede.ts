import { createChain } from '../model/chain.js';
import { plannedChain } from '../model/ended.js';
import type { Lag } from '../model/lag.js';
import type { Problem } from '../model/problem.js';
import type { ResourceId } from '../model/resource.js';
import { stretches } from '../model/step.js';
import { createTask, type Task, type TaskId } from '../model/task.js';
import type { Range } from '../model/time.js';

/** One thing that a file could stop asking for. */
export type Concession =
  | { readonly kind: 'deadline' | 'release'; readonly task: TaskId; readonly by: number }
  /** Of a wait or a link. For a link, `place` is among those of the task that has it. */
  | { readonly kind: 'longest' | 'shortest'; readonly lag: Lag; readonly place?: number; readonly by: number }
  | { readonly kind: 'capacity'; readonly resource: ResourceId; readonly by: number }
  | { readonly kind: 'members'; readonly task: TaskId; readonly members: readonly ResourceId[] }
  /** To drop a task is to make it pending. */
  | { readonly kind: 'unblock' | 'drop'; readonly task: TaskId };

/** A problem with some concessions made. Every task keeps its id. */
export function conceded(problem: Problem, concessions: readonly Concession[]): Problem {
  const [tasks, placements, resources] = [[...problem.tasks], [...problem.placements], [...problem.resources]];
  const amend = (id: TaskId, terms: Partial<Task>): void => {
    tasks[id] = createTask({ ...tasks[id], ...terms }, { ...tasks[id], ...terms });
  };
  for (const each of concessions) {
    switch (each.kind) {
      case 'deadline':
        amend(each.task, { deadline: tasks[each.task].deadline + each.by });
        break;
      case 'release':
        amend(each.task, { release: tasks[each.task].release - each.by });
        break;
      case 'longest':
      case 'shortest':
        amend(each.lag.to, withWiderLag(tasks[each.lag.to], each, problem));
        break;
      case 'capacity':
        resources[each.resource] = {
          ...resources[each.resource],
          capacity: resources[each.resource].capacity + each.by,
        };
        break;
      case 'members': {
        const starts = placements[each.task]?.starts;
        if (starts === undefined) amend(each.task, { requiredMembers: each.members });
        else placements[each.task] = { starts, members: each.members };
        break;
      }
      case 'unblock':
        amend(each.task, { blocked: false });
        break;
      case 'drop':
        amend(each.task, { ...plannedChain(tasks[each.task], resources), blocked: false, ended: [] });
        placements[each.task] = undefined;
    }
  }
  return { tasks, placements, resources, now: problem.now, closures: problem.closures };
}

type Widening = Extract<Concession, { lag: Lag }>;

export function widened<T extends Range>(range: T, { kind, by }: Widening): T {
  return kind === 'longest' ? { ...range, max: range.max + by } : { ...range, min: range.min - by };
}

function withWiderLag({ links, steps }: Task, widening: Widening, { resources }: Problem): Partial<Task> {
  const { lag, place } = widening;
  if (lag.kind === 'link')
    return { links: links.map((link, each) => (each === place ? widened(link, widening) : link)) };
  let part = 0;
  const wider = steps.map((step) => (stretches(step) && ++part === lag.toPart ? widened(step, widening) : step));
  return createChain(wider, resources);
}
