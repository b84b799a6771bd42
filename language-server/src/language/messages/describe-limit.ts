import type { PartArc } from '../../scheduling/explain/part-graph.js';
import type { Limit, Slack } from '../../scheduling/explain/slack.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Model } from '../model/model.js';
import { nameOf } from './describe.js';
import { describeChain } from './describe-chain.js';

/** `t3 → t4 → t1, which is blocked`, or undefined if nothing limits the task, or that part of it. */
export function describeLimit(model: Model, slack: Slack, id: TaskId, part?: number): string | undefined {
  const limit = slack.limit(id, part);
  if (limit === undefined) return undefined;
  function* names() {
    yield { name: nameOf(model, id), linked: false };
    for (const { from, to, lag } of slack.path(id, part))
      if (to !== from) yield { name: nameOf(model, to), linked: lag !== undefined };
  }
  return describeChain(
    names(),
    nameOf(model, limit.task),
    describeStop(model, limit, () => slack.lastArc(id, part)),
  );
}

/** `is blocked`. */
export function describeStop({ tasks, scale }: Model, limit: Limit, lastArc: () => PartArc | undefined): string {
  const task = tasks[limit.task];
  switch (limit.kind) {
    case 'blocked': {
      if (task.blocked) return 'is blocked';
      const lag = lastArc()?.lag;
      if (lag?.kind !== 'wait') return 'has already started';
      const { max } = lag;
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
