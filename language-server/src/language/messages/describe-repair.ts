import { type Concession, conceded } from '../../scheduling/explain/concede.js';
import type { Offer } from '../../scheduling/explain/concessions.js';
import type { Failure } from '../../scheduling/insert/outcome.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Model } from '../model/model.js';
import {
  describeCost,
  describeLag,
  describeMembers,
  describeObstacle,
  describeStart,
  nameOf,
  resourceName,
} from './describe.js';
import { count, list } from './phrases.js';

export function describeRepairFailure(model: Model, { status, obstacle }: Failure): string {
  if (status !== 'infeasible') return 'no repair was found in the time allowed';
  switch (obstacle.kind) {
    case 'blocked': {
      const [task, other] = [nameOf(model, obstacle.task), nameOf(model, obstacle.other)];
      return obstacle.task === obstacle.other
        ? `${task} is in its own way, and cannot move`
        : `${task} meets ${other}, and neither can move`;
    }
    case 'lag':
      return `${describeObstacle(model, obstacle)}, and neither end can move`;
    case 'deadline':
      return `${nameOf(model, obstacle.task)} ends after its deadline, and cannot move`;
    case 'early':
      return `${nameOf(model, obstacle.task)} starts before its release, and is blocked`;
    default:
      return 'no postponing makes the rest legal';
  }
}

/** `Let "bind" of IL6-1 be 5 min longer, and repair: 2 waits stretch, nothing is late`. */
export function describeOffer(model: Model, { concessions, outcome }: Offer, inserting: TaskId | undefined): string {
  const after = { ...model, ...conceded(model, concessions) };
  const given = list(concessions.map((each) => describeConcession(model, each)));
  const then =
    inserting === undefined
      ? 'repair'
      : `insert ${nameOf(model, inserting)} ${describeStart(after, outcome.solution, inserting)}`;
  return `${given[0].toUpperCase()}${given.slice(1)}, and ${then}: ${describeCost(after, outcome)}`;
}

function describeConcession(model: Model, concession: Concession): string {
  const { scale, tasks } = model;
  switch (concession.kind) {
    case 'deadline': {
      const { task, by } = concession;
      const to = scale.time(tasks[task].deadline + by);
      return `extend the deadline of ${nameOf(model, task)} by ${scale.duration(by)}, to ${to}`;
    }
    case 'release':
      return `release ${nameOf(model, concession.task)} ${scale.duration(concession.by)} sooner`;
    case 'longest':
    case 'shortest': {
      const { lag, by, kind } = concession;
      return `let ${describeLag(model, lag)} be ${scale.duration(by)} ${kind === 'longest' ? 'longer' : 'shorter'}`;
    }
    case 'capacity':
      return `add ${count(concession.by, 'unit')} to ${resourceName(model, concession.resource)}`;
    case 'unblock':
      return `unblock ${nameOf(model, concession.task)}`;
    case 'members':
      return `put ${nameOf(model, concession.task)}${describeMembers(model, { members: concession.members, starts: [] })}`;
    case 'drop':
      return `drop ${nameOf(model, concession.task)} back to pending`;
  }
}
