import { describeLimit } from '../../language/messages/describe-limit.js';
import type { Model } from '../../language/model/model.js';
import type { Slack } from '../../scheduling/explain/slack.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Range } from '../../scheduling/model/time.js';

/** What a maximum postponement does not say. */
export const KEEPS_ORDER = 'keeps the order of the work; a later place may exist';

/** How far a task, or one of its parts, can be postponed, and what stops it. */
export function describeSlack(model: Model, slack: Slack, id: TaskId, part?: number): string {
  const limit = describeLimit(model, slack, id, part);
  const amount = part === undefined ? slack.amounts[id] : slack.ofPart(id, part);
  return limit === undefined ? 'no limit' : `${model.scale.duration(amount)} (${limit})`;
}

/** What its range leaves to a wait or a link of this length: `8 min longer, or 7 min shorter`. */
export function describeRoom({ scale }: Model, { min, max }: Range, length: number): string {
  if (length < min) return `nothing, since it is ${scale.duration(min - length)} too short`;
  if (length > max) return `nothing, since it is ${scale.duration(length - max)} too long`;
  const ways = [];
  if (length < max) ways.push(max === Infinity ? 'longer without limit' : `${scale.duration(max - length)} longer`);
  if (length > min) ways.push(`${scale.duration(length - min)} shorter`);
  return ways.join(', or ') || 'nothing';
}
