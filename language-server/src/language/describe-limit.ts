import type { Slack } from '../scheduling/explain/slack.js';
import type { TaskId } from '../scheduling/model/task.js';
import { nameOf } from './describe.js';
import type { Model } from './model.js';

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
