import type { PartArc } from '../../scheduling/explain/part-graph.js';
import type { Limit, Slack } from '../../scheduling/explain/slack.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Model } from '../model/model.js';
import { nameOf } from './describe.js';

const LONGEST_CHAIN = 6;

/** `t3 → t4 → t1, which is blocked`, or undefined if nothing limits the task, or that part of it. */
export function describeLimit(model: Model, slack: Slack, id: TaskId, part?: number): string | undefined {
  const limit = slack.limit(id, part);
  if (limit === undefined) return undefined;
  const names = [nameOf(model, id)];
  for (const { from, to, lag } of slack.path(id, part)) {
    if (to === from) continue;
    if (names.length > LONGEST_CHAIN) {
      names.push('…', nameOf(model, limit.task));
      break;
    }
    names.push(lag === undefined ? nameOf(model, to) : `${nameOf(model, to)} (linked)`);
  }
  const reason = describeStop(model, limit, slack.lastArc(id, part));
  return names.length === 1 ? `it ${reason}` : `${names.join(' → ')}, which ${reason}`;
}

function describeStop({ tasks, scale }: Model, limit: Limit, lastArc: PartArc | undefined): string {
  const task = tasks[limit.task];
  switch (limit.kind) {
    case 'blocked': {
      if (task.blocked) return 'is blocked';
      if (lastArc?.lag?.kind !== 'wait') return 'has already started';
      const { max } = lastArc.lag;
      return max === Infinity
        ? 'has already started'
        : `has already started, and may wait ${scale.duration(max)} at most`;
    }
    case 'deadline':
      return `must end by ${scale.time(task.deadline)}`;
    case 'due':
      return `is due at ${scale.time(task.due)}`;
    case 'closed':
      return 'would meet a closed period';
  }
}
